package io.kitahama.market;

import io.kitahama.rulebook.Exchange;
import java.time.Duration;
import java.time.Instant;

/** How long a trade stands as its series' last price. */
public final class TradeAge {

    /** A closing auction's trades may be stamped a little after the close. */
    private static final Duration STAMPED_LATE = Duration.ofMinutes(1);

    /** Longer than any closure, and spares the calendar a date that it does not cover. */
    private static final Duration SURELY_OVER = Duration.ofDays(30);

    private TradeAge() {}

    /** Until the first session of the next trading day starts. */
    public static boolean stands(Exchange exchange, Instant tradedAt, Instant now) {
        if (!tradedAt.isBefore(now)) {
            return true;
        }
        if (tradedAt.plus(SURELY_OVER).isBefore(now)) {
            return false;
        }
        Instant inSession = exchange.sessionAt(tradedAt).isPresent() ? tradedAt : tradedAt.minus(STAMPED_LATE);
        Instant close = exchange.daySession(exchange.tradingDay(inSession)).close();
        return now.isBefore(exchange.currentOrNextSession(close).start());
    }

    /** Whether a session is under way that had not begun, with its pre-open, at that instant. */
    public static boolean predatesSession(Exchange exchange, Instant instant, Instant now) {
        return exchange.sessionAt(now)
                .filter(session -> instant.isBefore(session.start()))
                .isPresent();
    }
}
