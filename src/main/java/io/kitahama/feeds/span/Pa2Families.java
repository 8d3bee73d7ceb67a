package io.kitahama.feeds.span;

import io.kitahama.core.Message;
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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the products of a positional SPAN file: records P, B, 81 to 84, and the links of record 2. */
final class Pa2Families {

    private record FamilyId(String exchange, String code, String type) {}

    private record Periods(String future, String option) {}

    private static final class Family {
        final FamilyDraft draft;
        final Map<Periods, Expiry> expiries = new HashMap<>();
        boolean formatKnown;
        boolean fractionalPrices;
        int priceDecimals;
        int strikeDecimals;

        Family(FamilyDraft draft) {
            this.draft = draft;
        }
    }

    private static final Set<String> TYPES_READ = Set.of("FUT", "OOF", "OOP");
    private static final int FIRST_VALUE = 55;
    private static final int VALUES_IN_FIRST_HALF = 9;
    private static final int LINKS_IN_RECORD = 6;

    private final Pa2Record record;
    private final SpanDraft draft;
    private final Map<FamilyId, Family> families = new LinkedHashMap<>();

    // The contract whose second record is awaited.
    private String awaited = "";
    private final double[] losses = new double[RiskArray.SCENARIOS];
    private long precisePrice;

    Pa2Families(Pa2Record record, SpanDraft draft) {
        this.record = record;
        this.draft = draft;
    }

    /** Record P. */
    void readPriceFormat() {
        Family family = family(record.text(6, 15), record.text(16, 18));
        family.formatKnown = true;
        family.priceDecimals = decimalLocator(34);
        family.strikeDecimals = decimalLocator(37);
        long exponent = (record.text(73, 73).equals("-") ? -1 : 1) * record.numberOrZero(74, 75);
        family.draft.valueFactor =
                BigDecimal.valueOf(record.number(42, 55), 7 - (int) exponent).doubleValue();
        family.draft.currency = record.text(66, 68);
        String alignment = record.text(40, family.draft.options ? 41 : 40);
        family.fractionalPrices = !alignment.isEmpty();
        if (family.fractionalPrices && family.draft.options) {
            Message method = Message.of("feeds.method.alignment", alignment);
            family.draft.obstacle = Message.of("feeds.unsupported", family.draft.code, method);
        }
    }

    /** The product families that record 2 puts in its combined commodity. */
    void link(CommodityDraft commodity) {
        for (int link = 0; link < LINKS_IN_RECORD; link++) {
            int at = 23 + 16 * link;
            if (!record.text(at, at + 9).isEmpty()) {
                FamilyDraft family = family(record.text(at, at + 9), record.text(at + 10, at + 12)).draft;
                int sign = record.text(at + 14, at + 14).equals("-") ? -1 : 1;
                family.commodity = commodity;
                family.exponent = commodity.exponent - sign * (int) record.numberOrZero(at + 13, at + 13);
                family.futuresStyle = record.text(18, 18).equals("F");
            }
        }
    }

    /** Record B. */
    void readExpiry() {
        record.requireWholeTo(91);
        Family family = family(record.text(6, 15), record.text(16, 18));
        Periods periods = periods(family, 19, 28);
        Expiry expiry = expiry(family, periods);
        expiry.scaling = Decimals.shifted((double) record.numberOrZero(86, 91), -4);
        String own = family.draft.options ? periods.option() : periods.future();
        if (!own.isEmpty()) {
            expiry.name = PeriodCodes.name(own, record.text(92, 99)).orElse(null);
        }
    }

    /** Record 81, or 83, whose values have eight digits in place of five. */
    void readFirstHalf() {
        requireNoneAwaited();
        awaited = record.text(3, 54);
        int after = readLosses(0, VALUES_IN_FIRST_HALF);
        boolean onlyHere = record.text(after + 14, after + 14).equals("Y");
        precisePrice = onlyHere ? record.number(after, after + 13) : -1;
    }

    /** Record 82 or 84. */
    void readSecondHalf() {
        if (!awaited.equals(record.text(3, 54))) {
            throw new Refusal(
                    "BAD_FILE", "feeds.pa2.unpaired", record.text(3, 54).replaceAll(" +", " "));
        }
        awaited = "";
        int after = readLosses(VALUES_IN_FIRST_HALF, RiskArray.SCENARIOS);
        double delta = Decimals.shifted((double) record.signed(after, after + 4), -4);
        long digits = precisePrice >= 0 ? precisePrice : record.number(after + 14, after + 20);
        String type = record.text(26, 28);
        if (!TYPES_READ.contains(type)) {
            return;
        }
        Family family = family(record.text(6, 15), type);
        Price price = family.formatKnown && !family.fractionalPrices
                ? Decimals.price(BigDecimal.valueOf(record.sign(after + 21) * digits, family.priceDecimals))
                : null;
        long factorExponent = record.sign(after + 57) * record.numberOrZero(after + 55, after + 56);
        double valueFactor = BigDecimal.valueOf(record.numberOrZero(after + 41, after + 54), 7 - (int) factorExponent)
                .doubleValue();
        Expiry expiry = expiry(family, periods(family, 30, 39));
        draft.count();
        family.draft.contracts.add(
                new Contract(expiry, terms(family, after + 22), price, valueFactor, new RiskArray(losses, delta)));
    }

    void finish() {
        requireNoneAwaited();
        families.forEach((id, family) -> {
            // Its code alone would not say by which exponent its arrays are scaled.
            if (family.draft.commodity == null && !draft.commodities.isEmpty()) {
                family.draft.obstacle = Message.of("feeds.obstacle.unlinked", id.code());
            }
            if (TYPES_READ.contains(id.type())) {
                draft.families.add(family.draft);
            }
        });
    }

    private @Nullable OptionTerms terms(Family family, int strikeSignColumn) {
        if (!family.draft.options) {
            return null;
        }
        String right = record.text(29, 29);
        if (!right.equals("C") && !right.equals("P")) {
            throw new Refusal("BAD_FILE", "feeds.span.option");
        }
        long digits = record.sign(strikeSignColumn) * record.number(48, 54);
        Price strike = Decimals.price(BigDecimal.valueOf(digits, family.strikeDecimals));
        return new OptionTerms(right.equals("C") ? Right.CALL : Right.PUT, strike);
    }

    /** Returns the column after the last sign. */
    private int readLosses(int first, int end) {
        int digits = record.type().equals("81") || record.type().equals("82") ? 5 : 8;
        int column = FIRST_VALUE;
        for (int scenario = first; scenario < end; scenario++) {
            losses[scenario] = (double) record.signed(column, column + digits - 1);
            column += digits + 1;
        }
        return column;
    }

    private void requireNoneAwaited() {
        if (!awaited.isEmpty()) {
            throw new Refusal("BAD_FILE", "feeds.pa2.unpaired", awaited.replaceAll(" +", " "));
        }
    }

    private int decimalLocator(int from) {
        return record.text(from, from).equals("-")
                ? (int) -record.number(from + 1, from + 2)
                : (int) record.numberOrZero(from, from + 2);
    }

    private Periods periods(Family family, int futureFrom, int optionFrom) {
        String future = record.period(futureFrom, futureFrom + 6);
        String option = family.draft.options ? record.period(optionFrom, optionFrom + 6) : "";
        return new Periods(future, option);
    }

    private Expiry expiry(Family family, Periods periods) {
        return family.expiries.computeIfAbsent(periods, unknown -> {
            draft.count();
            Expiry expiry = new Expiry();
            String own = family.draft.options ? periods.option() : periods.future();
            if (!own.isEmpty()) {
                expiry.name = PeriodCodes.name(own, "").orElse(null);
                expiry.deltaPeriod = PeriodCodes.period(periods.future().isEmpty() ? own : periods.future());
            }
            return expiry;
        });
    }

    private Family family(String code, String type) {
        return families.computeIfAbsent(new FamilyId(record.text(3, 5), code, type), id -> {
            draft.count();
            FamilyDraft family = new FamilyDraft(type.startsWith("OO"));
            family.code = code;
            return new Family(family);
        });
    }
}
