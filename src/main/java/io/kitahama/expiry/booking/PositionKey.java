package io.kitahama.expiry.booking;

import io.kitahama.core.AccountId;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Trade;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Optional;

/** One account's side of one series: the unit in which an exercise day is booked, and booked again if corrected. */
public record PositionKey(AccountId account, Series series, PositionSide side) implements Comparable<PositionKey> {

    private static final Comparator<PositionKey> ORDER = Comparator.comparing(PositionKey::account)
            .thenComparing(PositionKey::series)
            .thenComparing(PositionKey::side);

    static PositionKey of(Lot lot) {
        return new PositionKey(lot.account(), lot.series(), lot.side());
    }

    public static PositionKey of(ExerciseInstruction instruction) {
        return new PositionKey(instruction.account(), instruction.series(), PositionSide.LONG);
    }

    /** The holding that a trade was booked for on that exercise day, which its reference names. */
    static Optional<PositionKey> bookedBy(Trade trade, LocalDate day) {
        if (!trade.reference().startsWith(prefix(day))) {
            return Optional.empty();
        }
        String[] parts = trade.reference().split("/", -1);
        return Optional.of(new PositionKey(trade.account(), Series.parse(parts[2]), PositionSide.valueOf(parts[3])));
    }

    /** The reference of this holding's trade with that number. Reversed trades of the day count too. */
    public String reference(LocalDate day, int number) {
        return prefix(day) + series + "/" + side + "/" + number;
    }

    private static String prefix(LocalDate day) {
        return "expiry/" + day + "/";
    }

    @Override
    public int compareTo(PositionKey other) {
        return ORDER.compare(this, other);
    }
}
