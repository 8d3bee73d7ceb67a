package io.kitahama.simulation.prices;

import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Timeline;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.simulation.broker.Operators;
import io.kitahama.simulation.broker.Simulated;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Random;

/** Moves the demo's market. The day session passes in real time while the index wanders, and nights are skipped. */
@Simulated
public class MovingMarket implements BackgroundWork {

    private static final Duration STEP = Duration.ofSeconds(2);
    private static final Duration AFTER_THE_OPEN = Duration.ofMinutes(15);
    private static final double MOVE_PER_STEP = 0.0002;

    private final Clock clock;
    private final Timeline timeline;
    private final RulesInForce rules;
    private final Marks marks;
    private final PracticeExchange exchange;
    private final Operators operators;
    private final Random random = new Random();
    private double nikkei;
    private boolean started;

    MovingMarket(
            Clock clock,
            Timeline timeline,
            RulesInForce rules,
            Marks marks,
            PracticeExchange exchange,
            Operators operators) {
        this.clock = clock;
        this.timeline = timeline;
        this.rules = rules;
        this.marks = marks;
        this.exchange = exchange;
        this.operators = operators;
    }

    public synchronized void start() {
        SettlementPrice future =
                marks.last().orElseThrow().snapshot().prices().rowsOf("NK225F").get(0);
        nikkei = Objects.requireNonNullElse(future.underlying(), future.price()).doubleValue();
        started = true;
        poll();
    }

    @Override
    public Duration pause() {
        return STEP;
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @Override
    public synchronized void poll() {
        if (!started) {
            return;
        }
        Rulebook rulebook = rules.current();
        LocalDate day = rulebook.calendar().next(marks.lastPublishedDay().orElseThrow());
        if (clock.instant().isAfter(rulebook.dayClose(day))) {
            closeDay(day, rulebook);
            return;
        }
        advanceToAtLeast(rulebook.dayOpen(day).plus(AFTER_THE_OPEN));
        nikkei *= 1 + MOVE_PER_STEP * random.nextGaussian();
        GeneratedMarket.INDEXES.forEach(
                underlying -> exchange.moveTo(underlying, GeneratedMarket.level(underlying, nikkei)));
    }

    private void closeDay(LocalDate day, Rulebook rulebook) {
        advanceToAtLeast(Operators.filesArrive(day, rulebook));
        for (Product product : rulebook.products()) {
            boolean expires = product.listedOn(rulebook.calendar().previous(day)).stream()
                    .anyMatch(expiry -> expiry.sqDay().equals(day));
            if (expires && GeneratedMarket.INDEXES.contains(product.underlying())) {
                operators.enterSq(product.underlying(), day, GeneratedMarket.level(product.underlying(), nikkei));
            }
        }
        operators.closeDay(day, new GeneratedMarket(rulebook).priceFile(day, nikkei));
    }

    private void advanceToAtLeast(Instant instant) {
        Instant next = clock.instant().plus(STEP);
        timeline.advanceTo(next.isBefore(instant) ? instant : next);
    }
}
