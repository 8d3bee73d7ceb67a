package io.kitahama.simulation.customers;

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
public final class Agenda {

    private final List<Instant> preOpens;
    private final List<Instant> trading;
    private final Map<Instant, List<Consumer<QuoteScreen>>> plans = new HashMap<>();

    /**
     * @param preOpens a time before each session's opening auction
     * @param trading the times of continuous trading, in order
     */
    public Agenda(List<Instant> preOpens, List<Instant> trading) {
        this.preOpens = preOpens;
        this.trading = trading;
    }

    void sometime(Random random, Consumer<QuoteScreen> plan) {
        sometimeBefore(Instant.MAX, random, plan);
    }

    /** Dropped if the market does not trade before then. */
    void sometimeBefore(Instant deadline, Random random, Consumer<QuoteScreen> plan) {
        List<Instant> inTime = trading.stream().takeWhile(deadline::isAfter).toList();
        if (!inTime.isEmpty()) {
            add(inTime.get(random.nextInt(inTime.size())), plan);
        }
    }

    /** At the first trading that is not before that time. */
    public void firstThingFrom(Instant earliest, Consumer<QuoteScreen> plan) {
        trading.stream().dropWhile(earliest::isAfter).findFirst().ifPresent(at -> add(at, plan));
    }

    /** Once, at the first trading at which the screen shows it. */
    void asSoonAs(Predicate<QuoteScreen> condition, Consumer<QuoteScreen> plan) {
        var done = new AtomicBoolean();
        Consumer<QuoteScreen> watch = screen -> {
            if (condition.test(screen) && !done.getAndSet(true)) {
                plan.accept(screen);
            }
        };
        trading.forEach(at -> add(at, watch));
    }

    void beforeEachOpen(Consumer<QuoteScreen> plan) {
        preOpens.forEach(at -> add(at, plan));
    }

    public void carryOut(Instant at, QuoteScreen screen) {
        plans.getOrDefault(at, List.of()).forEach(plan -> plan.accept(screen));
    }

    private void add(Instant at, Consumer<QuoteScreen> plan) {
        plans.computeIfAbsent(at, unplanned -> new ArrayList<>()).add(plan);
    }
}
