package io.kitahama.orders.lifecycle;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.orders.Ending;
import io.kitahama.orders.Stage;
import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueRequest.TimeInForce;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An order's present stay at the venue, or its last. A dated order has one in each session, for what then remains.
 *
 * <p>Requests are numbered through the order's life, and a placement is named after the one that began it.
 */
public final class Placement {

    /** A venue ends an order with its session. The broker steps in only if it has heard nothing this long after. */
    public static final Duration VENUE_GRACE = Duration.ofMinutes(1);

    /** How long the venue may take over an answer, or over a fill that it has counted. */
    public static final Duration ANSWER_AWAITED = Duration.ofSeconds(30);

    /** How often the venue is asked about an order that it should have ended with its session. */
    private static final Duration LOOK_AGAIN = Duration.ofMinutes(5);

    /** A cancel that is refused or unanswered is sent again after this, then after twice as long, and so on. */
    private static final Duration FIRST_CANCEL_REPEAT = Duration.ofSeconds(5);

    private static final int MOST_DOUBLINGS = 6;

    /** The order's whole quantity, and its limit, as they are to be. */
    public record Change(long quantity, @Nullable Price price) {}

    private final Order order;

    /** 0 before the order first leaves. */
    int firstRequest;

    int lastRequest;
    long doneBefore;
    Instant sessionEnd = Instant.EPOCH;

    @Nullable
    Change change;

    @Nullable
    Long finalTotal;
    /** While this is set, the order's row is also its entry in the outbox. */
    boolean unsent;

    Placement(Order order) {
        this.order = order;
    }

    /** The number of the request that began it. */
    public int number() {
        return firstRequest;
    }

    public ClientId name() {
        return new ClientId(order.id, firstRequest);
    }

    /** It may be a cancel or a replace. */
    public ClientId lastRequest() {
        return new ClientId(order.id, lastRequest);
    }

    /** What earlier placements matched. */
    public long doneBefore() {
        return doneBefore;
    }

    /** What this one has matched, by the books. */
    public long done() {
        return order.quantities.done() - doneBefore;
    }

    public Instant sessionEnd() {
        return sessionEnd;
    }

    /** The amendment that the venue has been asked for, and has not confirmed. */
    public @Nullable Change change() {
        return change;
    }

    /** The venue's count of fills, once it has said that the placement is over. */
    public @Nullable Long finalTotal() {
        return finalTotal;
    }

    public boolean isUnsent() {
        return unsent;
    }

    /** The order's quantity as it will be once the venue confirms an amendment. */
    public long intendedQuantity() {
        return change == null ? order.quantities.ordered() : change.quantity();
    }

    public @Nullable Price intendedPrice() {
        return change == null ? order.terms.price() : change.price();
    }

    /** Whether the order is with the venue now, under that name. */
    public boolean isOpenAs(ClientId name) {
        return isOpen() && firstRequest == name.request();
    }

    /** Whether the venue has ended it, and every fill that the venue counted has arrived. */
    public boolean isComplete() {
        return isOpen() && finalTotal != null && done() >= finalTotal;
    }

    /** When it should be over. */
    public Instant end() {
        return sessionEnd.isBefore(order.expiresAt) ? sessionEnd : order.expiresAt;
    }

    /** Whether the broker must step in and cancel it. A liquidation's price is stale as soon as its order is due. */
    public boolean isOverdue(Instant now) {
        boolean graceful = order.ending == null && order.stage != Stage.SENDING;
        return order.liquidates() || !now.isBefore(graceful ? order.expiresAt.plus(VENUE_GRACE) : order.expiresAt);
    }

    /** Whether the venue should have reported more by now. */
    public boolean lacksReport(Instant now) {
        return order.stage != Stage.AT_VENUE
                || change != null
                || order.condition().isImmediate()
                || !now.isBefore(end());
    }

    /** What the venue has still to be told, in order. */
    public List<VenueRequest> unsentRequests() {
        List<VenueRequest> requests = new ArrayList<>();
        if (!unsent || order.isWithBroker()) {
            return requests;
        }
        String first = name().toString();
        String last = lastRequest().toString();
        if (order.stage == Stage.SENDING) {
            requests.add(new VenueRequest.New(
                    first,
                    order.series,
                    order.side,
                    order.quantities.ordered() - doneBefore,
                    capped(order.terms.price()),
                    timeInForce(),
                    order.terms.atClose(),
                    order.capacity()));
        }
        if (order.ending != null) {
            requests.add(new VenueRequest.Cancel(last, first));
        } else if (change != null) {
            requests.add(new VenueRequest.Replace(last, first, change.quantity() - doneBefore, capped(change.price())));
        }
        return requests;
    }

    /** Begins the order's next placement, in the session that ends then. Only a market order has a bound. */
    public void begin(Instant until, @Nullable PriceBound bound) {
        lastRequest++;
        firstRequest = lastRequest;
        doneBefore = order.quantities.done();
        sessionEnd = until;
        change = null;
        finalTotal = null;
        unsent = true;
        order.bound = bound;
        order.stage = Stage.SENDING;
        order.dueAt = end().plus(VENUE_GRACE);
    }

    /** Begins the one placement of a liquidation's order, which is cancelled once its price is stale. */
    public void beginFor(long liquidationId, Instant until, Instant staleAt) {
        begin(until, null);
        order.liquidationId = liquidationId;
        order.dueAt = staleAt;
    }

    void askToChange(long quantity, @Nullable Price price) {
        change = new Change(quantity, price);
        ask();
    }

    void askToCancel(Instant now) {
        ask();
        if (finalTotal == null) {
            int earlierRequests = Math.max(0, lastRequest - firstRequest - 1);
            order.dueAt = now.plus(FIRST_CANCEL_REPEAT.multipliedBy(1L << Math.min(earlierRequests, MOST_DOUBLINGS)));
        }
    }

    /** The cancel has had no effect so far. One that has not left yet is not asked for twice. */
    public void cancelAgain(Instant now) {
        if (unsent) {
            order.dueAt = now.plus(VENUE_GRACE);
        } else {
            askToCancel(now);
        }
    }

    /** The venue should have ended the order by now. It is cancelled there, and not sent anew into a later session. */
    public void cancelOverdue(Ending why, Instant now) {
        if (order.stage == Stage.SENDING) {
            order.stage = Stage.SENT;
        }
        order.dueAt = null;
        order.cancel(why, now);
    }

    /**
     * Sets the next time to look. An order that may not have left in its session is asked about, not sent into the
     * next.
     */
    public void lookAgain(Instant now, boolean venueCanBeAsked) {
        Instant last = order.expiresAt.plus(VENUE_GRACE);
        if (now.isBefore(end())) {
            order.dueAt = end().plus(VENUE_GRACE);
        } else if (venueCanBeAsked) {
            order.dueAt = Collections.min(List.of(now.plus(LOOK_AGAIN), last));
            if (order.stage == Stage.SENDING) {
                order.stage = Stage.SENT;
                unsent = false;
            }
        } else {
            order.dueAt = last;
        }
    }

    /** Only a report or staff can move the order on now. */
    public void stopLooking() {
        order.dueAt = null;
    }

    /** Any report about the order shows that the venue has it. */
    public void acknowledged() {
        if (order.stage == Stage.SENDING || order.stage == Stage.SENT) {
            order.stage = Stage.AT_VENUE;
            unsent = unsent && lastRequest != firstRequest;
        }
    }

    /** The venue has confirmed an amendment. A repeat of an older confirmation must not undo a newer one. */
    public void replaced(ClientId request, long venueQuantity, @Nullable Price limit) {
        boolean latest = request.request() == lastRequest;
        if (change == null && !latest) {
            return;
        }
        order.restate(
                Math.min(order.quantities.ordered(), doneBefore + venueQuantity),
                limit == null || order.bound != null ? order.terms.price() : limit);
        if (latest || order.ending != null) {
            change = null;
            unsent = unsent && order.ending != null;
        }
    }

    public void changeRefused(Message reason) {
        change = null;
        unsent = false;
        order.note = reason;
    }

    /** Some venues report the end of a session as a cancel. That is not the venue's own decision. */
    public void cancelled(Instant at) {
        if (order.ending == null && (order.condition().isImmediate() || at.isBefore(sessionEnd))) {
            order.ending = Ending.CANCELLED_BY_VENUE;
        }
    }

    /** The venue has ended it. The order keeps its lots and money until every fill that the venue counted has arrived. */
    public void over(long venueTotal, Instant now) {
        finalTotal = venueTotal;
        unsent = false;
        order.dueAt = now.plus(ANSWER_AWAITED);
    }

    /** Takes back what outlived its session. An amendment that the venue never confirmed applies from here on. */
    public void returnToBroker() {
        order.stage = Stage.QUEUED;
        order.restate(Math.max(intendedQuantity(), order.quantities.done()), intendedPrice());
        change = null;
    }

    /** The venue never took this twin. It waits for its trigger, which may send it to the same session again. */
    public void returnToItsTrigger(Instant now) {
        returnToBroker();
        order.hold(Stage.AWAITING_TRIGGER, sessionEnd);
        sessionEnd = now;
    }

    private boolean isOpen() {
        return order.isLive() && !order.isWithBroker();
    }

    private void ask() {
        lastRequest++;
        unsent = true;
    }

    private @Nullable Price capped(@Nullable Price limit) {
        return order.bound != null && order.bound.capped() ? order.bound.price() : limit;
    }

    /** A venue keeps an order for one session, so a longer one is sent again in each. */
    private TimeInForce timeInForce() {
        return switch (order.condition()) {
            case FAK -> TimeInForce.FAK;
            case FOK -> TimeInForce.FOK;
            case SESSION, DATE, THROUGH_NIGHT -> TimeInForce.SESSION;
        };
    }
}
