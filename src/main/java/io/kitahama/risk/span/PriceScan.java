package io.kitahama.risk.span;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Message;
import io.kitahama.core.Series;
import io.kitahama.risk.CombinedCommodity;
import io.kitahama.risk.CombinedCommodity.ShortOptionMinimum;
import io.kitahama.risk.MovedMarket;
import io.kitahama.risk.OptionModel;
import io.kitahama.risk.OptionModels;
import io.kitahama.risk.RiskArray;
import io.kitahama.risk.ScanGroup;
import io.kitahama.risk.ScanParameters;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SpanContract;
import io.kitahama.risk.SpanParameters;
import io.kitahama.risk.Spread;
import io.kitahama.risk.Tier;
import io.kitahama.risk.pricing.LatestResults;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes SPAN's parameters from a day's settlement prices, where no clearing house publishes them. */
public final class PriceScan {

    private final Rulebook rulebook;
    private final OptionModels models;
    private final LatestResults<OptionModel, RiskArray> arrays;
    private final List<SpanContract> contracts = new ArrayList<>();
    private final Map<Series, Message> obstacles = new HashMap<>();

    private PriceScan(Rulebook rulebook, OptionModels models, LatestResults<OptionModel, RiskArray> arrays) {
        this.arrays = arrays;
        this.rulebook = rulebook;
        this.models = models;
    }

    /** An option whose model is the same as last time keeps the array that it had. */
    public static SpanParameters parameters(
            MovedMarket market, ScanParameters scan, LatestResults<OptionModel, RiskArray> arrays) {
        PriceScan result = new PriceScan(market.rulebook(), market.models(), arrays);
        Map<String, List<SettlementPrice>> byProduct = market.prices().rows().stream()
                .collect(Collectors.groupingBy(row -> row.series().product()));
        for (Product product : market.rulebook().products()) {
            List<SettlementPrice> rows = byProduct.get(product.code());
            if (rows == null) {
                continue;
            }
            Optional<ScanGroup> group = scan.find(product.underlying());
            if (group.isPresent()) {
                result.addProduct(product, group.get(), rows);
            } else {
                Message noScan = Message.of("risk.obstacle.noScan", product.underlying());
                rows.forEach(row -> result.obstacles.put(row.series(), noScan));
            }
        }
        List<CombinedCommodity> commodities =
                scan.groups().stream().map(result::commodity).toList();
        return new SpanParameters(result.contracts, commodities, List.of(), List.of(), result.obstacles);
    }

    private void addProduct(Product product, ScanGroup group, List<SettlementPrice> rows) {
        BigDecimal multiplier = BigDecimal.valueOf(product.multiplier());
        ArrayScan scan = new ArrayScan(group, product.pointValue());
        double scaling = product.deltaScaling()
                .divide(group.unitIn(rulebook).deltaScaling(), MathContext.DECIMAL64)
                .doubleValue();
        Map<ContractPeriod, ContractPeriod> deltaPeriods = new HashMap<>();
        for (SettlementPrice row : rows) {
            Series series = row.series();
            Optional<RiskArray> array = series.isFuture() && product.isFuture()
                    ? Optional.of(scan.ofFuture())
                    : models.find(series).map(model -> arrays.of(series, model, scan::ofOption));
            if (array.isEmpty()) {
                obstacles.put(series, Message.of("risk.obstacle.noForward"));
                continue;
            }
            ContractPeriod deltaPeriod = deltaPeriods.computeIfAbsent(
                    series.period(),
                    own -> rulebook.underlyingFuture(series).map(Series::period).orElse(own));
            double value = minorUnits(row.price().value().multiply(multiplier));
            contracts.add(new SpanContract(
                    series, group.group(), deltaPeriod, array.get(), scaling, series.isOption(), value));
        }
    }

    /** Any two months form a calendar spread, and short calls and puts both count toward the minimum. */
    private CombinedCommodity commodity(ScanGroup group) {
        List<Spread.Leg> legs = List.of(
                new Spread.Leg(group.group(), Tier.ALL, Spread.Side.A, 1),
                new Spread.Leg(group.group(), Tier.ALL, Spread.Side.B, 1));
        return new CombinedCommodity(
                group.group(),
                List.of(new Spread(1, minorUnits(group.calendarCharge()), legs)),
                List.of(),
                new ShortOptionMinimum(
                        minorUnits(group.shortOptionMinimum()), ShortOptionMinimum.Count.CALLS_PLUS_PUTS));
    }

    private double minorUnits(BigDecimal amount) {
        return amount.movePointRight(rulebook.denomination().scale()).doubleValue();
    }
}
