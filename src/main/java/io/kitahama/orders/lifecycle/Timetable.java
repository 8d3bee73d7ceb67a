package io.kitahama.orders.lifecycle;

import io.kitahama.core.Effect;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.orders.Condition;
import io.kitahama.orders.OrderTerms;
import io.kitahama.rulebook.Exchange;
import io.kitahama.rulebook.Phase;
import io.kitahama.rulebook.PhaseChange;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.Session;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** When orders in one series are taken, when they leave for the venue, and when they end. */
public final class Timetable {

    private final Rulebook rulebook;
    private final Series series;
    private final Product product;
    private final Exchange exchange;
    private final Instant tradingEnds;

    /** Refuses a product or month that the rulebook does not know. */
    public Timetable(Rulebook rulebook, Series series) {
        this.rulebook = rulebook;
        this.series = series;
        this.product = rulebook.product(series);
        this.exchange = product.exchange();
        this.tradingEnds = product.expiry(series.period()).tradingEnds();
    }

    /** The session under way, or else the next. */
    public Session session(Instant now) {
        return exchange.currentOrNextSession(now);
    }

    public boolean isContinuous(Instant now) {
        return product.phaseAt(series.period(), now) == Phase.CONTINUOUS;
    }

    public boolean hasEnded(Instant now) {
        return !now.isBefore(tradingEnds);
    }

    public Instant nextPhase(Instant now) {
        return exchange.nextChange(now).at();
    }

    /** An order leaves in the pre-open, to be in the opening auction; one for the close leaves in the pre-close. */
    public static Instant sendingTime(Session session, OrderTerms terms) {
        return session.changes().stream()
                .filter(change -> terms.atClose() && change.phase() == Phase.PRE_CLOSE)
                .map(PhaseChange::at)
                .findFirst()
                .orElse(session.start());
    }

    /** A fill that is stamped just after its session's closing auction still belongs to that session. */
    public LocalDate tradingDayOfFill(Instant at, Instant sessionEnd) {
        boolean betweenSessions = exchange.sessionAt(at).isEmpty();
        return exchange.tradingDay(betweenSessions && at.isAfter(sessionEnd) ? sessionEnd : at);
    }

    /** Fills in an unstated condition by the venue's custom. */
    public OrderTerms completed(OrderTerms terms, Instant now) {
        if (terms.condition() != null) {
            return terms;
        }
        boolean runsOn = exchange.sessionOrderEnds(now).isAfter(session(now).close());
        return terms.with(runsOn ? Condition.THROUGH_NIGHT : Condition.SESSION);
    }

    /** When an order that is given now ends. It never outlives its series. */
    public Instant expiry(OrderTerms terms, Instant now) {
        Instant end = session(now).close();
        if (terms.validUntil() != null) {
            end = endOf(terms.validUntil());
        } else if (terms.condition() == Condition.THROUGH_NIGHT) {
            end = exchange.sessionOrderEnds(now);
        }
        return end.isAfter(tradingEnds) ? tradingEnds : end;
    }

    /** Refuses an order or an amendment in a no-order window. */
    public void checkTakesOrders(Instant now) {
        exchange.noOrderWindowAt(now).ifPresent(window -> {
            throw new Refusal(
                    "MARKET_CLOSED",
                    "orders.hours.window",
                    window.from().toString(),
                    window.until().toString());
        });
    }

    public void checkStillTrades(Instant now) {
        if (hasEnded(now)) {
            throw new Refusal("MARKET_CLOSED", "orders.hours.ended", series.toString());
        }
    }

    public void checkEffect(@Nullable Effect effect) {
        if (effect == null && !exchange.takesEffectAfterTrade()) {
            throw new Refusal("INVALID_ORDER", "orders.terms.effect");
        }
    }

    /** Refuses a date whose day session is over, or that is too far ahead. */
    void checkDate(OrderTerms terms, Instant now) {
        LocalDate date = terms.validUntil();
        if (date == null) {
            return;
        }
        LocalDate today = rulebook.date(now);
        LocalDate first = session(now).tradingDay();
        LocalDate last = today.plusDays(rulebook.broker(today).longestOrderDays());
        if (date.isBefore(first) || date.isAfter(last)) {
            throw new Refusal("INVALID_ORDER", "orders.terms.dateRange", first.toString(), last.toString());
        }
    }

    /**
     * The close of the date's day session. A holiday falls back to the business day before; a day that did not open
     * moves on.
     */
    private Instant endOf(LocalDate date) {
        return exchange.daySession(rulebook.calendar().asPlanned().onOrBefore(date))
                .close();
    }
}
