package io.kitahama.draw.methods;

/**
 * The Options Clearing Corporation's wheel: the pool on a circle, 25 contracts assigned, some skipped, and so on.
 *
 * <p>With the skip's fraction carried, run {@code k} begins {@code k × size ÷ runs} after the start, rounded down. So
 * what falls on any arc can be calculated, without going round.
 *
 * @param notice at least 1
 */
public record Wheel(long size, long notice) {

    private static final int RUN = 25;

    public long[] spin(long[] shorts, long start) {
        long[] assigned = new long[shorts.length];
        long position = size - start;
        long before = assignedWithin(position);
        for (int line = 0; line < shorts.length; line++) {
            position += shorts[line];
            long through = position <= size ? assignedWithin(position) : notice + assignedWithin(position - size);
            assigned[line] = through - before;
            before = through;
        }
        return assigned;
    }

    /** How many of the {@code size} starts leave an account of that many contracts wholly inside a skip. */
    public long startsThatMiss(long quantity) {
        long skips = runs() - 1;
        long skip = Math.max(0, size / runs() - RUN);
        long skipped = beginning(skips) - RUN * skips;
        long longerSkips = skipped - skip * skips;
        long lastSkip = size - notice - skipped;
        return (skips - longerSkips) * placesIn(skip, quantity)
                + longerSkips * placesIn(skip + 1, quantity)
                + placesIn(lastSkip, quantity);
    }

    private static long placesIn(long skip, long quantity) {
        return Math.max(0, skip - quantity + 1);
    }

    /** Of the first {@code distance} contracts from the start. */
    private long assignedWithin(long distance) {
        if (size / runs() < RUN) {
            return Math.min(distance, notice);
        }
        long run = Allotment.multiplyDivide(distance, runs(), size);
        return Math.min(notice, RUN * run + Math.min(RUN, distance - beginning(run)));
    }

    private long beginning(long run) {
        return Math.max(RUN * run, Allotment.multiplyDivide(run, size, runs()));
    }

    private long runs() {
        return (notice + RUN - 1) / RUN;
    }
}
