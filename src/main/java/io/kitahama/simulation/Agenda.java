package io.kitahama.simulation;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What customers mean to do on one trading day, by the time at which they will look at the screen. */
final class Agenda {

    private final List<Instant> preOpens;
    private final List<Instant> trading;
    private final Map<Instant, List<Consumer<Chain>>> plans = new HashMap<>();

    /**
     * @param preOpens a time before each session's opening auction
     * @param trading the times of continuous trading, in order
     */
    Agenda(List<Instant> preOpens, List<Instant> trading) {
        this.preOpens = preOpens;
        this.trading = trading;
    }

    void sometime(Random random, Consumer<Chain> plan) {
        sometimeBefore(Instant.MAX, random, plan);
    }

    /** Dropped if the market does not trade before then. */
    void sometimeBefore(Instant deadline, Random random, Consumer<Chain> plan) {
        List<Instant> inTime = trading.stream().takeWhile(deadline::isAfter).toList();
        if (!inTime.isEmpty()) {
            add(inTime.get(random.nextInt(inTime.size())), plan);
        }
    }

    /** At the first trading that is not before that time. */
    void firstThingFrom(Instant earliest, Consumer<Chain> plan) {
        trading.stream().dropWhile(earliest::isAfter).findFirst().ifPresent(at -> add(at, plan));
    }

    /** Once, at the first trading at which the screen shows it. */
    void asSoonAs(Predicate<Chain> condition, Consumer<Chain> plan) {
        var done = new AtomicBoolean();
        Consumer<Chain> watch = chain -> {
            if (condition.test(chain) && !done.getAndSet(true)) {
                plan.accept(chain);
            }
        };
        trading.forEach(at -> add(at, watch));
    }

    void beforeEachOpen(Consumer<Chain> plan) {
        preOpens.forEach(at -> add(at, plan));
    }

    void carryOut(Instant at, Chain chain) {
        plans.getOrDefault(at, List.of()).forEach(plan -> plan.accept(chain));
    }

    private void add(Instant at, Consumer<Chain> plan) {
        plans.computeIfAbsent(at, unplanned -> new ArrayList<>()).add(plan);
    }
}
