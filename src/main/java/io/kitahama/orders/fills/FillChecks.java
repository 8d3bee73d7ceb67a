package io.kitahama.orders.fills;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.alerts.Disagreements;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.Placement;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.rulebook.Exchange;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/**
 * Checks a fill against its order. One that cannot be right is refused, and so parked. One that is only odd is booked,
 * and staff are told.
 */
@Component
@RequiredArgsConstructor
public class FillChecks {

    /** The code of the refusal of a trade that matches no order or fill. */
    public static final String UNMATCHED = "UNMATCHED_REPORT";

    /** How far the venue's clock may differ from the broker's. */
    private static final Duration CLOCKS_DIFFER = Duration.ofMinutes(5);

    private final RulesInForce rules;
    private final Marks marks;
    private final Disagreements disagreements;
    private final OrderOutbox outbox;
    private final Clock clock;

    /** Refuses a fill that the order cannot take. A correction replaces so many contracts, and a new fill none. */
    public void requireBookable(Order order, long quantity, Price price, long replaced) {
        if (quantity <= 0 || !price.isPositive()) {
            throw new Refusal("INVALID_FILL", "orders.report.notPositive");
        }
        long others = order.quantities().filled() - replaced;
        if (quantity > order.quantity() - others) {
            throw new Refusal("OVERFILL", "orders.report.overfill", quantity, others, order.quantity());
        }
        requireUnsettled(order);
    }

    /** A position in a series whose expiry has been run would never be settled. */
    public void requireUnsettled(Order order) {
        LocalDate expiry = rules.current().expiry(order.series()).sqDay();
        if (marks.lastPublishedDay().filter(day -> !day.isBefore(expiry)).isPresent()) {
            throw new Refusal(
                    "SERIES_SETTLED", "orders.report.settled", order.series().toString());
        }
    }

    /** The venue's time, unless that puts the fill on a trading day on which the order cannot have traded. */
    Instant timeOf(Order order, Instant stated) {
        Instant now = clock.instant();
        Exchange exchange = rules.current().product(order.series()).exchange();
        boolean ahead = stated.isAfter(now.plus(CLOCKS_DIFFER))
                && exchange.tradingDay(stated).isAfter(exchange.tradingDay(now));
        boolean behind = stated.isBefore(order.placedAt().minus(CLOCKS_DIFFER))
                && exchange.tradingDay(stated).isBefore(exchange.tradingDay(order.placedAt()));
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
        Price limit = order.limit() == null ? null : order.worstLimit();
        if (limit != null && order.side().isWorse(fill.price(), limit)) {
            disagreements.raise(
                    order,
                    placement,
                    Message.of("orders.differs.pastLimit", fill.price().toString(), limit.toString()));
        }
        // A late fill may have been overtaken by its own bust or correction, and an order that has ended here may
        // still be working at the venue.
        boolean late = fill.at().plus(Placement.ANSWER_AWAITED).isBefore(clock.instant());
        Long total = fill.total();
        long booked = history.filled(placement.request()) + fill.quantity();
        long voided = history.voided(placement.request());
        if (total != null && total > booked + voided) {
            disagreements.count(order, placement, total, booked);
        } else if (late || !order.placement().isOpenAs(placement) || voided > 0 || (total != null && total != booked)) {
            outbox.inquire(placement);
        }
    }
}
