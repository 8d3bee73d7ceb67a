package io.kitahama.draw.methods;

import io.kitahama.core.Refusal;

/**
 * Draws contracts one by one without replacement. So a larger notice assigns all that a smaller one does.
 *
 * <p>The contracts left are counted in a Fenwick tree over the lines, so each costs the logarithm of their number.
 */
final class Urn {

    /** A few seconds' work, and far more than the open interest of any series. */
    static final long MOST_DRAWN = 100_000_000;

    private static final int BATCH = 256;

    private final int lines;
    private final long size;
    private final long[] tree;

    Urn(long[] shorts, long size) {
        this.lines = shorts.length;
        this.size = size;
        this.tree = new long[2 * Integer.highestOneBit(lines)];
        System.arraycopy(shorts, 0, tree, 1, lines);
        for (int node = 1; node < tree.length; node++) {
            int parent = node + Integer.lowestOneBit(node);
            if (parent < tree.length) {
                tree[parent] += tree[node];
            }
        }
    }

    long[] draw(long notice, SeededNumbers numbers) {
        if (notice > MOST_DRAWN) {
            throw new Refusal("DRAW_TOO_LARGE", "draw.notice.huge", MOST_DRAWN);
        }
        long[] assigned = new long[lines];
        long[] ranks = new long[BATCH];
        int[] found = new int[BATCH];
        for (long drawn = 0; drawn < notice; drawn += BATCH) {
            int count = (int) Math.min(BATCH, notice - drawn);
            for (int index = 0; index < count; index++) {
                ranks[index] = numbers.below(size - drawn - index);
                found[index] = 0;
            }
            take(ranks, found, count);
            for (int index = 0; index < count; index++) {
                assigned[found[index]]++;
            }
        }
        return assigned;
    }

    /**
     * Removes in turn the contracts with so many others before them, and finds their lines. A level of the tree depends
     * only on what passed through that level earlier, so a batch can go down together and wait for memory together.
     */
    private void take(long[] ranks, int[] found, int count) {
        for (int step = tree.length / 2; step > 0; step /= 2) {
            for (int index = 0; index < count; index++) {
                int node = found[index] + step;
                long span = tree[node];
                // All ones if the contract lies within the span. A branch would be mispredicted half the time.
                long within = (ranks[index] - span) >> (Long.SIZE - 1);
                tree[node] = span + within;
                ranks[index] -= span & ~within;
                found[index] += step & (int) ~within;
            }
        }
    }
}
