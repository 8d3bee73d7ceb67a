package io.kitahama.risk.span;

import io.kitahama.risk.CombinedCommodity.ShortOptionMinimum.Count;
import io.kitahama.risk.RiskArray;
import io.kitahama.risk.netting.Holdings;
import io.kitahama.risk.netting.Rounding;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** SPAN's arithmetic, as one thread's workspace. It allocates nothing per portfolio. */
public final class SpanKernel {

    /** The parts of the risk that are reported beside it. */
    public enum Figure {
        SCAN_RISK,
        CALENDAR_CHARGE,
        DELIVERY_CHARGE,
        CREDIT,
        SHORT_OPTION_MINIMUM
    }

    private final SpanLayout layout;
    private final double[] fetched = new double[1];
    private final SpanTrace trace;
    private final MonthDeltas deltas;
    private final @Nullable CommodityFigures[] figures;
    private final IntFunction<CommodityFigures> figuresByNumber = this::figuresOf;

    public SpanKernel(SpanLayout layout) {
        this(layout, SpanTrace.SILENT);
    }

    SpanKernel(SpanLayout layout, SpanTrace trace) {
        this.layout = layout;
        this.trace = trace;
        deltas = new MonthDeltas(layout.mostMonths);
        figures = new CommodityFigures[layout.commodities.length];
    }

    public void measure(Holdings holdings, double[] riskOfCommodity) {
        int commodityCount = holdings.commodityCount();
        for (int held = 0; held < commodityCount; held++) {
            measureAlone(holdings, holdings.commodity(held));
        }
        if (layout.interCommodity.hasSpreads() && commodityCount > 1) {
            layout.interCommodity.credit(holdings, figuresByNumber, trace);
        }
        for (int held = 0; held < commodityCount; held++) {
            int commodity = holdings.commodity(held);
            riskOfCommodity[commodity] = figuresOf(commodity).risk();
        }
    }

    /** Java has no prefetch instruction, so this reads a value from each cache line, and puts their sum aside. */
    public void prefetch(int contract) {
        double[] losses = layout.losses[contract];
        fetched[0] = losses[RiskArray.SCENARIOS - 1]
                + losses[RiskArray.SCENARIOS / 2 - 1]
                + layout.deltas[contract]
                + layout.optionWeights[contract]
                + layout.months[contract];
    }

    CommodityFigures figuresOf(int commodity) {
        CommodityFigures known = figures[commodity];
        if (known == null) {
            known = new CommodityFigures(layout.commodities[commodity]);
            figures[commodity] = known;
        }
        return known;
    }

    private void measureAlone(Holdings holdings, int commodity) {
        CommodityFigures result = figuresOf(commodity);
        scan(holdings, commodity, result);
        result.credit = 0;
        CalendarRules calendar = layout.calendars[commodity];
        if (calendar.isFlat() && trace == SpanTrace.SILENT) {
            deltas.chargeFlat(calendar, result);
        } else {
            deltas.charge(calendar, result, trace);
        }
    }

    /**
     * The one pass over a combined commodity's positions. Each scenario has a variable of its own, and so a register:
     * a loop of 16 is too short for the JIT's vectoriser to win against that.
     */
    private void scan(Holdings holdings, int commodity, CommodityFigures result) {
        double loss1 = 0;
        double loss2 = 0;
        double loss3 = 0;
        double loss4 = 0;
        double loss5 = 0;
        double loss6 = 0;
        double loss7 = 0;
        double loss8 = 0;
        double loss9 = 0;
        double loss10 = 0;
        double loss11 = 0;
        double loss12 = 0;
        double loss13 = 0;
        double loss14 = 0;
        double loss15 = 0;
        double loss16 = 0;
        double callsPlusPuts = 0;
        double callsLessPuts = 0;
        for (int position = holdings.first(commodity); position != Holdings.END; position = holdings.next(position)) {
            int contract = holdings.contract(position);
            double quantity = (double) holdings.quantity(position);
            double[] losses = layout.losses[contract];
            loss1 += quantity * losses[0];
            loss2 += quantity * losses[1];
            loss3 += quantity * losses[2];
            loss4 += quantity * losses[3];
            loss5 += quantity * losses[4];
            loss6 += quantity * losses[5];
            loss7 += quantity * losses[6];
            loss8 += quantity * losses[7];
            loss9 += quantity * losses[8];
            loss10 += quantity * losses[9];
            loss11 += quantity * losses[10];
            loss12 += quantity * losses[11];
            loss13 += quantity * losses[12];
            loss14 += quantity * losses[13];
            loss15 += quantity * losses[14];
            loss16 += quantity * losses[15];
            double sold = (Math.abs(quantity) - quantity) / 2 * layout.optionWeights[contract];
            callsPlusPuts += Math.abs(sold);
            callsLessPuts += sold;
            deltas.add(layout.months[contract], quantity * layout.deltas[contract]);
        }
        double[] sums = result.scenarioLosses;
        sums[0] = loss1;
        sums[1] = loss2;
        sums[2] = loss3;
        sums[3] = loss4;
        sums[4] = loss5;
        sums[5] = loss6;
        sums[6] = loss7;
        sums[7] = loss8;
        sums[8] = loss9;
        sums[9] = loss10;
        sums[10] = loss11;
        sums[11] = loss12;
        sums[12] = loss13;
        sums[13] = loss14;
        sums[14] = loss15;
        sums[15] = loss16;
        result.scanRisk = largestOrZero(sums);
        result.shortOptions = result.commodity.shortOptionMinimum().count() == Count.CALLS_PLUS_PUTS
                ? callsPlusPuts
                : (callsPlusPuts + Math.abs(callsLessPuts)) / 2;
    }

    private static double largestOrZero(double[] sums) {
        double odd = 0;
        double even = 0;
        for (int scenario = 0; scenario < RiskArray.SCENARIOS; scenario += 2) {
            odd = Math.max(odd, sums[scenario]);
            even = Math.max(even, sums[scenario + 1]);
        }
        return Math.max(odd, even);
    }

    /** Over the combined commodities of the holdings last measured, in {@link Rounding}'s parts. */
    public long total(Holdings holdings, Figure figure) {
        long parts = 0;
        for (int held = 0; held < holdings.commodityCount(); held++) {
            CommodityFigures commodity = figuresOf(holdings.commodity(held));
            double amount = switch (figure) {
                case SCAN_RISK -> commodity.scanRisk;
                case CALENDAR_CHARGE -> commodity.calendarCharge;
                case DELIVERY_CHARGE -> commodity.deliveryCharge;
                case CREDIT -> commodity.credit;
                case SHORT_OPTION_MINIMUM -> commodity.shortOptionMinimum();
            };
            parts += Rounding.partsOf(amount);
        }
        return parts;
    }
}
