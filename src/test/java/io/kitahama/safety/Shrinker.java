package io.kitahama.safety;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds few steps that still fail, by leaving out ever shorter runs of them. */
final class Shrinker {

    private Shrinker() {}

    /** No single step of the result can be left out. */
    static <T> List<T> shortest(List<T> failing, Predicate<List<T>> fails) {
        List<T> steps = failing;
        for (int run = steps.size() / 2; run > 1; run /= 2) {
            steps = withoutRunsOf(run, steps, fails);
        }
        int size;
        do {
            size = steps.size();
            steps = withoutRunsOf(1, steps, fails);
        } while (steps.size() < size);
        return steps;
    }

    private static <T> List<T> withoutRunsOf(int run, List<T> failing, Predicate<List<T>> fails) {
        List<T> steps = failing;
        for (int end = steps.size(); end > 0; end -= run) {
            List<T> fewer = new ArrayList<>(steps);
            fewer.subList(Math.max(0, end - run), end).clear();
            if (fails.test(fewer)) {
                steps = fewer;
            }
        }
        return steps;
    }
}
