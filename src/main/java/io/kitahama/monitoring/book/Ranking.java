package io.kitahama.monitoring.book;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Keeps the few items with the highest scores out of very many. Of equal scores, the first offered stays. */
public final class Ranking<T> {

    private record Entry<T>(double score, long arrival, T item) {}

    private final int size;
    private final Comparator<Entry<T>> weakestFirst =
            Comparator.<Entry<T>>comparingDouble(Entry::score).thenComparingLong(entry -> -entry.arrival());
    private final PriorityQueue<Entry<T>> kept = new PriorityQueue<>(weakestFirst);
    private double bar = Double.NEGATIVE_INFINITY;
    private long arrivals;

    public Ranking(int size) {
        this.size = size;
    }

    /** Asked first, so that an item is made only if it will be kept. */
    public boolean admits(double score) {
        return score > bar;
    }

    public void add(double score, T item) {
        kept.add(new Entry<>(score, arrivals++, item));
        if (kept.size() > size) {
            kept.remove();
        }
        if (kept.size() == size) {
            bar = kept.element().score();
        }
    }

    public List<T> highestFirst() {
        return kept.stream().sorted(weakestFirst.reversed()).map(Entry::item).toList();
    }
}
