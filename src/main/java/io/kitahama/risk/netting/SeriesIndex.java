package io.kitahama.risk.netting;

import io.kitahama.core.Series;
import io.kitahama.risk.Contracts;
import java.util.Objects;

/** Finds a series' place in an array. A map would take an entry and a boxed number for each of a million contracts. */
public final class SeriesIndex {

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final Series[] series;

    /** Open addressing: a series' hash in the high half, and its place plus one in the low. */
    private final long[] slots;

    /** The array is filled later, and each place then added. */
    public SeriesIndex(Series[] series) {
        this.series = series;
        slots = new long[Integer.highestOneBit(3 * series.length + 1)];
    }

    /** False if the series is already at another place. */
    public boolean add(int place) {
        int hash = hash(series[place]);
        int slot = slotOf(series[place], hash);
        if (slots[slot] != 0) {
            return false;
        }
        slots[slot] = (long) hash << Integer.SIZE | (place + 1);
        return true;
    }

    /** {@link Contracts#NONE} if it is not there. */
    public int find(Series wanted) {
        long entry = slots[slotOf(wanted, hash(wanted))];
        return entry == 0 ? Contracts.NONE : (int) entry - 1;
    }

    private int slotOf(Series wanted, int hash) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0
                && ((int) (slots[slot] >> Integer.SIZE) != hash || !series[(int) slots[slot] - 1].equals(wanted))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** Codes, months and strikes come in regular steps, and a record's own hash makes many of them collide. */
    private static int hash(Series series) {
        long hash = series.product().hashCode() * GOLDEN_RATIO;
        hash = (hash + series.period().hashCode()) * GOLDEN_RATIO;
        hash = (hash + Objects.hashCode(series.terms())) * GOLDEN_RATIO;
        return (int) (hash >>> Integer.SIZE);
    }
}
