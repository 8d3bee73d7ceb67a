package io.kitahama.risk;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.risk.netting.Holdings;
import io.kitahama.risk.netting.SeriesIndex;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The series that a model can price, numbered from 0, and their combined commodities, likewise. Immutable. */
public final class Contracts {

    /** What {@link #find} gives for a series that cannot be priced. */
    public static final int NONE = -1;

    private final LocalDate day;
    private final Series[] series;
    private final SeriesIndex numbers;
    private final Map<Series, Message> obstacles;
    private final UnaryOperator<Series> usualName;
    private final String[] commodities;
    private final int[] commodityOf;
    private final double[] optionValues;
    private final boolean[] paidFor;

    /** What every model needs to know of a contract. */
    interface Entry {
        Series series();

        String commodity();

        /** Whether it is an option whose premium is paid in full when it is bought. */
        boolean paidFor();

        /** Of one such option, in minor units. */
        double optionValue();
    }

    /**
     * Numbers the contracts in the order given.
     *
     * @param obstacles why a series that is listed cannot be priced
     * @param usualName turns another name of a series into the one used here
     */
    Contracts(
            LocalDate day,
            List<? extends Entry> contracts,
            Map<Series, Message> obstacles,
            UnaryOperator<Series> usualName) {
        this.day = day;
        this.obstacles = new HashMap<>(obstacles);
        this.usualName = usualName;
        series = new Series[contracts.size()];
        numbers = new SeriesIndex(series);
        commodityOf = new int[series.length];
        optionValues = new double[series.length];
        paidFor = new boolean[series.length];
        Map<String, Integer> commodityNumbers = new LinkedHashMap<>();
        for (int contract = 0; contract < series.length; contract++) {
            Entry entry = contracts.get(contract);
            series[contract] = entry.series();
            commodityOf[contract] =
                    commodityNumbers.computeIfAbsent(entry.commodity(), name -> commodityNumbers.size());
            paidFor[contract] = entry.paidFor();
            optionValues[contract] = entry.paidFor() ? entry.optionValue() : 0;
            if (!numbers.add(contract)) {
                this.obstacles.put(entry.series(), Message.of("risk.obstacle.twice"));
            }
        }

        commodities = commodityNumbers.keySet().toArray(String[]::new);
    }

    public int size() {
        return series.length;
    }

    /** The series' number, or {@link #NONE}. */
    public int find(Series name) {
        int number = numbers.find(name);
        if (number == NONE) {
            number = numbers.find(usualName.apply(name));
        }
        return number == NONE || obstacles.containsKey(series[number]) ? NONE : number;
    }

    /** The series' number. Refuses one that cannot be priced, as {@code UNPRICEABLE}, and says why. */
    public int numberOf(Series name) {
        int number = find(name);
        if (number == NONE) {
            throw new Refusal("UNPRICEABLE", "risk.unpriceable", name, obstacleTo(name));
        }
        return number;
    }

    public Series series(int contract) {
        return series[contract];
    }

    /** The code of a contract's combined commodity, such as {@code NK225}. */
    public String commodityCodeOf(int contract) {
        return commodities[commodityOf[contract]];
    }

    Message obstacleTo(Series name) {
        return obstacles.getOrDefault(usualName.apply(name), Message.of("risk.obstacle.unlisted", day));
    }

    Holdings newHoldings() {
        return new Holdings(commodities.length, commodityOf, optionValues, paidFor);
    }

    /** In the order of their numbers. */
    List<String> commodityCodes() {
        return List.of(commodities);
    }

    int commodityCount() {
        return commodities.length;
    }

    String commodityCode(int commodity) {
        return commodities[commodity];
    }

    int commodityOf(int contract) {
        return commodityOf[contract];
    }

    /** In minor units; 0 for anything that is not paid for in full. */
    double optionValue(int contract) {
        return optionValues[contract];
    }

    boolean isPaidFor(int contract) {
        return paidFor[contract];
    }
}
