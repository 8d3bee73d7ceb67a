package io.kitahama.draw.records;

import java.util.Arrays;
import java.util.function.ToLongFunction;

/** A stable sort by a key that is not negative. On a million items it spares the cache misses of comparing them. */
final class RadixSort {

    private static final int BITS = 8;
    private static final int MASK = (1 << BITS) - 1;

    private RadixSort() {}

    static <T> void sort(T[] items, ToLongFunction<T> key) {
        long[] keys = Arrays.stream(items).mapToLong(key).toArray();
        int[] order = new int[items.length];
        long differing = 0;
        for (int index = 0; index < keys.length; index++) {
            order[index] = index;
            differing |= keys[index] ^ keys[0];
        }
        if (differing == 0) {
            return;
        }
        long[] nextKeys = new long[keys.length];
        int[] nextOrder = new int[keys.length];
        for (int shift = 0; shift < Long.SIZE; shift += BITS) {
            if ((differing >>> shift & MASK) != 0) {
                int[] starts = starts(keys, shift);
                for (int index = 0; index < keys.length; index++) {
                    int place = starts[digit(keys[index], shift)]++;
                    nextKeys[place] = keys[index];
                    nextOrder[place] = order[index];
                }
                System.arraycopy(nextKeys, 0, keys, 0, keys.length);
                System.arraycopy(nextOrder, 0, order, 0, keys.length);
            }
        }
        T[] unsorted = items.clone();
        Arrays.setAll(items, index -> unsorted[order[index]]);
    }

    /** Where the keys with each digit begin. */
    private static int[] starts(long[] keys, int shift) {
        int[] starts = new int[MASK + 2];
        for (long key : keys) {
            starts[digit(key, shift) + 1]++;
        }
        for (int digit = 1; digit < starts.length; digit++) {
            starts[digit] += starts[digit - 1];
        }
        return starts;
    }

    private static int digit(long key, int shift) {
        return (int) (key >>> shift) & MASK;
    }
}
