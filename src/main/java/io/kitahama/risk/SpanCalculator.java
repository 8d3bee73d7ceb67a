package io.kitahama.risk;

import io.kitahama.risk.netting.Holdings;
import io.kitahama.risk.netting.Rounding;
import io.kitahama.risk.span.SpanKernel;
import io.kitahama.risk.span.SpanKernel.Figure;

/** SPAN for one thread. Beside the risk it gives its parts, each summed over the combined commodities. */
public final class SpanCalculator extends RiskCalculator {

    private final SpanKernel kernel;

    SpanCalculator(Contracts contracts, SpanKernel kernel) {
        super(contracts);
        this.kernel = kernel;
    }

    public long scanRisk() {
        return Rounding.minorUnitsAbove(kernel.total(holdings(), Figure.SCAN_RISK));
    }

    public long calendarCharge() {
        return Rounding.minorUnitsAbove(kernel.total(holdings(), Figure.CALENDAR_CHARGE));
    }

    public long deliveryCharge() {
        return Rounding.minorUnitsAbove(kernel.total(holdings(), Figure.DELIVERY_CHARGE));
    }

    public long interCommodityCredit() {
        return kernel.total(holdings(), Figure.CREDIT) / Rounding.PARTS_IN_MINOR_UNIT;
    }

    public long shortOptionMinimum() {
        return Rounding.minorUnitsAbove(kernel.total(holdings(), Figure.SHORT_OPTION_MINIMUM));
    }

    @Override
    void measure(Holdings holdings, double[] riskOfCommodity) {
        kernel.measure(holdings, riskOfCommodity);
    }

    @Override
    void prefetch(int contract) {
        kernel.prefetch(contract);
    }
}
