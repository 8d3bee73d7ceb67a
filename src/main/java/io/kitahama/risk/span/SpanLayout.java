package io.kitahama.risk.span;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Right;
import io.kitahama.risk.CombinedCommodity;
import io.kitahama.risk.RiskArray;
import io.kitahama.risk.SpanContract;
import io.kitahama.risk.SpanParameters;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A day's SPAN parameters by contract number and by commodity number, as {@link SpanKernel} reads them. Never changed.
 *
 * <p>A contract's figures lie in arrays side by side, not in an object each, so that no load has to wait for another.
 */
public final class SpanLayout {

    final List<SpanContract> contracts;
    final double[][] losses;

    /** As the combined commodity's {@link CalendarRules} number them. */
    final int[] months;

    /** Composite delta × scaling, in {@link MonthDeltas#UNIT}s. */
    final double[] deltas;

    /** The scaling for a call, minus the scaling for a put, and 0 for a future. */
    final double[] optionWeights;

    final CombinedCommodity[] commodities;
    final CalendarRules[] calendars;
    final InterCommodityRules interCommodity;
    final int mostMonths;

    /**
     * Numbers the contracts in the order of the parameters, and the combined commodities in that of their codes here.
     *
     * @param lossesOf gives a risk array's own values, as a copy of each would double the memory
     */
    public SpanLayout(SpanParameters parameters, List<String> codes, Function<RiskArray, double[]> lossesOf) {
        contracts = List.copyOf(parameters.contracts());
        Map<String, CombinedCommodity> byCode =
                parameters.commodities().stream().collect(Collectors.toMap(CombinedCommodity::code, each -> each));
        Map<String, List<SpanContract>> firstOfEachMonth = IntStream.range(0, contracts.size())
                .filter(this::startsAMonth)
                .mapToObj(contracts::get)
                .collect(Collectors.groupingBy(SpanContract::commodity));
        Map<String, Integer> numbers = new HashMap<>();
        commodities = new CombinedCommodity[codes.size()];
        calendars = new CalendarRules[codes.size()];
        for (int number = 0; number < codes.size(); number++) {
            String code = codes.get(number);
            List<ContractPeriod> periods = firstOfEachMonth.getOrDefault(code, List.of()).stream()
                    .map(SpanContract::deltaPeriod)
                    .toList();
            numbers.put(code, number);
            commodities[number] = Objects.requireNonNull(byCode.get(code), code);
            calendars[number] = new CalendarRules(commodities[number], periods);
        }
        mostMonths = Arrays.stream(calendars)
                .mapToInt(each -> each.months().size())
                .max()
                .orElse(0);
        interCommodity = new InterCommodityRules(parameters, numbers);

        losses = new double[contracts.size()][];
        months = new int[losses.length];
        deltas = new double[losses.length];
        optionWeights = new double[losses.length];
        for (int number = 0; number < losses.length; number++) {
            SpanContract contract = contracts.get(number);
            losses[number] = lossesOf.apply(contract.array());
            months[number] = startsAMonth(number)
                    ? calendars[Objects.requireNonNull(numbers.get(contract.commodity()))].monthOf(
                            contract.deltaPeriod())
                    : months[number - 1];
            deltas[number] = Math.rint(contract.array().delta() * contract.scaling() * MonthDeltas.UNIT);
            if (contract.series().isOption()) {
                optionWeights[number] =
                        contract.series().right() == Right.CALL ? contract.scaling() : -contract.scaling();
            }
        }
    }

    public RiskArray array(int contract) {
        return contracts.get(contract).array();
    }

    /** The strikes of a month come together, so what depends on the month alone is worked out once for them. */
    private boolean startsAMonth(int number) {
        if (number == 0) {
            return true;
        }
        SpanContract contract = contracts.get(number);
        SpanContract before = contracts.get(number - 1);
        return !contract.deltaPeriod().equals(before.deltaPeriod())
                || !contract.commodity().equals(before.commodity());
    }
}
