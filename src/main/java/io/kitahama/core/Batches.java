package io.kitahama.core;

import java.util.ArrayList;
import java.util.List;

/** Cuts a long list into parts that are dealt with one at a time. */
public final class Batches {
    private Batches() {}

    /** In order, as views of the list. Only the last may be shorter, and none is empty. */
    public static <T> List<List<T>> of(List<T> items, int size) {
        List<List<T>> batches = new ArrayList<>();
        for (int from = 0; from < items.size(); from += size) {
            batches.add(items.subList(from, Math.min(items.size(), from + size)));
        }
        return batches;
    }
}
