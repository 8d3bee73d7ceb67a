package io.kitahama.orders;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.Exchange;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import org.springframework.stereotype.Component;

/**
 * Holds a fill against its order. What cannot be the customer's is refused, and so parked; what is only odd is booked,
 * and staff are told.
 */
@Component
class FillChecks {

    private static final Duration CLOCKS_DIFFER = Duration.ofMinutes(5);

    private final RulesInForce rules;
    private final Marks marks;
    private final Disagreements disagreements;
    private final Inquiries inquiries;
    private final Clock clock;

    FillChecks(RulesInForce rules, Marks marks, Disagreements disagreements, Inquiries inquiries, Clock clock) {
        this.rules = rules;
        this.marks = marks;
        this.disagreements = disagreements;
        this.inquiries = inquiries;
        this.clock = clock;
    }

    /** For a fill that takes the place of so many contracts; a new one replaces none. */
    void requireBookable(Order order, long quantity, Price price, long replaced) {
        if (quantity <= 0 || !price.isPositive()) {
            throw new Refusal("INVALID_FILL", "orders.report.notPositive");
        }
        long others = order.tally.filled() - replaced;
        if (quantity > order.tally.quantity() - others) {
            throw new Refusal("OVERFILL", "orders.report.overfill", quantity, others, order.tally.quantity());
        }
        requireUnsettled(order);
    }

    /** A position in a series whose expiry has been run would never be settled. */
    void requireUnsettled(Order order) {
        LocalDate expiry = rules.current().expiry(order.series).sqDay();
        if (marks.lastPublishedDay().filter(day -> !day.isBefore(expiry)).isPresent()) {
            throw new Refusal("SERIES_SETTLED", "orders.report.settled", order.series.toString());
        }
    }

    /** The venue's time, unless that puts the fill on a trading day on which the order cannot have traded. */
    Instant timeOf(Order order, Instant stated) {
        Instant now = clock.instant();
        Exchange exchange = rules.current().product(order.series).exchange();
        boolean ahead = stated.isAfter(now.plus(CLOCKS_DIFFER))
                && exchange.tradingDay(stated).isAfter(exchange.tradingDay(now));
        boolean behind = stated.isBefore(order.placedAt.minus(CLOCKS_DIFFER))
                && exchange.tradingDay(stated).isBefore(exchange.tradingDay(order.placedAt));
        return ahead || behind ? now : stated;
    }

    /** For a fill from the venue that is about to be booked. */
    void inspect(Order order, ClientId placement, VenueReport.Filled fill, FillHistory history) {
        if (!timeOf(order, fill.at()).equals(fill.at())) {
            disagreements.raise(
                    order,
                    placement,
                    Message.of(
                            "orders.differs.time",
                            Message.time(fill.at(), rules.current().zone())));
        }
        Price limit = order.terms.price() == null ? null : order.worstLimit();
        if (limit != null && order.side.isWorse(fill.price(), limit)) {
            disagreements.raise(
                    order,
                    placement,
                    Message.of("orders.differs.pastLimit", fill.price().toString(), limit.toString()));
        }
        // A late fill may have been overtaken by its own bust or correction. An order given up here may still work.
        boolean late = fill.at().plus(Order.ANSWER_AWAITED).isBefore(clock.instant());
        Long total = fill.total();
        long booked = history.filled(placement.request()) + fill.quantity();
        long voided = history.voided(placement.request());
        if (total != null && total > booked + voided) {
            disagreements.count(order, placement, total, booked);
        } else if (late
                || !order.isAtVenueAs(placement.request())
                || voided > 0
                || (total != null && total != booked)) {
            inquiries.ask(placement);
        }
    }
}
