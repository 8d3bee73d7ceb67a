package io.kitahama.simulation.prices;

import io.kitahama.core.Price;
import io.kitahama.rulebook.Session;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One step of a market that follows bars.
 *
 * @param level of the future that the bars are of
 */
public record MarketMoment(Instant at, Price level, Kind kind) {

    private static final Duration INSTANTLY = Duration.ofSeconds(1);
    private static final Duration SHORTLY = Duration.ofMinutes(1);

    public enum Kind {
        /** Orders are taken, and nobody knows yet where the market will open. */
        PRE_OPEN,
        /** The price of an auction, set just before it. */
        AUCTION,
        TRADING
    }

    /** A trading day in order of time. The books of the first day begin at its open. */
    public static List<MarketMoment> ofDay(Bars bars, LocalDate day, boolean isFirstDay, Price lastClose) {
        List<MarketMoment> moments = new ArrayList<>();
        Price last = lastClose;
        for (Session session : bars.sessions(day, isFirstDay)) {
            List<Bar> within = bars.in(session);
            if (!isFirstDay) {
                moments.add(new MarketMoment(session.start().plus(SHORTLY), last, Kind.PRE_OPEN));
                moments.add(new MarketMoment(
                        session.open().minus(INSTANTLY), within.get(0).open(), Kind.AUCTION));
            }
            Instant closing = session.close().minus(INSTANTLY);
            trading(bars, session)
                    .headMap(closing)
                    .forEach((at, level) -> moments.add(new MarketMoment(at, level, Kind.TRADING)));
            last = within.get(within.size() - 1).close();
            moments.add(new MarketMoment(closing, last, Kind.AUCTION));
        }
        return moments;
    }

    /** Each bar's four prices, spread evenly over the part of it that is within the session. */
    private static SortedMap<Instant, Price> trading(Bars bars, Session session) {
        SortedMap<Instant, Price> levels = new TreeMap<>();
        for (Bar bar : bars.in(session)) {
            Instant from = bar.start().isBefore(session.open()) ? session.open() : bar.start();
            Instant until = bars.endOf(bar).isAfter(session.close()) ? session.close() : bars.endOf(bar);
            Duration third = Duration.between(from, until).dividedBy(3);
            if (!third.isZero()) {
                levels.put(from, bar.open());
                levels.put(from.plus(third), bar.extremes().get(0));
                levels.put(until.minus(third), bar.extremes().get(1));
                levels.put(until.minus(INSTANTLY), bar.close());
            }
        }
        return levels;
    }
}
