package io.kitahama.risk.span;

import static java.util.stream.Collectors.joining;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Money;
import io.kitahama.risk.CombinedCommodity.Delivery;
import io.kitahama.risk.Scenario;
import io.kitahama.risk.SpanContract;
import io.kitahama.risk.SpanExplanation.CalendarCharge;
import io.kitahama.risk.SpanExplanation.Commodity;
import io.kitahama.risk.SpanExplanation.Credit;
import io.kitahama.risk.SpanExplanation.DeliveryCharge;
import io.kitahama.risk.SpanExplanation.MonthDelta;
import io.kitahama.risk.SpanExplanation.Position;
import io.kitahama.risk.SpanExplanation.ScenarioLoss;
import io.kitahama.risk.Spread;
import io.kitahama.risk.netting.Holdings;
import io.kitahama.risk.netting.Rounding;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes down the steps of one calculation, which its {@link #kernel} makes. */
public final class SpanExplainer implements SpanTrace {

    private static final int DELTA_DECIMALS = 8;

    private static final class Steps {
        final List<MonthDelta> deltas = new ArrayList<>();
        final List<CalendarCharge> spreads = new ArrayList<>();
        final List<DeliveryCharge> deliveries = new ArrayList<>();
        final List<Credit> credits = new ArrayList<>();
    }

    private final SpanLayout layout;
    private final SpanKernel kernel;
    private final Map<String, Steps> steps = new HashMap<>();

    public SpanExplainer(SpanLayout layout) {
        this.layout = layout;
        kernel = new SpanKernel(layout, this);
    }

    public SpanKernel kernel() {
        return kernel;
    }

    /** Once the kernel has measured these holdings. */
    public List<Commodity> commodities(Holdings holdings) {
        List<Commodity> commodities = new ArrayList<>();
        for (int held = 0; held < holdings.commodityCount(); held++) {
            int commodity = holdings.commodity(held);
            CommodityFigures figures = kernel.figuresOf(commodity);
            if (holdings.holds(commodity)) {
                commodities.add(describe(figures, positions(holdings, commodity, figures.worstScenario())));
            }
        }
        commodities.sort(Comparator.comparing(Commodity::code));
        return List.copyOf(commodities);
    }

    @Override
    public void month(CommodityFigures commodity, ContractPeriod month, double delta) {
        if (delta != 0) {
            stepsOf(commodity).deltas.add(new MonthDelta(month, decimal(delta)));
        }
    }

    @Override
    public void calendarSpread(CommodityFigures commodity, Spread spread, double count) {
        String legs = legs(spread, leg -> leg.tier().toString());
        Money charge = Rounding.up(count * spread.rate());
        stepsOf(commodity)
                .spreads
                .add(new CalendarCharge(spread.priority(), legs, decimal(count), Rounding.up(spread.rate()), charge));
    }

    @Override
    public void delivery(
            CommodityFigures commodity, Delivery delivery, double inSpreads, double outright, double charge) {
        if (inSpreads + outright > 0) {
            stepsOf(commodity)
                    .deliveries
                    .add(new DeliveryCharge(
                            delivery.period(), decimal(inSpreads), decimal(outright), Rounding.up(charge)));
        }
    }

    @Override
    public void credit(CommodityFigures commodity, Spread spread, double count, double deltaUsed, double credit) {
        Credit step = new Credit(
                spread.priority(),
                legs(spread, Spread.Leg::commodity),
                decimal(count),
                decimal(deltaUsed),
                decimal(spread.rate()),
                Rounding.down(commodity.weightedPriceRisk()),
                Rounding.down(credit));
        stepsOf(commodity).credits.add(step);
    }

    private List<Position> positions(Holdings holdings, int commodity, Scenario worst) {
        List<Position> positions = new ArrayList<>();
        for (int position = holdings.first(commodity); position != Holdings.END; position = holdings.next(position)) {
            int contract = holdings.contract(position);

            SpanContract terms = layout.contracts.get(contract);
            double quantity = (double) holdings.quantity(position);
            positions.add(new Position(
                    terms.series(),
                    holdings.quantity(position),
                    Rounding.up(quantity * terms.array().loss(worst.number())),
                    decimal(quantity * layout.deltas[contract] / MonthDeltas.UNIT),
                    terms.paidFor() ? Rounding.down(quantity * terms.optionValue()) : Money.ZERO));
        }
        positions.sort(Comparator.comparing(Position::series));
        return List.copyOf(positions);
    }

    private Commodity describe(CommodityFigures figures, List<Position> positions) {
        Steps taken = stepsOf(figures);
        return new Commodity(
                figures.commodity.code(),
                positions,
                Scenario.ALL.stream()
                        .map(scenario -> new ScenarioLoss(scenario, Rounding.up(figures.lossIn(scenario))))
                        .toList(),
                figures.worstScenario(),
                Rounding.up(figures.scanRisk),
                List.copyOf(taken.deltas),
                List.copyOf(taken.spreads),
                Rounding.up(figures.calendarCharge),
                List.copyOf(taken.deliveries),
                Rounding.up(figures.deliveryCharge),
                List.copyOf(taken.credits),
                Rounding.down(figures.credit),
                decimal(figures.shortOptions),
                Rounding.up(figures.shortOptionMinimum()),
                Rounding.up(figures.risk()));
    }

    private Steps stepsOf(CommodityFigures figures) {
        return steps.computeIfAbsent(figures.commodity.code(), code -> new Steps());
    }

    private static String legs(Spread spread, Function<Spread.Leg, String> name) {
        return spread.legs().stream().map(name).collect(joining(" / "));
    }

    private static BigDecimal decimal(double value) {
        BigDecimal plain = BigDecimal.valueOf(value)
                .setScale(DELTA_DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
        return plain.setScale(Math.max(0, plain.scale()));
    }
}
