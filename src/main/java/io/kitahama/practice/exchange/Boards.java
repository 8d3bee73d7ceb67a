package io.kitahama.practice.exchange;

import io.kitahama.core.Series;
import io.kitahama.market.OutsideQuote;
import io.kitahama.matching.Board;
import io.kitahama.matching.BreakerState;
import io.kitahama.matching.MakerQuote;
import io.kitahama.matching.MarketState;
import io.kitahama.matching.MatchingEngine;
import io.kitahama.matching.ReferenceData;
import io.kitahama.orders.VenueStatus;
import io.kitahama.rulebook.PriceBand;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/**
 * What the practice exchange shows, as of its last stored step. Reading takes no lock, because callers may hold an
 * account's.
 */
@Component
@RequiredArgsConstructor
public class Boards {

    private final PracticeMaker maker;
    private final ReferenceData data;
    private final Clock clock;
    private final Map<Series, Board> shown = new ConcurrentHashMap<>();
    private final Set<Series> asked = ConcurrentHashMap.newKeySet();
    private final Map<Series, OutsideQuote> standing = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();
    private volatile Map<String, BreakerState> breakers = Map.of();

    /** A series that nobody has touched shows the maker's quote, and is followed from then on. */
    public Optional<Board> of(Series series) {
        Board board = shown.get(series);
        if (board != null) {
            return Optional.of(board);
        }
        Instant now = clock.instant();
        MakerQuote quote = maker.quote(series, now);
        if (quote.equals(MakerQuote.NONE)) {
            return Optional.empty();
        }
        asked.add(series);
        return Optional.of(Board.of(series, quote, now));
    }

    /** A quote that a tester has put up, or else the market maker's if it has been moved. */
    Optional<OutsideQuote> outsideQuote(Series series) {
        return Optional.ofNullable(standing.get(series)).or(() -> maker.movedQuote(series));
    }

    /** Rises whenever an outside quote may have changed. */
    long revision() {
        return changes.get() + maker.moves();
    }

    public VenueStatus status(Series series) {
        Instant now = clock.instant();
        BreakerState breaker = breakers.getOrDefault(series.product(), BreakerState.normal(series.product()));
        boolean paused = Optional.ofNullable(shown.get(series))
                .map(Board::pausedUntil)
                .filter(now::isBefore)
                .isPresent();
        LocalDate day = data.rulebook().tradingDay(now);
        Optional<PriceBand> widened = breaker.hasWidened(day)
                ? data.priceLimits(series, day).map(limits -> breaker.band(limits, day))
                : Optional.empty();
        return new VenueStatus(
                paused || breaker.isHalted(now),
                widened.map(PriceBand::lower).orElse(null),
                widened.map(PriceBand::upper).orElse(null));
    }

    /** The series that were asked about since the last call, and have no market yet. */
    List<Series> takeAsked() {
        List<Series> taken = List.copyOf(asked);
        taken.forEach(asked::remove);
        return taken;
    }

    /** Returns the boards that have changed. */
    List<Board> update(MatchingEngine engine, Collection<Series> touched) {
        List<Board> changed = new ArrayList<>();
        for (Series series : touched) {
            noteStanding(series, engine.state(series).filter(MarketState::standing));
            Optional<Board> board = engine.board(series);
            if (board.isEmpty()) {
                shown.remove(series);
            } else if (!board.get().equals(shown.put(series, board.get()))) {
                changed.add(board.get());
            }
        }
        return changed;
    }

    private void noteStanding(Series series, Optional<MarketState> state) {
        OutsideQuote now = state.map(Boards::outsideQuoteOf).orElse(null);
        OutsideQuote before = now == null ? standing.remove(series) : standing.put(series, now);
        if (!Objects.equals(before, now)) {
            changes.incrementAndGet();
        }
    }

    private static OutsideQuote outsideQuoteOf(MarketState state) {
        MarketState.Print print = state.makersPrint();
        return new OutsideQuote(
                state.series(), state.quote().bid(), state.quote().ask(), print.price(), print.at(), true);
    }

    /** Returns whether they have changed. */
    boolean updateBreakers(MatchingEngine engine) {
        Map<String, BreakerState> before = breakers;
        breakers = engine.breakers();
        return !before.equals(breakers);
    }

    /** Starts again from an engine that was read from the database. The series shown so far stay followed. */
    List<Board> restart(MatchingEngine engine) {
        asked.addAll(shown.keySet());
        shown.keySet().retainAll(Set.copyOf(engine.touched()));
        standing.keySet().retainAll(Set.copyOf(engine.touched()));
        changes.incrementAndGet();
        updateBreakers(engine);
        return update(engine, engine.touched());
    }

    void forget() {
        shown.clear();
        asked.clear();
    }
}
