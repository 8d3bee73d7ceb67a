package io.kitahama.risk;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Series;

/**
 * One series as SPAN sees it.
 *
 * @param commodity the code of its combined commodity
 * @param deltaPeriod the month in which its delta counts: for an option on a future, the future's
 * @param scaling its size against the combined commodity's standard contract: 0.1 for a mini
 * @param paidFor whether it is an option whose premium is paid in full, and so counts in net option value
 * @param optionValue settlement price × contract multiplier, in minor units
 */
public record SpanContract(
        Series series,
        String commodity,
        ContractPeriod deltaPeriod,
        RiskArray array,
        double scaling,
        boolean paidFor,
        double optionValue)
        implements Contracts.Entry {}
