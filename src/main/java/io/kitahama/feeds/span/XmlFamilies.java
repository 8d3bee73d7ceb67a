package io.kitahama.feeds.span;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Right;
import io.kitahama.core.Series.OptionTerms;
import io.kitahama.feeds.span.FamilyDraft.Contract;
import io.kitahama.feeds.span.FamilyDraft.Expiry;
import io.kitahama.risk.RiskArray;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads the bulk of a SPAN XML file: the product families, with their contracts and risk arrays. */
final class XmlFamilies {

    private record FamilyId(String exchange, String id) {}

    private record ContractId(FamilyId family, String id) {}

    /** A prime, so that round prices spread over the slots. */
    private static final int SHARED_PRICES = 32_749;

    private final XmlCursor xml;
    private final SpanDraft draft;
    private final Map<FamilyId, FamilyDraft> families = new LinkedHashMap<>();
    private final Map<ContractId, ContractPeriod> futures = new HashMap<>();
    private final Map<Expiry, ContractId> underlyings = new HashMap<>();
    private final @Nullable Price[] sharedPrices = new Price[SHARED_PRICES];
    private final double[] sharedValues = new double[SHARED_PRICES];
    private final double[] losses = new double[RiskArray.SCENARIOS];

    /** Every month repeats the strikes, and each object that is kept is one more for the collector to copy. */
    private final Map<Price, OptionTerms> calls = new HashMap<>();

    private final Map<Price, OptionTerms> puts = new HashMap<>();

    XmlFamilies(XmlCursor xml, SpanDraft draft) {
        this.xml = xml;
        this.draft = draft;
    }

    void read(String exchange, boolean options) throws XMLStreamException {
        FamilyDraft family = new FamilyDraft(options);
        FamilyId id = new FamilyId(exchange, "");
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "pfId" -> id = new FamilyId(exchange, xml.text());
                case "pfCode" -> family.code = xml.text();
                case "currency" -> family.currency = xml.text();
                case "cvf" -> family.valueFactor = xml.number();
                case "valueMeth" -> family.futuresStyle = xml.text().equals("FUT");
                case "fut", "series" -> readExpiry(family, id);
                default -> xml.skip();
            }
        }
        if (!family.code.isEmpty()) {
            draft.count();
            draft.families.add(family);
            families.put(id, family);
        }
    }

    /** A link that leaves out the exchange goes by the number alone. */
    Optional<FamilyDraft> find(String exchange, String id) {
        if (!exchange.isEmpty()) {
            return Optional.ofNullable(families.get(new FamilyId(exchange, id)))
                    .or(() -> Optional.ofNullable(families.get(new FamilyId("", id))));
        }
        return families.entrySet().stream()
                .filter(family -> family.getKey().id().equals(id))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** An option on a future has its delta in the future's month. */
    void finish() {
        underlyings.forEach((expiry, future) -> expiry.deltaPeriod = futures.getOrDefault(future, expiry.deltaPeriod));
    }

    /** A {@code fut} is an expiry and its one contract; a {@code series} is an expiry with many. */
    private void readExpiry(FamilyDraft family, FamilyId familyId) throws XMLStreamException {
        Expiry expiry = new Expiry();
        String id = "";
        String period = "";
        String expiryDay = "";
        Price price = null;
        RiskArray array = null;
        draft.count();
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "cId" -> id = xml.text();
                case "pe" -> period = xml.text();
                case "setlDate" -> expiryDay = xml.text();
                case "p" -> price = price();
                case "cvf" -> expiry.valueFactor = xml.number();
                case "sc" -> expiry.scaling = xml.number();
                case "ra" -> array = readArray(array, family);
                case "undC" -> noteUnderlying(family, familyId, expiry, xml.tree(draft::count));
                case "opt" -> readOption(family, expiry);
                default -> xml.skip();
            }
        }
        if (PeriodCodes.isNone(period)) {
            return;
        }
        expiry.name = PeriodCodes.name(period, expiryDay).orElse(null);
        expiry.deltaPeriod = PeriodCodes.period(period);
        if (!family.options) {
            futures.put(new ContractId(familyId, id), PeriodCodes.period(period));
            family.contracts.add(new Contract(expiry, null, price, Double.NaN, array));
        }
    }

    private void noteUnderlying(FamilyDraft family, FamilyId familyId, Expiry expiry, XmlElement underlying) {
        if (family.options && !underlying.isEmpty()) {
            String exchange = underlying.text("exch").isEmpty() ? familyId.exchange() : underlying.text("exch");
            FamilyId futureFamily = new FamilyId(exchange, underlying.text("pfId"));
            underlyings.put(expiry, new ContractId(futureFamily, underlying.text("cId")));
        }
    }

    private void readOption(FamilyDraft family, Expiry expiry) throws XMLStreamException {
        String right = "";
        Price strike = null;
        Price price = null;
        double valueFactor = Double.NaN;
        RiskArray array = null;
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "o" -> right = xml.text();
                case "k" -> strike = price();
                case "p" -> price = price();
                case "cvf" -> valueFactor = xml.number();
                case "ra" -> array = readArray(array, family);
                default -> xml.skip();
            }
        }
        if (right.isEmpty() && strike == null) {
            return;
        }
        if (strike == null || !(right.equals("C") || right.equals("P"))) {
            throw new Refusal("BAD_FILE", "feeds.span.option");
        }
        draft.count();
        OptionTerms terms = right.equals("C")
                ? calls.computeIfAbsent(strike, at -> new OptionTerms(Right.CALL, at))
                : puts.computeIfAbsent(strike, at -> new OptionTerms(Right.PUT, at));
        family.contracts.add(new Contract(expiry, terms, price, valueFactor, array));
    }

    /** Of several arrays, one for each class of account, that of rate 1 stands, or else the first. */
    private @Nullable RiskArray readArray(@Nullable RiskArray earlier, FamilyDraft family) throws XMLStreamException {
        double delta = family.options ? Double.NaN : 1;
        double rate = Double.NaN;
        int count = 0;
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "a" -> {
                    double loss = xml.number();
                    if (!Double.isNaN(loss)) {
                        losses[count++ % losses.length] = loss;
                    }
                }
                case "d" -> delta = xml.number();
                case "r" -> rate = xml.number();
                default -> xml.skip();
            }
        }
        if (count != 0 && count != losses.length) {
            throw new Refusal("BAD_FILE", "feeds.span.array", count);
        }
        boolean stands = count != 0 && !Double.isNaN(delta) && (earlier == null || rate == 1);
        return stands ? new RiskArray(losses, delta) : earlier;
    }

    /** Strikes and prices repeat, and sharing them saves both time and memory. */
    private @Nullable Price price() throws XMLStreamException {
        double value = xml.number();
        if (Double.isNaN(value)) {
            return null;
        }
        int slot = Math.floorMod(Double.hashCode(value), SHARED_PRICES);
        if (sharedPrices[slot] == null || sharedValues[slot] != value) {
            sharedPrices[slot] = Decimals.price(BigDecimal.valueOf(value));
            sharedValues[slot] = value;
        }
        return sharedPrices[slot];
    }
}
