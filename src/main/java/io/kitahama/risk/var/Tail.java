package io.kitahama.risk.var;

/**
 * Finds the mean of the worst losses by selection. One thread's workspace.
 *
 * <p>Scenarios lie in the order of their moves, so a portfolio's worst are mostly at the ends, or around one peak. A
 * short walk from there gives a bar that the whole tail must reach, and one pass keeps what clears it. The order is
 * only a hint: the result is the same without it.
 */
public final class Tail {

    private static final int SAMPLE_STRIDE = 32;

    private final double[] candidates;

    public Tail(int capacity) {
        candidates = new double[capacity];
    }

    /** At least 0. */
    public double riskOf(double[] losses, ScenarioSet set) {
        double risk = set.ranked() == 0 ? 0 : mean(losses, set.ranked(), set.tailSize());
        for (int fixed = set.ranked(); fixed < set.size(); fixed++) {
            risk = Math.max(risk, losses[fixed]);
        }
        return Math.max(0, risk);
    }

    /** Of the {@code size} largest among the first {@code count}. */
    public double mean(double[] losses, int count, int size) {
        double bar = barFromEnds(losses, count, size);
        int peak = 0;
        double highest = bar;
        for (int sample = size; sample < count - size; sample += SAMPLE_STRIDE) {
            if (losses[sample] > highest) {
                highest = losses[sample];
                peak = sample;
            }
        }
        if (peak > 0) {
            bar = Math.max(bar, barAround(losses, peak, size));
        }
        int kept = 0;
        for (int scenario = 0; scenario < count; scenario++) {
            if (losses[scenario] > bar) {
                candidates[kept++] = losses[scenario];
            }
        }
        if (kept > size) {
            moveLargestToFront(kept, size);
            kept = size;
        }
        double sum = (size - kept) * bar;
        for (int place = 0; place < kept; place++) {
            sum += candidates[place];
        }
        return sum / size;
    }

    /** The least of {@code size} losses, taken one by one from whichever end has the larger. */
    private static double barFromEnds(double[] losses, int count, int size) {
        int low = 0;
        int high = count - 1;
        double bar = Double.POSITIVE_INFINITY;
        for (int taken = 0; taken < size; taken++) {
            double next = losses[low] >= losses[high] ? losses[low++] : losses[high--];
            if (next < bar) {
                bar = next;
            }
        }
        return bar;
    }

    /** Likewise, outward from a peak that is at least {@code size} from either end. */
    private static double barAround(double[] losses, int peak, int size) {
        int low = peak;
        int high = peak + 1;
        double bar = Double.POSITIVE_INFINITY;
        for (int taken = 0; taken < size; taken++) {
            double next = losses[low] >= losses[high] ? losses[low--] : losses[high++];
            if (next < bar) {
                bar = next;
            }
        }
        return bar;
    }

    /** Hoare's selection. */
    private void moveLargestToFront(int count, int size) {
        int first = 0;
        int last = count - 1;
        while (first < last) {
            double pivot = candidates[size - 1];
            int low = first;
            int high = last;
            while (low <= high) {
                while (candidates[low] > pivot) {
                    low++;
                }
                while (candidates[high] < pivot) {
                    high--;
                }
                if (low <= high) {
                    double swapped = candidates[low];
                    candidates[low++] = candidates[high];
                    candidates[high--] = swapped;
                }
            }
            if (high < size - 1) {
                first = low;
            }
            if (low > size - 1) {
                last = high;
            }
        }
    }
}
