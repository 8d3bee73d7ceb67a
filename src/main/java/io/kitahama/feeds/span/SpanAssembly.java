package io.kitahama.feeds.span;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.feeds.span.FamilyDraft.Contract;
import io.kitahama.risk.CombinedCommodity;
import io.kitahama.risk.RiskArray;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.risk.SpanContract;
import io.kitahama.risk.SpanParameters;
import io.kitahama.risk.SpanParameters.UnsupportedSpread;
import io.kitahama.risk.Spread;
import io.kitahama.risk.Tier;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns what was read of a SPAN file into parameters: in minor units, and under the rulebook's names. */
final class SpanAssembly {

    private static final Message NO_ARRAY = Message.of("feeds.obstacle.array");
    private static final Message NO_PRICE = Message.of("feeds.obstacle.price");

    private final List<SettlementPrice> prices = new ArrayList<>();
    private final Map<String, Denomination> currencies = new HashMap<>();

    private final SpanDraft draft;
    private final Rulebook rulebook;
    private final SpanNames names;
    private final boolean definesCommodities;
    private final Map<String, CombinedCommodity> commodities = new HashMap<>();
    private final Map<String, Set<ContractPeriod>> periods = new HashMap<>();
    private final List<SpanContract> contracts = new ArrayList<>();
    private final Map<Series, Message> obstacles = new HashMap<>();

    SpanAssembly(SpanDraft draft, Rulebook rulebook) {
        this.draft = draft;
        this.rulebook = rulebook;
        names = new SpanNames(rulebook);
        definesCommodities = !draft.commodities.isEmpty();
    }

    /** Uses up the draft, so that a large file is not held twice. */
    SpanContent content() {
        LocalDate day = draft.day;
        if (day == null) {
            throw new Refusal("BAD_FILE", "feeds.span.undated");
        }
        SpanParameters parameters = parameters();
        return new SpanContent(day, draft.settlement, parameters, currencies, pricesListedOnce(day), names);
    }

    /** A series that the file lists twice has no price that can be trusted. */
    private SettlementPrices pricesListedOnce(LocalDate day) {
        Set<Series> seen = new HashSet<>();
        Set<Series> doubled = new HashSet<>();
        for (SettlementPrice price : prices) {
            if (!seen.add(price.series())) {
                doubled.add(price.series());
            }
        }
        prices.removeIf(price -> doubled.contains(price.series()));
        return SettlementPrices.of(day, prices);
    }

    private SpanParameters parameters() {
        draft.families.forEach(this::addFamily);
        if (contracts.isEmpty() && obstacles.isEmpty()) {
            throw new Refusal("BAD_FILE", "feeds.span.empty");
        }
        List<Spread> credits = new ArrayList<>();
        List<UnsupportedSpread> unsupported = new ArrayList<>();
        for (SpreadDraft spread : draft.interCommoditySpreads) {
            Optional<Message> method = unsupportedMethod(spread);
            if (method.isPresent()) {
                Set<String> legs =
                        spread.legs().stream().map(SpreadDraft.Leg::commodity).collect(Collectors.toSet());
                String priority = Integer.toString(spread.priority());
                unsupported.add(
                        new UnsupportedSpread(legs, Message.of("feeds.unsupported.spread", priority, method.get())));
            } else {
                credits.add(spread.build(spread.rate(), leg -> Tier.ALL));
            }
        }
        return new SpanParameters(contracts, List.copyOf(commodities.values()), credits, unsupported, obstacles);
    }

    private void addFamily(FamilyDraft family) {
        CommodityDraft commodity = commodityOf(family);
        Denomination currency = currencies.computeIfAbsent(commodity.code, code -> currency(commodity, family));
        commodities.computeIfAbsent(commodity.code, code -> commodity.build(currency.scale()));
        Message obstacle = family.obstacle != null ? family.obstacle : commodity.obstacle;
        if (obstacle == null
                && family.options
                && !family.currency.isEmpty()
                && !family.currency.equals(currency.code())) {
            obstacle = Message.of("feeds.obstacle.twoCurrencies", family.currency, currency.code());
        }
        String product = names.product(family.code, family.options);
        boolean inRulebook = names.isInRulebook(family.code, family.options);
        Set<ContractPeriod> months = periods.computeIfAbsent(commodity.code, code -> new HashSet<>());
        while (!family.contracts.isEmpty()) {
            Contract contract = family.contracts.remove();
            ContractPeriod name = contract.expiry().name;
            if (name != null) {
                Series series = new Series(product, name, contract.terms());
                if (!draft.interCommoditySpreads.isEmpty()) {
                    months.add(Objects.requireNonNullElse(contract.expiry().deltaPeriod, name));
                }
                add(family, contract, series, commodity.code, currency.scale(), obstacle);
                if (inRulebook && contract.price() != null) {
                    prices.add(SettlementPrice.of(series, contract.price()));
                }
            }
        }
    }

    private void add(
            FamilyDraft family,
            Contract contract,
            Series series,
            String commodity,
            int decimals,
            @Nullable Message obstacle) {
        RiskArray array = contract.array();
        boolean paidFor = family.options && !family.futuresStyle;
        Price price = contract.price();
        double value = price == null ? Double.NaN : price.doubleValue() * family.valueFactorOf(contract);
        if (obstacle != null) {
            obstacles.put(series, obstacle);
        } else if (array == null) {
            obstacles.put(series, NO_ARRAY);
        } else if (paidFor && !(family.valueFactorOf(contract) > 0 && value >= 0)) {
            obstacles.put(series, NO_PRICE);
        } else {
            contracts.add(new SpanContract(
                    series,
                    commodity,
                    Objects.requireNonNullElse(contract.expiry().deltaPeriod, series.period()),
                    shifted(array, family.exponent + decimals),
                    family.scalingOf(contract),
                    paidFor,
                    paidFor ? Decimals.shifted(value, decimals) : 0));
        }
    }

    private static RiskArray shifted(RiskArray array, int power) {
        if (power == 0) {
            return array;
        }
        double[] losses = new double[RiskArray.SCENARIOS];
        Arrays.setAll(losses, scenario -> Decimals.shifted(array.loss(scenario + 1), power));
        return new RiskArray(losses, array.delta());
    }

    /** An unlinked family joins the combined commodity of its code. In a file with none at all, it is one by itself. */
    private CommodityDraft commodityOf(FamilyDraft family) {
        if (family.commodity != null) {
            return family.commodity;
        }
        if (definesCommodities && !draft.commodities.containsKey(family.code)) {
            draft.commodity(family.code).obstacle = Message.of("feeds.obstacle.unlinked", family.code);
        }
        return draft.commodity(family.code);
    }

    private Denomination currency(CommodityDraft commodity, FamilyDraft family) {
        String code = commodity.currency.isEmpty() ? family.currency : commodity.currency;
        Optional<Denomination> currency = Currency.getAvailableCurrencies().stream()
                .filter(each -> each.getCurrencyCode().equals(code) && each.getDefaultFractionDigits() >= 0)
                .map(Denomination::new)
                .findFirst();
        if (currency.isEmpty() && !code.isEmpty()) {
            commodity.unsupported("feeds.method.currency", code);
        }
        return currency.orElse(rulebook.denomination());
    }

    private Optional<Message> unsupportedMethod(SpreadDraft spread) {
        if (spread.unsupported() != null) {
            return Optional.of(spread.unsupported());
        }
        if (spread.rate() > 1) {
            return Optional.of(Message.of("feeds.method.credit", "> 100%"));
        }
        Set<String> seen = new HashSet<>();
        for (SpreadDraft.Leg leg : spread.legs()) {
            CommodityDraft commodity = draft.commodities.get(leg.commodity());
            if (commodity != null && commodity.creditObstacle != null) {
                return Optional.of(commodity.creditObstacle);
            }
            if (!seen.add(leg.commodity()) || (commodity != null && !coversEveryMonth(leg, commodity))) {
                return Optional.of(Message.of("feeds.method.tieredCredit", leg.commodity()));
            }
        }
        return Optional.empty();
    }

    private boolean coversEveryMonth(SpreadDraft.Leg leg, CommodityDraft commodity) {
        Tier tier = leg.period().isEmpty()
                ? commodity.interCommodityTiers.getOrDefault(leg.tier(), Tier.ALL)
                : PeriodCodes.tier(leg.period(), leg.period());
        return periods.getOrDefault(commodity.code, Set.of()).stream().allMatch(tier::contains);
    }
}
