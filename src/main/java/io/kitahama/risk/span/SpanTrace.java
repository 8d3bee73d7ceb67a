package io.kitahama.risk.span;

import io.kitahama.core.ContractPeriod;
import io.kitahama.risk.CombinedCommodity.Delivery;
import io.kitahama.risk.Spread;

/** Listens to the steps of a calculation, so that an explanation comes from the very code that sets the margin. */
interface SpanTrace {

    SpanTrace SILENT = new SpanTrace() {};

    default void month(CommodityFigures commodity, ContractPeriod month, double delta) {}

    default void calendarSpread(CommodityFigures commodity, Spread spread, double count) {}

    default void delivery(
            CommodityFigures commodity, Delivery delivery, double inSpreads, double outright, double charge) {}

    default void credit(CommodityFigures commodity, Spread spread, double count, double deltaUsed, double credit) {}
}
