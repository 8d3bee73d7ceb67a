package io.kitahama.positions.lots;

import io.kitahama.positions.Lot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Arithmetic on the parts of one lot. A part that a reversal gave back has a negative quantity. */
public final class LotParts {

    private LotParts() {}

    public static Lot negated(Lot part) {
        return new Lot(
                part.id(),
                part.account(),
                part.series(),
                part.side(),
                -part.quantity(),
                part.price(),
                part.openingFee().negated(),
                part.tradingDay(),
                part.openedAt());
    }

    public static Lot joined(Lot one, Lot other) {
        return one.less(negated(other));
    }

    /** Puts the parts of each lot together again, by account and id. A lot whose parts cancel out is left out. */
    public static List<Lot> whole(List<Lot> parts) {
        List<Lot> sorted = new ArrayList<>(parts);
        sorted.sort(Comparator.comparing(Lot::account).thenComparingLong(Lot::id));
        List<Lot> lots = new ArrayList<>(sorted.size());
        for (Lot part : sorted) {
            int last = lots.size() - 1;
            if (last >= 0 && lots.get(last).id() == part.id()) {
                lots.set(last, joined(lots.get(last), part));
            } else {
                lots.add(part);
            }
        }
        lots.removeIf(lot -> lot.quantity() == 0);
        return lots;
    }
}
