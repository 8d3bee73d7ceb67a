package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.margin.Commitment;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An order (注文) through its life. It changes only under its account's lock.
 *
 * <p>Its row is also its entry in the {@link OrderOutbox}, while {@link #unsent} is set.
 */
final class Order {

    static final String HOLDER = "order/";

    /** A venue ends an order with its session. The broker steps in only if it has heard nothing by then. */
    static final Duration VENUE_GRACE = Duration.ofMinutes(1);

    /** How long the venue may take over an answer, or over a fill that it has counted. */
    static final Duration ANSWER_AWAITED = Duration.ofSeconds(30);

    /** How often the venue is asked about an order that it should have ended with its session. */
    private static final Duration LOOK_AGAIN = Duration.ofMinutes(5);

    /** A cancel that is refused or unanswered is sent again after this, then after twice as long, and so on. */
    private static final Duration FIRST_CANCEL_REPEAT = Duration.ofSeconds(5);

    private static final int MOST_DOUBLINGS = 6;

    final AccountId account;
    final Series series;
    final Side side;
    final OrderOrigin origin;
    final Instant placedAt;

    /** 0 until it is stored. */
    long id;

    /** Null where it may be stated after the trade, and has not been. */
    @Nullable
    Effect statedEffect;

    @Nullable
    Long parentId;

    @Nullable
    Long childId;

    /** The liquidation that a forced order belongs to. */
    @Nullable
    Long liquidationId;

    OrderTerms terms;
    Tally tally;
    Stage stage = Stage.QUEUED;
    Placement placement = Placement.NONE;
    boolean unsent;

    /** How far a market order may go while it is at the venue. */
    @Nullable
    Reach reach;

    /** The trading day whose price limits and money it was last checked against. */
    LocalDate checkedFor;

    Instant expiresAt;

    /** When the broker must look at it next. */
    @Nullable
    Instant dueAt;

    @Nullable
    Instant triggeredAt;

    @Nullable
    Instant endedAt;

    /** Why it ended. On a live order, why the venue has been asked to cancel it. */
    @Nullable
    Ending ending;

    /** More about the ending, or the venue's reason for refusing a change. */
    @Nullable
    Message note;

    Order(
            AccountId account,
            Series series,
            Side side,
            OrderOrigin origin,
            OrderTerms terms,
            Tally tally,
            Instant placedAt,
            LocalDate checkedFor,
            Instant expiresAt) {
        this.account = account;
        this.series = series;
        this.side = side;
        this.origin = origin;
        this.terms = terms;
        this.tally = tally;
        this.placedAt = placedAt;
        this.checkedFor = checkedFor;
        this.expiresAt = expiresAt;
    }

    /** The closing child of this order, which waits for its fills. */
    Order child(OrderTerms childTerms, long quantity) {
        var child = new Order(
                account,
                series,
                side.opposite(),
                origin,
                childTerms,
                Tally.of(quantity),
                placedAt,
                checkedFor,
                expiresAt);
        child.statedEffect = Effect.CLOSE;
        child.parentId = id;
        child.stage = Stage.AWAITING_PARENT;
        return child;
    }

    /** Unstated, an order opens. */
    Effect effect() {
        return Objects.requireNonNullElse(statedEffect, Effect.OPEN);
    }

    /** Its name as the holder of lots and money. */
    String holder() {
        return HOLDER + id;
    }

    /** The order that a holder's name stands for, if it is an order's. */
    static Optional<Long> idOf(String holder) {
        return holder.startsWith(HOLDER)
                ? Optional.of(Long.valueOf(holder.substring(HOLDER.length())))
                : Optional.empty();
    }

    /** Orders of one family, series and side pay one fee: the parts of a child, and the orders of a liquidation. */
    long familyId() {
        return liquidationId != null ? -liquidationId : Objects.requireNonNullElse(parentId, id);
    }

    /** Whether a fill adds to the same fee as one of that trading day. A liquidation pays once, however long it takes. */
    boolean sharesFee(Execution fill, LocalDate day) {
        return fill.stands()
                && !fill.givenUp()
                && (liquidationId != null || fill.tradingDay().equals(day));
    }

    /** A child has no lots until its parent's fills release it. */
    boolean holdsLots() {
        return effect() == Effect.CLOSE && isLive() && stage != Stage.AWAITING_PARENT;
    }

    /** What may yet trade, as margin and limits count it. The base price is what a trigger's change is measured from. */
    Commitment commitment(Optional<Price> basePrice) {
        return new OrderPrices(
                        terms.type(),
                        terms.price(),
                        intendedPrice(),
                        terms.twinPrice(),
                        worstLimit(),
                        hasUnmetTrigger() ? terms.trigger() : null)
                .commitment(id, series, side, effect(), tally.remaining(), basePrice);
    }

    Condition condition() {
        return Objects.requireNonNull(terms.condition());
    }

    boolean isLive() {
        return stage != Stage.ENDED;
    }

    void requireLive() {
        if (!isLive()) {
            throw new Refusal("ORDER_ENDED", "orders.ended", status().label());
        }
    }

    /** As stored: a live order is {@code WORKING} at every stage. */
    OrderStatus status() {
        if (isLive()) {
            return OrderStatus.WORKING;
        }
        return ending == null ? OrderStatus.FILLED : ending.status();
    }

    boolean hasUnmetTrigger() {
        return terms.trigger() != null && triggeredAt == null;
    }

    boolean watchesItsTrigger() {
        return hasUnmetTrigger() && isLive() && ending == null && stage != Stage.AWAITING_PARENT;
    }

    /** The quantity as it will be once the venue confirms an amendment. */
    long intendedQuantity() {
        Placement.Change change = placement.change();
        return change == null ? tally.quantity() : change.quantity();
    }

    @Nullable
    Price intendedPrice() {
        Placement.Change change = placement.change();
        return change == null ? terms.price() : change.price();
    }

    /** Every limit that it has, or may come to have. */
    List<Price> limitsToCome() {
        return Stream.of(terms.price(), intendedPrice(), triggeredAt == null ? terms.twinPrice() : null)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** The limit at which it would cost the account most: the highest of a buy, the lowest of a sell. */
    @Nullable
    Price worstLimit() {
        return reach != null
                ? reach.price()
                : limitsToCome().stream().reduce(side::worse).orElse(null);
    }

    /** What the venue is told for that limit of the customer's. */
    @Nullable
    Price limitAtVenue(@Nullable Price limit) {
        return reach != null && reach.capped() ? reach.price() : limit;
    }

    /** Whether it is a closing stop or twin that has not fired. Price limits do not end it. */
    boolean protects() {
        return effect() == Effect.CLOSE && hasUnmetTrigger();
    }

    /** Whether it is a closing stop or twin, fired or not. */
    boolean isStopLoss() {
        return effect() == Effect.CLOSE && terms.trigger() != null;
    }

    void hold(Stage waiting, Instant until) {
        stage = waiting;
        dueAt = until.isBefore(expiresAt) ? until : expiresAt;
        unsent = waiting == Stage.VENUE_DOWN;
    }

    void send(Instant sessionEnd) {
        stage = Stage.SENDING;
        placement = placement.next(tally.done(), sessionEnd);
        dueAt = endAtVenue().plus(VENUE_GRACE);
        unsent = true;
    }

    /** The calendar has changed. An order that the broker has is looked at again now. */
    void retime(Instant end, Instant now) {
        expiresAt = end;
        if (!stage.isWithBroker()) {
            Instant latest = end.plus(VENUE_GRACE);
            dueAt = dueAt != null && dueAt.isBefore(latest) ? dueAt : latest;
        } else if (stage != Stage.AWAITING_PARENT) {
            dueAt = now;
        }
    }

    /** When its present stay at the venue should be over. */
    Instant endAtVenue() {
        return placement.sessionEnd().isBefore(expiresAt) ? placement.sessionEnd() : expiresAt;
    }

    /** Whether the broker must step in and cancel it. A forced order's price is stale as soon as it is due. */
    boolean isOverdue(Instant now) {
        boolean graceful = ending == null && stage != Stage.SENDING;
        return liquidationId != null || !now.isBefore(graceful ? expiresAt.plus(VENUE_GRACE) : expiresAt);
    }

    /** Whether the venue should have said more by now. */
    boolean awaitsWord(Instant now) {
        return stage != Stage.AT_VENUE
                || placement.change() != null
                || condition().isImmediate()
                || !now.isBefore(endAtVenue());
    }

    /** It stays at the venue for now. One that may not have left in its session is asked about, not sent into the next. */
    void lookAgain(Instant now, boolean venueCanBeAsked) {
        Instant last = expiresAt.plus(VENUE_GRACE);
        if (now.isBefore(endAtVenue())) {
            dueAt = endAtVenue().plus(VENUE_GRACE);
        } else if (venueCanBeAsked) {
            dueAt = Collections.min(List.of(now.plus(LOOK_AGAIN), last));
            if (stage == Stage.SENDING) {
                stage = Stage.SENT;
                unsent = false;
            }
        } else {
            dueAt = last;
        }
    }

    /** Any word from the venue shows that it has the order. */
    void acknowledged() {
        if (stage == Stage.SENDING || stage == Stage.SENT) {
            stage = Stage.AT_VENUE;
            unsent = unsent && placement.lastRequest() != placement.firstRequest();
        }
    }

    /** At once if the broker has the order. Else it works on until the venue confirms, and a fill wins. */
    void cancel(Ending why, Instant now) {
        Ending first = Objects.requireNonNullElse(ending, why);
        if (stage.isWithBroker()) {
            end(first, now);
        } else if (isLive()) {
            ending = first;
            ask();
            awaitCancel(now);
        }
    }

    /** Its cancel has had no effect so far. One that has not left yet is not asked for twice. */
    void cancelAgain(Instant now) {
        if (unsent) {
            dueAt = now.plus(VENUE_GRACE);
        } else {
            ask();
            awaitCancel(now);
        }
    }

    private void awaitCancel(Instant now) {
        if (placement.finalTotal() == null) {
            int earlierRequests = Math.max(0, placement.lastRequest() - placement.firstRequest() - 1);
            dueAt = now.plus(FIRST_CANCEL_REPEAT.multipliedBy(1L << Math.min(earlierRequests, MOST_DOUBLINGS)));
        }
    }

    void fail(Message fault, Instant now) {
        note = fault;
        cancel(Ending.FAILED_CHECK, now);
    }

    /** The venue should have ended it by now. It is cancelled there, and never sent anew into a later session. */
    void overdue(Ending why, Instant now) {
        if (stage == Stage.SENDING) {
            stage = Stage.SENT;
        }
        dueAt = null;
        cancel(why, now);
    }

    /** At once if the broker has the order, else when the venue confirms. */
    void amend(long quantity, @Nullable Price price) {
        if (stage.isWithBroker()) {
            tally = tally.resized(quantity);
            terms = terms.at(price);
        } else if (isLive() && ending == null) {
            placement = placement.asking(new Placement.Change(quantity, price));
            ask();
        }
    }

    /** A repeat of an older confirmation must not undo a newer one. */
    void replaced(int request, long venueQuantity, @Nullable Price limit) {
        if (placement.change() == null && request != placement.lastRequest()) {
            return;
        }
        tally = tally.resized(Math.min(tally.quantity(), placement.doneBefore() + venueQuantity));
        terms = terms.at(limit == null || reach != null ? terms.price() : limit);
        if (request == placement.lastRequest() || ending != null) {
            placement = placement.asking(null);
            unsent = unsent && ending != null;
        }
    }

    void changeRefused(Message reason) {
        placement = placement.asking(null);
        unsent = false;
        note = reason;
    }

    /** Some venues report the end of a session as a cancel. */
    void cancelledAtVenue(Instant at) {
        if (ending == null && (condition().isImmediate() || at.isBefore(placement.sessionEnd()))) {
            ending = Ending.CANCELLED_BY_VENUE;
        }
    }

    /** The order keeps its lots and money until every fill that the venue counted has arrived. */
    void overAtVenue(long venueTotal, Instant now) {
        placement = placement.overWith(venueTotal);
        dueAt = now.plus(ANSWER_AWAITED);
        unsent = false;
    }

    boolean isAtVenueAs(int request) {
        return isLive() && !stage.isWithBroker() && placement.firstRequest() == request;
    }

    /** The name of its present stay at the venue, or of its last. */
    ClientId firstRequest() {
        return new ClientId(id, placement.firstRequest());
    }

    ClientId lastRequest() {
        return new ClientId(id, placement.lastRequest());
    }

    /** Nothing remains. A fill that crossed a cancel wins, however late it comes. */
    void complete(Instant now) {
        end(tally.filled() < tally.quantity() ? Ending.TRADE_BUSTED : null, Objects.requireNonNullElse(endedAt, now));
        note = null;
    }

    /** Takes back what outlived its session. An amendment that the venue never confirmed applies from here on. */
    void returnToBroker() {
        stage = Stage.QUEUED;
        amend(Math.max(intendedQuantity(), tally.done()), intendedPrice());
        placement = placement.asking(null);
    }

    /** Ends it without the venue's confirmation. A reason that it has already stands. */
    void abandon(Ending why, Instant now) {
        end(Objects.requireNonNullElse(ending, why), now);
    }

    /** The reason is null for an order that has filled. */
    void end(@Nullable Ending why, Instant now) {
        stage = Stage.ENDED;
        ending = why;
        endedAt = now;
        dueAt = null;
        unsent = false;
        placement = placement.asking(null);
    }

    private void ask() {
        placement = placement.withAnotherRequest();
        unsent = true;
    }
}
