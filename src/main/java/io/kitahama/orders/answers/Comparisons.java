package io.kitahama.orders.answers;

import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.orders.Ending;
import io.kitahama.orders.Stage;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueReport.Standing;
import io.kitahama.orders.VenueReport.State;
import io.kitahama.orders.alerts.Disagreements;
import io.kitahama.orders.fills.ExecutionStore;
import io.kitahama.orders.fills.FillHistory;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.Placement;
import io.kitahama.orders.outbox.InquiryStore;
import io.kitahama.orders.routing.Departures;
import io.kitahama.orders.routing.OrderNotices;
import io.kitahama.orders.routing.Router;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Compares the venue's account of an order with the books. The order follows the venue where that needs no guess, and
 * staff are told of the rest. No fill is booked from it, as a count of fills has no prices.
 * The caller holds the account's lock.
 */
@Component
@RequiredArgsConstructor
class Comparisons {

    /** An average is compared to the last digit that the venue gives, but not past this. */
    private static final BigDecimal FINEST_AVERAGE = new BigDecimal("0.0001");

    private final ExecutionStore executions;
    private final VenueAnswers answers;
    private final Router router;
    private final InquiryStore inquiries;
    private final Disagreements disagreements;
    private final OrderNotices notices;
    private final Clock clock;
    private final Departures departures;

    void compare(Order order, ClientId placement, Standing standing) {
        long askedAfter = inquiries.answered(placement);
        boolean present = order.placement().isOpenAs(placement);
        if (standing.state() == State.UNKNOWN || standing.state() == State.WITHHELD) {
            // Nothing is learnt if the venue has told its end already, or the order is still to leave.
            if (present && order.placement().finalTotal() == null && order.stage() != Stage.SENDING) {
                withoutFigures(order, standing);
            }
            return;
        }
        FillHistory fills = executions.history(order);
        compareFills(order, placement, standing, fills);
        if (present) {
            order.placement().acknowledged();
            compareTerms(order, standing, askedAfter, standing.filled() == fills.filled(placement.request()));
            follow(order, standing, fills.voided(placement.request()));
        } else if (isWorking(standing.state())) {
            disagreements.raise(order, placement, Message.of("orders.differs.stillWorking"));
        }
    }

    /** The venue may have filled an order and then forgotten it, so staff hear of each that it does not know. */
    private void withoutFigures(Order order, Standing standing) {
        Instant now = clock.instant();
        if (standing.state() == State.WITHHELD) {
            disagreements.unanswered(order);
        } else if (order.stage() == Stage.SENT && order.protects() && order.ending() == null) {
            disagreements.raise(order, Message.of("orders.differs.targetNotReceived"));
            departures.targetRejected(order, Ending.NOT_RECEIVED.words(), now);
        } else if (order.stage() == Stage.SENT) {
            disagreements.raise(order, Message.of("orders.differs.notReceived"));
            if (order.effect() == Effect.CLOSE && order.ending() == null) {
                order.explain(Message.of("orders.ending.stillOpen"));
            }
            order.abandon(Ending.NOT_RECEIVED, now);
        } else if (now.isBefore(order.placement().end())) {
            disagreements.raise(order, Message.of("orders.differs.forgotten"));
        } else {
            disagreements.raise(order, Message.of("orders.differs.unconfirmed"));
            order.explain(Message.of("orders.ending.unconfirmed"));
            order.abandon(router.lapse(order, now), now);
        }
    }

    private void compareFills(Order order, ClientId placement, Standing standing, FillHistory fills) {
        long booked = fills.filled(placement.request());
        BigDecimal stated = standing.average();
        if (standing.filled() != booked) {
            disagreements.count(order, placement, standing.filled(), booked);
        } else if (stated != null && booked > 0) {
            BigDecimal average =
                    fills.points(placement.request()).divide(BigDecimal.valueOf(booked), MathContext.DECIMAL64);
            if (average.subtract(stated).abs().compareTo(stated.ulp().max(FINEST_AVERAGE)) >= 0) {
                String ours = average.setScale(FINEST_AVERAGE.scale(), RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString();
                disagreements.raise(
                        order, placement, Message.of("orders.differs.average", stated.toPlainString(), ours));
            }
        }
    }

    private void compareTerms(Order order, Standing standing, long askedAfter, boolean fillsAgree) {
        if (standing.state() == State.CHANGING || standing.state() == State.REJECTED) {
            return;
        }
        Placement placement = order.placement();
        // Some venues give the quantity of an order that they have cancelled as what it filled.
        boolean stated = standing.state() == State.WORKING || standing.state() == State.FILLED;
        Long venueQuantity = stated ? standing.quantity() : null;
        Price venueLimit = stated && order.limit() != null ? standing.limit() : null;
        long quantity = venueQuantity == null ? order.quantity() : placement.doneBefore() + venueQuantity;
        Price limit = venueLimit == null ? order.limit() : venueLimit;
        Placement.Change awaited = placement.change();
        if (stated && new Placement.Change(quantity, limit).equals(awaited)) {
            placement.replaced(placement.lastRequest(), quantity - placement.doneBefore(), limit);
        } else if (quantity != order.quantity() || !Objects.equals(limit, order.limit())) {
            restate(order, quantity, limit);
        } else if (awaited != null
                && standing.state() == State.WORKING
                && askedAfter == placement.lastRequest().request()) {
            amendmentLost(order, awaited);
        } else if (standing.state() == State.WORKING && fillsAgree) {
            compareRemaining(order, standing.remaining());
        }
    }

    /** The customer can ask for an amendment again, but a twin's trigger fires only once. */
    private void amendmentLost(Order order, Placement.Change lost) {
        if (order.isStopLoss() && !order.hasUnmetTrigger() && order.ending() == null) {
            disagreements.raise(order, Message.of("orders.differs.stopLost"));
            order.amend(lost.quantity(), lost.price());
        } else {
            String request = order.placement().lastRequest().toString();
            disagreements.raise(order, Message.of("orders.differs.amendmentLost", request));
            answers.changeFailed(order, Message.of("orders.amendmentLost"));
        }
    }

    /**
     * Only the remaining quantity shows a fill that was lost together with its bust, or a bust whose quantity went back
     * into the book.
     */
    private void compareRemaining(Order order, @Nullable Long atVenue) {
        if (atVenue != null && atVenue != order.remaining()) {
            disagreements.raise(order, Message.of("orders.differs.remaining", atVenue, order.remaining()));
        }
    }

    /**
     * The order takes the venue's terms if they are no larger and no worse than the customer's. Staff settle any
     * others.
     */
    private void restate(Order order, long quantity, @Nullable Price limit) {
        Price own = order.limit();
        boolean follows = quantity > 0
                && quantity >= order.quantities().done()
                && quantity <= order.quantity()
                && (limit == null || own == null || !order.side().isWorse(limit, own));
        Message theirs = terms(quantity, limit);
        String key = follows ? "orders.differs.restated" : "orders.differs.terms";
        disagreements.raise(order, Message.of(key, theirs, terms(order.quantity(), own)));
        if (follows) {
            order.restate(quantity, limit);
            notices.restated(order, theirs);
        }
    }

    private void follow(Order order, Standing standing, long voided) {
        State state = standing.state();
        if (state == State.REJECTED && standing.filled() == 0) {
            answers.rejected(order, new VenueReport.Rejected(standing.orderId(), standing.at(), standing.remark()));
        } else if (!isWorking(state)) {
            if (state != State.EXPIRED && state != State.FILLED) {
                order.placement().cancelled(standing.at());
            }
            order.placement().over(standing.filled() + voided, clock.instant());
        }
    }

    private static boolean isWorking(State state) {
        return state == State.WORKING || state == State.CHANGING;
    }

    private static Message terms(long quantity, @Nullable Price limit) {
        return limit == null
                ? Message.of("orders.differs.atMarket", quantity)
                : Message.of("orders.differs.atLimit", quantity, limit.toString());
    }
}
