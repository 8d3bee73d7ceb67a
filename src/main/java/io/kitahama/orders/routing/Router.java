package io.kitahama.orders.routing;

import io.kitahama.market.RulesInForce;
import io.kitahama.orders.Ending;
import io.kitahama.orders.Execution;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.Stage;
import io.kitahama.orders.alerts.Disagreements;
import io.kitahama.orders.entry.OrderChecks;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.lifecycle.Placement;
import io.kitahama.orders.lifecycle.Timetable;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Reservations;
import io.kitahama.rulebook.Session;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Decides where an order goes next: to wait, to the venue, or to its end. The caller holds the account's lock. */
@Component
@RequiredArgsConstructor
public class Router {

    private final RulesInForce rules;
    private final OrderChecks checks;
    private final OrderStore store;
    private final OrderKeeper keeper;
    private final OrderOutbox outbox;
    private final Reservations reservations;
    private final Departures departures;
    private final Disagreements disagreements;

    /** For an order that has just passed its checks. */
    public void enter(OrderChecks.Passed passed, Instant now) {
        Order order = passed.order();
        sessionToSendTo(order, now).ifPresent(session -> departures.send(order, session, passed.exposure(), now));
    }

    /** For an order that has been waiting with the broker. */
    public void route(Order order, Instant now) {
        sessionToSendTo(order, now).ifPresent(session -> departures.checkAndSend(order, session, now));
    }

    /** Holds an order against a new trading day's price limits and money, and ends it if it fails. */
    public void recheck(Order order, LocalDate tradingDay, Instant now) {
        order.markChecked(tradingDay);
        checks.faultOn(tradingDay, order).ifPresent(fault -> order.fail(fault.reason(), now));
    }

    /** Its trigger is met: a stop is sent, and a twin takes its second limit. */
    public void fire(Order order, Instant now) {
        order.markTriggered(now);
        if (order.terms().type() == OrderType.TWIN) {
            departures.takeSecondLimit(order, now);
        } else {
            departures.keepWithinLimits(order, now);
        }
        if (order.isWithBroker()) {
            route(order, now);
        }
    }

    /** Its time has come: to be sent, checked again, asked about, cancelled again or ended. */
    public void due(Order order, Instant now) {
        Placement placement = order.placement();
        Long counted = placement.finalTotal();
        if (order.isWithBroker()) {
            route(order, now);
        } else if (counted != null) {
            placement.stopLooking();
            disagreements.count(order, placement.name(), counted, placement.done());
        } else if (order.ending() != null && now.isBefore(order.expiresAt())) {
            placement.cancelAgain(now);
            outbox.inquire(order);
            if (order.liquidates()) {
                disagreements.unanswered(order);
            }
        } else if (placement.isOverdue(now)) {
            placement.cancelOverdue(lapse(order, now), now);
            outbox.inquire(order);
        } else {
            if (placement.lacksReport(now)) {
                outbox.inquire(order);
            }
            placement.lookAgain(now, outbox.venueCanBeAsked());
        }
    }

    /** After a report: ends the order, or takes it back for its next session, if the venue is done with it. */
    public void conclude(Order order, Instant now) {
        boolean returned = order.placement().isComplete();
        if (returned) {
            order.placement().returnToBroker();
        }
        if (order.remaining() == 0) {
            order.complete(now);
        } else if (returned && order.ending() != null) {
            order.end(order.ending(), now);
        } else if (returned) {
            route(order, now);
        }
    }

    /** A parent's fill releases as much of its child, to close the very lot that the fill opened. */
    public void releaseChild(Order parent, Execution fill, Instant now) {
        Long childId = parent.childId();
        if (childId == null) {
            return;
        }
        // The child is checked against the account's working orders, among which the filled part no longer is.
        store.update(List.of(parent));
        keeper.changeLocked(childId, child -> {
            if (child.stage() != Stage.AWAITING_PARENT) {
                return;
            }
            long waiting = child.quantity();
            List<LotPart> lot = List.of(new LotPart(fill.tradeId(), Math.min(waiting, fill.quantity())));
            if (fill.quantity() < waiting) {
                Order part = parent.child(child.terms(), fill.quantity());
                child.amend(waiting - fill.quantity(), child.limit());
                // It is stored first, as routing may have to name it.
                keeper.add(part, List.of());
                keeper.changeLocked(part.id(), stored -> release(stored, lot, now));
            } else {
                release(child, lot, now);
            }
        });
    }

    /** Empty if the order cannot leave now, and has been held or ended instead. It never goes twice to one session. */
    private Optional<Session> sessionToSendTo(Order order, Instant now) {
        Timetable timetable = timetable(order);
        Instant lastSessionEnd = order.placement().sessionEnd();
        Instant from = now.isBefore(lastSessionEnd) ? lastSessionEnd : now;
        if (!from.isBefore(order.expiresAt()) || timetable.hasEnded(from)) {
            order.end(lapse(order, from), now);
            return Optional.empty();
        }
        Session session = timetable.session(from);
        if (!now.isBefore(session.start()) && order.checkedFor().isBefore(session.tradingDay())) {
            recheck(order, session.tradingDay(), now);
        }
        if (!order.isLive()) {
            return Optional.empty();
        }
        Instant sendingTime = Timetable.sendingTime(session, order.terms());
        if (departures.waitsForItsTrigger(order, session, now)) {
            order.hold(Stage.AWAITING_TRIGGER, timetable.nextPhase(now));
        } else if (now.isBefore(sendingTime)) {
            order.hold(Stage.QUEUED, sendingTime);
        } else if (!outbox.venueIsUp() || mustYieldToCustomer(order)) {
            order.hold(Stage.VENUE_DOWN, session.close());
        } else {
            return Optional.of(session);
        }
        return Optional.empty();
    }

    private void release(Order child, List<LotPart> lot, Instant now) {
        child.release(timetable(child), now);
        route(child, now);
        reservations.reserve(child.account(), child.holder(), child.holdsLots() ? lot : List.of());
    }

    /** The firm's order leaves only after every customer's on the same side has. */
    private boolean mustYieldToCustomer(Order order) {
        return order.origin() == OrderOrigin.HOUSE && store.customerHasUnsent(order.series(), order.side());
    }

    /** Why an order whose time has run out ends. */
    public Ending lapse(Order order, Instant at) {
        return timetable(order).hasEnded(at) ? Ending.SERIES_ENDED : Ending.TIME_UP;
    }

    private Timetable timetable(Order order) {
        return new Timetable(rules.current(), order.series());
    }
}
