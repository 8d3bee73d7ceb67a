package io.kitahama.orders;

import io.kitahama.market.RulesInForce;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Reservations;
import io.kitahama.rulebook.Session;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Decides where an order goes next: to wait, to the venue, or to its end. The caller holds the account's lock. */
@Component
class Router {

    private final RulesInForce rules;
    private final OrderChecks checks;
    private final OrderStore store;
    private final OrderKeeper keeper;
    private final OrderOutbox outbox;
    private final Reservations reservations;
    private final Departures departures;
    private final Inquiries inquiries;
    private final Disagreements disagreements;

    Router(
            RulesInForce rules,
            OrderChecks checks,
            OrderStore store,
            OrderKeeper keeper,
            OrderOutbox outbox,
            Reservations reservations,
            Departures departures,
            Inquiries inquiries,
            Disagreements disagreements) {
        this.rules = rules;
        this.checks = checks;
        this.store = store;
        this.keeper = keeper;
        this.outbox = outbox;
        this.reservations = reservations;
        this.departures = departures;
        this.inquiries = inquiries;
        this.disagreements = disagreements;
    }

    /** For an order that has just passed its checks. */
    void enter(OrderChecks.Passed passed, Instant now) {
        Order order = passed.order();
        sessionToSendTo(order, now).ifPresent(session -> departures.send(order, session, passed.exposure(), now));
    }

    /** For an order that has been waiting with the broker. */
    void route(Order order, Instant now) {
        sessionToSendTo(order, now).ifPresent(session -> departures.checkAndSend(order, session, now));
    }

    /** Holds an order against a new trading day's price limits and money, and ends it if it fails. */
    void recheck(Order order, LocalDate tradingDay, Instant now) {
        order.checkedFor = tradingDay;
        checks.faultOn(tradingDay, order).ifPresent(fault -> order.fail(fault.reason(), now));
    }

    /** Its trigger is met: a stop is sent, and a twin takes its second limit. */
    void fire(Order order, Instant now) {
        order.triggeredAt = now;
        if (order.terms.type() == OrderType.TWIN) {
            departures.takeSecondLimit(order, now);
        } else {
            departures.keepWithinLimits(order, now);
        }
        if (order.stage.isWithBroker()) {
            route(order, now);
        }
    }

    /** Its time has come: to be sent, checked again, asked about, cancelled again or ended. */
    void due(Order order, Instant now) {
        Long counted = order.placement.finalTotal();
        if (order.stage.isWithBroker()) {
            route(order, now);
        } else if (counted != null) {
            order.dueAt = null;
            disagreements.count(
                    order, order.firstRequest(), counted, order.tally.done() - order.placement.doneBefore());
        } else if (order.ending != null && now.isBefore(order.expiresAt)) {
            order.cancelAgain(now);
            inquiries.ask(order);
            if (order.liquidationId != null) {
                disagreements.unanswered(order);
            }
        } else if (order.isOverdue(now)) {
            order.overdue(lapse(order, now), now);
            inquiries.ask(order);
        } else {
            if (order.awaitsWord(now)) {
                inquiries.ask(order);
            }
            order.lookAgain(now, outbox.venueCanBeAsked());
        }
    }

    /** After a report: ends the order, or takes it back for its next session, if the venue is done with it. */
    void conclude(Order order, Instant now) {
        boolean returned = order.isLive() && !order.stage.isWithBroker() && order.placement.isComplete(order.tally);
        if (returned) {
            order.returnToBroker();
        }
        if (order.tally.remaining() == 0) {
            order.complete(now);
        } else if (returned && order.ending != null) {
            order.end(order.ending, now);
        } else if (returned) {
            route(order, now);
        }
    }

    /** A parent's fill releases as much of its child, to close the very lot that the fill opened. */
    void releaseChild(Order parent, Execution fill, Instant now) {
        if (parent.childId == null) {
            return;
        }
        // The child is checked against the account's working orders, among which the filled part no longer is.
        store.update(parent);
        keeper.changeLocked(parent.childId, child -> {
            if (child.stage != Stage.AWAITING_PARENT) {
                return;
            }
            long waiting = child.tally.quantity();
            List<LotPart> lot = List.of(new LotPart(fill.tradeId(), Math.min(waiting, fill.quantity())));
            if (fill.quantity() < waiting) {
                Order part = parent.child(child.terms, fill.quantity());
                child.amend(waiting - fill.quantity(), child.terms.price());
                // It is stored first, as routing may have to name it.
                keeper.add(part, List.of());
                keeper.changeLocked(part.id, stored -> release(stored, lot, now));
            } else {
                release(child, lot, now);
            }
        });
    }

    /** Empty if the order cannot leave now, and has been held or ended instead. It never goes twice to one session. */
    private Optional<Session> sessionToSendTo(Order order, Instant now) {
        Timetable timetable = timetable(order);
        Instant from = now.isBefore(order.placement.sessionEnd()) ? order.placement.sessionEnd() : now;
        if (!from.isBefore(order.expiresAt) || timetable.hasEnded(from)) {
            order.end(lapse(order, from), now);
            return Optional.empty();
        }
        Session session = timetable.session(from);
        if (!now.isBefore(session.start()) && order.checkedFor.isBefore(session.tradingDay())) {
            recheck(order, session.tradingDay(), now);
        }
        if (!order.isLive()) {
            return Optional.empty();
        }
        Instant sendingTime = Timetable.sendingTime(session, order.terms);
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

    /** A child's validity runs from its release. */
    private void release(Order child, List<LotPart> lot, Instant now) {
        Timetable timetable = timetable(child);
        child.expiresAt = timetable.expiry(child.terms, now);
        child.checkedFor = timetable.session(now).tradingDay();
        route(child, now);
        reservations.reserve(child.account, child.holder(), child.holdsLots() ? lot : List.of());
    }

    /** The firm's order leaves only after every customer's on the same side has. */
    private boolean mustYieldToCustomer(Order order) {
        return order.origin == OrderOrigin.HOUSE
                && !store.keys("""
                        unsent = true and stage in ('VENUE_DOWN', 'SENDING') and origin <> 'HOUSE'
                        and series = ? and side = ? limit 1""", order.series, order.side).isEmpty();
    }

    Ending lapse(Order order, Instant at) {
        return timetable(order).hasEnded(at) ? Ending.SERIES_ENDED : Ending.TIME_UP;
    }

    private Timetable timetable(Order order) {
        return new Timetable(rules.current(), order.series);
    }
}
