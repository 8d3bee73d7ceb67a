package io.kitahama.cli.offline;

import io.kitahama.core.Denomination;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.margin.MarginSide;
import io.kitahama.risk.Assessment;
import io.kitahama.risk.Assessment.CommodityRisk;
import io.kitahama.risk.Multipliers;
import io.kitahama.risk.Portfolio;
import io.kitahama.risk.Scenario;
import io.kitahama.risk.SpanExplanation;
import io.kitahama.risk.SpanExplanation.Commodity;
import io.kitahama.risk.SpanSnapshot;
import io.kitahama.tabular.CsvOutput;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** What {@code margin --explain} prints of one account: a row for each step, from its positions to its requirement. */
final class ExplanationTable {

    private final CsvOutput csv;
    private final SpanSnapshot span;
    private final Denomination currency;
    private final Multipliers multipliers;
    private final String account;
    private String commodity = "";

    ExplanationTable(CsvOutput csv, SpanSnapshot span, Multipliers multipliers, String account) {
        this.csv = csv;
        this.span = span;
        this.currency = span.denomination();
        this.multipliers = multipliers;
        this.account = account;
    }

    static String[] header() {
        return new String[] {"account", "commodity", "step", "detail", "amount"};
    }

    void print(Portfolio portfolio) {
        SpanExplanation explanation = span.explain(portfolio);
        for (Commodity each : explanation.commodities()) {
            commodity = each.code();
            printScan(each);
            printCharges(each);
        }
        Assessment assessment = explanation.assessment();
        for (CommodityRisk each : assessment.commodities()) {
            commodity = each.commodity();
            BigDecimal risk = each.risk().decimal(currency);
            BigDecimal multiplier = multipliers.forCommodity(commodity);
            BigDecimal product = risk.multiply(multiplier).stripTrailingZeros();
            csv.row(account, commodity, "multiplied", detail("%s x %s", risk, multiplier), product);
        }
        commodity = "";
        step("nov", "net option value", assessment.netOptionValue());
        step(
                "requirement",
                assessment.longOptionsOnly() ? "no short and no future" : "multiplied - nov; at least 0; rounded up",
                assessment.requirement(multipliers));
        printSides(portfolio);
    }

    /** Required margin, which an opening order must meet, never lets one side of the market offset the other. */
    private void printSides(Portfolio portfolio) {
        Money rising = requirement(portfolio, MarginSide.RISING);
        Money falling = requirement(portfolio, MarginSide.FALLING);
        step("side", "rising: short futures; short calls; long puts", rising);
        step("side", "falling: long futures; short puts; long calls", falling);
        String larger = MarginSide.larger(rising, falling).name().toLowerCase(Locale.ROOT);
        step("required", "the larger side is " + larger, rising.max(falling));
    }

    private Money requirement(Portfolio portfolio, MarginSide side) {
        Map<Series, Long> positions = new HashMap<>(portfolio.positions());
        positions
                .entrySet()
                .removeIf(held ->
                        MarginSide.of(held.getKey(), held.getValue() > 0 ? PositionSide.LONG : PositionSide.SHORT)
                                != side);
        return span.assess(new Portfolio(positions)).requirement(multipliers);
    }

    private void printScan(Commodity each) {
        each.positions()
                .forEach(position -> step(
                        "position",
                        detail(
                                "%s x %s; delta %s; option value %s; loss in the worst scenario",
                                position.quantity(), position.series(), position.delta(), position.optionValue()),
                        position.worstLoss()));
        each.scenarios().forEach(scenario -> step("scenario", describe(scenario.scenario()), scenario.loss()));
        step("scan_risk", "the worst is " + describe(each.worstScenario()), each.scanRisk());
    }

    private void printCharges(Commodity each) {
        each.deltas().forEach(month -> csv.row(account, commodity, "delta", month.month(), month.delta()));
        each.calendarSpreads()
                .forEach(spread -> step(
                        "intra",
                        detail(
                                "spread %s (%s): %s x %s",
                                spread.priority(), spread.legs(), spread.spreads(), spread.rate()),
                        spread.charge()));
        each.deliveries()
                .forEach(month -> step(
                        "delivery",
                        detail(
                                "%s: delta %s in spreads and %s outright",
                                month.month(), month.inSpreads(), month.outright()),
                        month.charge()));
        each.credits()
                .forEach(leg -> step(
                        "inter_credit",
                        detail(
                                "spread %s (%s): delta %s x rate %s x weighted price risk %s",
                                leg.priority(), leg.legs(), leg.deltaUsed(), leg.rate(), leg.weightedPriceRisk()),
                        leg.credit()));
        step("som", detail("short options: %s", each.shortOptions()), each.shortOptionMinimum());
        step("span", "scan_risk + intra + delivery - inter_credit; at least som", each.risk());
    }

    private static String describe(Scenario scenario) {
        if (scenario.isExtreme()) {
            return scenario.number() + ": extreme " + (scenario.thirds() > 0 ? "rise" : "fall");
        }
        String price = scenario.thirds() == 0 ? "unchanged" : String.format(Locale.ROOT, "%+d/3", scenario.thirds());
        return scenario.number() + ": price " + price + "; volatility " + (scenario.volatility() > 0 ? "up" : "down");
    }

    private String detail(String pattern, Object... values) {
        Object[] plain = new Object[values.length];
        for (int next = 0; next < values.length; next++) {
            Object value = values[next] instanceof Money money ? currency.decimal(money) : values[next];
            plain[next] = value instanceof BigDecimal decimal ? decimal.toPlainString() : value;
        }
        return String.format(Locale.ROOT, pattern, plain);
    }

    private void step(String step, String detail, Money amount) {
        csv.row(account, commodity, step, detail, currency.decimal(amount));
    }
}
