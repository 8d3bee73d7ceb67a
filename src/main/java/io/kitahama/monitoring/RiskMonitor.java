package io.kitahama.monitoring;

import io.kitahama.core.Price;
import io.kitahama.market.Marks;
import io.kitahama.monitoring.book.BookSweep;
import io.kitahama.monitoring.book.CustomerBook;
import io.kitahama.monitoring.book.LiveBook;
import io.kitahama.monitoring.book.LiveMarket;
import io.kitahama.monitoring.book.LiveMarkets;
import io.kitahama.monitoring.warnings.Warnings;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Recovery;
import io.kitahama.risk.Shock;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/**
 * Revalues the whole book as prices move, on a thread of its own and without any account's lock. It only watches and
 * warns: calls come from the nightly mark alone.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class RiskMonitor implements BackgroundWork, MeterBinder {

    /** A larger book rests between rounds, for three times as long as a round took. */
    private static final int SMALL_BOOK = 20_000;

    private static final int REST_FACTOR = 3;
    private static final Duration LONGEST_ROUND = Duration.ofSeconds(30);

    /**
     * The book at one moment.
     *
     * @param markDay the trading day of the prices that the moves are measured from
     * @param nearest the accounts nearest a call or deepest in one, by equity over maintenance margin
     */
    public record Reading(Instant at, LocalDate markDay, List<Move> moves, Totals totals, List<AccountRisk> nearest) {}

    /** An underlying's nearest future now, and its move since the mark in percent. */
    public record Move(String underlying, Price level, BigDecimal percent) {}

    private final Clock clock;
    private final Marks marks;
    private final LiveBook book;
    private final LiveMarkets markets;
    private final Warnings warnings;
    private volatile @Nullable Reading latest;
    private volatile long restUntil = System.nanoTime();

    /**
     * Revalues the book and sends the warnings due, unless a large book has just been done. Refuses before any prices.
     */
    public Reading reading() {
        Reading known = latest;
        return known != null && System.nanoTime() - restUntil < 0 ? known : revalue();
    }

    private synchronized Reading revalue() {
        if (latest != null && latest.totals().accounts() > SMALL_BOOK) {
            // Others read the last round's figures meanwhile, and do not queue for rounds of their own.
            restUntil = System.nanoTime() + LONGEST_ROUND.toNanos();
        }
        CustomerBook accounts = book.current();
        long start = System.nanoTime();
        LiveMarket market = markets.now();
        BookSweep sweep = BookSweep.of(accounts, market, warnings.levelsToWatch());
        long end = System.nanoTime();
        List<Move> moves = market.levels().entrySet().stream()
                .map(level -> new Move(
                        level.getKey(),
                        level.getValue(),
                        Shock.percent(market.shockOf(level.getKey()).move())))
                .toList();
        Reading reading =
                new Reading(clock.instant(), market.model().prices().day(), moves, sweep.totals(), sweep.nearest());
        latest = reading;
        restUntil = sweep.totals().accounts() > SMALL_BOOK ? end + REST_FACTOR * (end - start) : end;
        warnings.send(sweep.toWarn());
        return reading;
    }

    @Override
    public void poll() {
        if (marks.last().isPresent()) {
            reading();
        }
    }

    @Override
    public Duration pause() {
        return Duration.ofSeconds(2);
    }

    /** Each instance has its own copy to keep up. A warning's reference makes it go out once. */
    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        gauge(registry, "calls", "Accounts that a mark at current prices would call", Totals::calls);
        gauge(registry, "uncovered", "Accounts whose loss at current prices is beyond their margin", Totals::uncovered);
        gauge(registry, "unpriced", "Accounts that the monitor cannot price", Totals::unpriced);
    }

    private void gauge(MeterRegistry registry, String name, String description, ToLongFunction<Totals> figure) {
        Gauge.builder(
                        "kitahama.monitor." + name,
                        () -> Optional.ofNullable(latest)
                                .map(reading -> (double) figure.applyAsLong(reading.totals()))
                                .orElse(Double.NaN))
                .description(description)
                .register(registry);
    }

    @EventListener(Recovery.class)
    void forget() {
        latest = null;
    }
}
