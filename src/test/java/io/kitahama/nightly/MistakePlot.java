package io.kitahama.nightly;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A seeded story around April's SQ: customers, the market, and one value that staff get wrong once or twice. It knows
 * by plain arithmetic whom a value favours.
 *
 * @param closes the Nikkei on Friday, Monday and Tuesday
 * @param entries what staff enter, in turn: the first on Friday, and the last is right
 */
record MistakePlot(Kind kind, List<Customer> customers, List<Long> closes, List<Entry> entries) {

    static final long SQ = 32_737;

    private static final int CUSTOMERS = 24;
    private static final List<String> MOMENTS = List.of(
            "2025-04-11T15:00",
            "2025-04-11T18:00",
            "2025-04-12T10:00",
            "2025-04-14T09:00",
            "2025-04-14T11:55",
            "2025-04-14T13:00",
            "2025-04-14T17:30",
            "2025-04-15T10:00",
            "2025-04-15T13:00",
            "2025-04-16T09:00");

    enum Kind {
        SQ,
        PRICES,
        NOTICE
    }

    /**
     * One account. Futures are minis bought or sold at 33,000.
     *
     * @param puts written, at a strike of the customer's own, so that a notice needs no draw
     * @param topUp transferred into margin on Monday morning
     */
    record Customer(
            long margin, long deposit, long april, long june, long puts, long strike, long topUp, boolean restricted) {

        String put() {
            return "NK225OP:2025-04:P:" + strike;
        }
    }

    /** @param error in points of the SQ value or of Friday's prices; for a notice, its sign says which customers it spares */
    record Entry(String at, long error) {}

    static MistakePlot of(long seed) {
        var dice = new SplittableRandom(seed);
        List<Customer> customers = IntStream.range(0, CUSTOMERS)
                .mapToObj(index -> customer(index, dice))
                .toList();
        List<Long> closes =
                dice.longs(3, 65, 68).map(step -> step * 500).boxed().toList();
        List<String> corrections = dice.ints(0, MOMENTS.size())
                .distinct()
                .limit(dice.nextInt(1, 3))
                .sorted()
                .mapToObj(MOMENTS::get)
                .toList();
        List<Entry> entries = new ArrayList<>();
        String at = "2025-04-11T10:00";
        for (String next : corrections) {
            entries.add(new Entry(at, dice.nextLong(1, 9) * (dice.nextBoolean() ? 500 : -500)));
            at = next;
        }
        entries.add(new Entry(at, 0));
        return new MistakePlot(Kind.values()[(int) (seed % Kind.values().length)], customers, closes, entries);
    }

    private static Customer customer(int index, SplittableRandom dice) {
        long deposit = dice.nextBoolean() ? 9_000_000 : dice.nextLong(0, 4) * 100_000;
        return new Customer(
                dice.nextLong(1, 12) * 100_000,
                deposit,
                dice.nextLong(-8, 9),
                dice.nextLong(-2, 3),
                dice.nextInt(3) == 0 ? 2 : 0,
                33_000 + index * 10L,
                dice.nextInt(3) == 0 ? Math.min(deposit, 200_000) : 0,
                dice.nextInt(5) == 0);
    }

    /** The same story with the right value first. */
    MistakePlot withoutMistake() {
        return new MistakePlot(
                kind, customers, closes, List.of(new Entry(entries.get(0).at(), 0)));
    }

    /** Rightly one of two. */
    long assigned(Customer writer, long error) {
        return kind == Kind.NOTICE ? 1 + Long.signum(error) * (writer.strike() % 20 == 0 ? 1 : -1) : 1;
    }

    /** Whether some wrong value left the customer better off than the right one, and so may have spared them a call. */
    boolean flatters(Customer customer) {
        return entries.stream().anyMatch(entry -> worth(customer, entry.error()) > worth(customer, 0));
    }

    private long worth(Customer customer, long error) {
        long sq = kind == Kind.SQ ? SQ + error : SQ;
        long assigned = customer.puts() == 0 ? 0 : assigned(customer, error);
        long june = kind == Kind.PRICES ? error * customer.june() : 0;
        return 100 * (sq * customer.april() + june) - 1_000 * assigned * Math.max(0, customer.strike() - sq);
    }
}
