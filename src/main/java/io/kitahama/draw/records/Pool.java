package io.kitahama.draw.records;

import io.kitahama.core.Refusal;
import io.kitahama.draw.AssignmentMethod;
import io.kitahama.draw.ShortLot;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** The short lots of one series, in the one order that a draw uses, whatever order they came in. */
public final class Pool {

    private static final long MOST_CONTRACTS = 1_000_000_000_000_000L;
    private static final String OPENED_FORM = "0000-00-00T00:00:00.000000000Z";

    private Pool() {}

    /** One line for each account, or under FIFO for each account and time of opening. */
    public static List<ShortLot> lines(Collection<ShortLot> lots, AssignmentMethod method) {
        Place[] places = lots.stream()
                .filter(lot -> lot.quantity() > 0)
                .map(lot -> Place.of(lot, method == AssignmentMethod.FIFO ? opened(lot) : Instant.EPOCH))
                .toArray(Place[]::new);
        RadixSort.sort(places, Place::number);
        RadixSort.sort(places, Place::age);
        // Only names that begin alike are still out of order.
        Arrays.sort(places);
        List<ShortLot> lines = new ArrayList<>(places.length);
        for (int index = 0; index < places.length; index++) {
            ShortLot lot = places[index].lot();
            if (index > 0 && places[index - 1].compareTo(places[index]) == 0) {
                long together = grown(lines.remove(lines.size() - 1).quantity(), lot.quantity());
                lot = new ShortLot(lot.account(), together, lot.opened());
            }
            lines.add(lot);
        }
        return lines;
    }

    static long grown(long size, long quantity) {
        if (quantity > MOST_CONTRACTS - size) {
            throw new Refusal("DRAW_TOO_LARGE", "draw.pool.huge", MOST_CONTRACTS);
        }
        return size + quantity;
    }

    /** Always of one width, so that the order of the texts is that of the times. A formatter is several times slower. */
    public static String openedText(ShortLot lot) {
        LocalDateTime time = LocalDateTime.ofInstant(opened(lot), ZoneOffset.UTC);
        char[] text = OPENED_FORM.toCharArray();
        putBefore(text, 4, time.getYear());
        putBefore(text, 7, time.getMonthValue());
        putBefore(text, 10, time.getDayOfMonth());
        putBefore(text, 13, time.getHour());
        putBefore(text, 16, time.getMinute());
        putBefore(text, 19, time.getSecond());
        putBefore(text, 29, time.getNano());
        return new String(text);
    }

    private static void putBefore(char[] text, int end, int number) {
        int index = end;
        for (int rest = number; rest > 0; rest /= 10) {
            text[--index] = (char) ('0' + rest % 10);
        }
    }

    private static Instant opened(ShortLot lot) {
        Instant opened = lot.opened();
        if (opened == null || opened.isBefore(Instant.EPOCH) || opened.isAfter(Place.LATEST)) {
            throw new Refusal("OPENING_UNKNOWN", "draw.lot.undated", lot.account());
        }
        return opened;
    }

    /**
     * A lot with what orders it at hand: age, then account numbers by length and value, then other names as text.
     *
     * @param number the account's digits behind a 1; for any other name, a larger number made of its first letters
     */
    private record Place(long age, long number, ShortLot lot) implements Comparable<Place> {

        static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");
        private static final int MOST_DIGITS = 18;
        private static final int INITIALS = 8;
        private static final int LAST_ASCII = 0x7f;

        static Place of(ShortLot lot, Instant opened) {
            return new Place(ChronoUnit.NANOS.between(Instant.EPOCH, opened), number(lot.account()), lot);
        }

        private static long number(String account) {
            long number = 1;
            for (int index = 0; index < account.length(); index++) {
                int digit = account.charAt(index) - '0';
                if (digit < 0 || digit > 9 || index == MOST_DIGITS) {
                    return initials(account);
                }
                number = 10 * number + digit;
            }
            return number;
        }

        /** Sorts as the name does, by its first letters. The whole name decides a tie. */
        private static long initials(String name) {
            long initials = 1L << (Long.SIZE - 2 - INITIALS * 7);
            int letter = 0;
            for (int index = 0; index < INITIALS; index++) {
                if (letter < LAST_ASCII) {
                    letter = index < name.length() ? Math.min(name.charAt(index), LAST_ASCII) : 0;
                }
                initials = initials << 7 | letter;
            }
            return initials;
        }

        @Override
        public int compareTo(Place other) {
            if (age != other.age) {
                return Long.compare(age, other.age);
            }
            if (number != other.number) {
                return Long.compare(number, other.number);
            }
            return lot.account().compareTo(other.lot.account());
        }
    }
}
