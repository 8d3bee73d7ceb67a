package io.kitahama.orders.lifecycle;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.Condition;
import io.kitahama.orders.Ending;
import io.kitahama.orders.Execution;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.Stage;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.VenueRequest;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An order (注文) through its life. It changes only under its account's lock. Its dealings with the venue are in its
 * {@link Placement}. Only that and the classes which store and show it use its fields.
 */
public final class Order {

    public static final String HOLDER = "order/";

    final AccountId account;
    final Series series;
    final Side side;
    final OrderOrigin origin;
    final Instant placedAt;
    final Placement placement = new Placement(this);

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
    Quantities quantities;
    Stage stage = Stage.QUEUED;
    /** How far a market order may go while it is at the venue. */
    @Nullable
    PriceBound bound;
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
            Quantities quantities,
            Instant placedAt,
            LocalDate checkedFor,
            Instant expiresAt) {
        this.account = account;
        this.series = series;
        this.side = side;
        this.origin = origin;
        this.terms = terms;
        this.quantities = quantities;
        this.placedAt = placedAt;
        this.checkedFor = checkedFor;
        this.expiresAt = expiresAt;
    }

    /** The order that a ticket given now makes. Refuses a date that it cannot be valid until. */
    public static Order of(
            AccountId account, OrderOrigin origin, OrderTicket ticket, Timetable timetable, Instant now) {
        OrderTerms terms = timetable.completed(ticket.terms(), now);
        timetable.checkDate(terms, now);
        var order = new Order(
                account,
                ticket.series(),
                ticket.side(),
                origin,
                terms,
                Quantities.of(ticket.quantity()),
                now,
                timetable.session(now).tradingDay(),
                timetable.expiry(terms, now));
        order.statedEffect = ticket.effect();
        return order;
    }

    /** The closing child of this order, which waits for its fills. */
    public Order child(OrderTerms childTerms, long quantity) {
        var child = new Order(
                account,
                series,
                side.opposite(),
                origin,
                childTerms,
                Quantities.of(quantity),
                placedAt,
                checkedFor,
                expiresAt);
        child.statedEffect = Effect.CLOSE;
        child.parentId = id;
        child.stage = Stage.AWAITING_PARENT;
        return child;
    }

    public long id() {
        return id;
    }

    public AccountId account() {
        return account;
    }

    public Series series() {
        return series;
    }

    public Side side() {
        return side;
    }

    public OrderOrigin origin() {
        return origin;
    }

    public Instant placedAt() {
        return placedAt;
    }

    public Placement placement() {
        return placement;
    }

    public OrderTerms terms() {
        return terms;
    }

    public Quantities quantities() {
        return quantities;
    }

    public Stage stage() {
        return stage;
    }

    public LocalDate checkedFor() {
        return checkedFor;
    }

    public Instant expiresAt() {
        return expiresAt;
    }

    public @Nullable Long childId() {
        return childId;
    }

    public @Nullable Ending ending() {
        return ending;
    }

    public @Nullable Effect statedEffect() {
        return statedEffect;
    }

    /** The whole quantity, with what has filled. */
    public long quantity() {
        return quantities.ordered();
    }

    public long remaining() {
        return quantities.remaining();
    }

    /** Null for a market order. */
    public @Nullable Price limit() {
        return terms.price();
    }

    /** An order opens unless it is stated to close. */
    public Effect effect() {
        return Objects.requireNonNullElse(statedEffect, Effect.OPEN);
    }

    public Condition condition() {
        return Objects.requireNonNull(terms.condition());
    }

    public VenueRequest.Capacity capacity() {
        return origin == OrderOrigin.HOUSE ? VenueRequest.Capacity.HOUSE : VenueRequest.Capacity.CUSTOMER;
    }

    /** Its name as the holder of lots and money. */
    public String holder() {
        return HOLDER + id;
    }

    /** The order that a holder's name stands for, if it is an order's. */
    public static Optional<Long> idOf(String holder) {
        return holder.startsWith(HOLDER)
                ? Optional.of(Long.valueOf(holder.substring(HOLDER.length())))
                : Optional.empty();
    }

    public boolean liquidates() {
        return liquidationId != null;
    }

    /** Orders of one family, series and side pay one fee: the parts of a child, and the orders of a liquidation. */
    public long familyId() {
        return liquidationId != null ? -liquidationId : Objects.requireNonNullElse(parentId, id);
    }

    /** Whether a fill adds to the same fee as one of that trading day. A liquidation pays once, however long it takes. */
    public boolean sharesFee(Execution fill, LocalDate day) {
        return fill.stands()
                && !fill.givenUp()
                && (liquidates() || fill.tradingDay().equals(day));
    }

    /** A child has no lots until its parent's fills release it. */
    public boolean holdsLots() {
        return effect() == Effect.CLOSE && isLive() && stage != Stage.AWAITING_PARENT;
    }

    public boolean isLive() {
        return stage != Stage.ENDED;
    }

    public void requireLive() {
        if (!isLive()) {
            throw new Refusal("ORDER_ENDED", "orders.ended", status().label());
        }
    }

    /** Whether it has not left, so that the broker can change or end it without asking the venue. */
    public boolean isWithBroker() {
        return stage.compareTo(Stage.VENUE_DOWN) <= 0;
    }

    public boolean isDue(Instant now) {
        return dueAt != null && !dueAt.isAfter(now);
    }

    /** As stored: a live order is {@code WORKING} at every stage. */
    public OrderStatus status() {
        if (isLive()) {
            return OrderStatus.WORKING;
        }
        return ending == null ? OrderStatus.FILLED : ending.status();
    }

    public boolean hasUnmetTrigger() {
        return terms.trigger() != null && triggeredAt == null;
    }

    public boolean watchesItsTrigger() {
        return hasUnmetTrigger() && isLive() && ending == null && stage != Stage.AWAITING_PARENT;
    }

    /** Whether it is a closing stop or twin, triggered or not. */
    public boolean isStopLoss() {
        return effect() == Effect.CLOSE && terms.trigger() != null;
    }

    /** Whether it is a stop loss that has not been triggered. Price limits do not end such an order. */
    public boolean protects() {
        return isStopLoss() && hasUnmetTrigger();
    }

    /** Every limit that it has, or may come to have. */
    public List<Price> limitsToCome() {
        return Stream.of(terms.price(), placement.intendedPrice(), triggeredAt == null ? terms.twinPrice() : null)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** The limit at which it would cost the account most: the highest of a buy, the lowest of a sell. */
    public @Nullable Price worstLimit() {
        return bound != null
                ? bound.price()
                : limitsToCome().stream().reduce(side::worse).orElse(null);
    }

    public void state(Effect effect) {
        statedEffect = effect;
    }

    public void explain(Message reason) {
        note = reason;
    }

    public void markChecked(LocalDate tradingDay) {
        checkedFor = tradingDay;
    }

    public void markTriggered(Instant now) {
        triggeredAt = now;
    }

    /** Keeps it with the broker until then, or until it expires. */
    public void hold(Stage waiting, Instant until) {
        stage = waiting;
        dueAt = until.isBefore(expiresAt) ? until : expiresAt;
        placement.unsent = waiting == Stage.VENUE_DOWN;
    }

    /** A child's validity runs from the fill of its parent. */
    public void release(Timetable timetable, Instant now) {
        expiresAt = timetable.expiry(terms, now);
        checkedFor = timetable.session(now).tradingDay();
    }

    /** The calendar has changed. An order that the broker has is looked at again now. */
    public void retime(LocalDate tradingDay, Instant end, Instant now) {
        checkedFor = checkedFor.isAfter(tradingDay) ? tradingDay : checkedFor;
        expiresAt = end;
        if (!isWithBroker()) {
            Instant latest = end.plus(Placement.VENUE_GRACE);
            dueAt = dueAt != null && dueAt.isBefore(latest) ? dueAt : latest;
        } else if (stage != Stage.AWAITING_PARENT) {
            dueAt = now;
        }
    }

    /** Takes its owner's amendment, which has passed the checks. The trigger is the broker's, so it changes at once. */
    public void amend(Amendment amendment) {
        note = null;
        if (amendment.trigger() != null) {
            reprice(terms.price(), amendment.trigger());
        }
        long quantity = Objects.requireNonNullElse(amendment.quantity(), quantities.ordered());
        Price price = amendment.price() == null ? terms.price() : amendment.price();
        if (quantity != quantities.ordered() || !Objects.equals(price, terms.price())) {
            amend(quantity, price);
        }
    }

    /** At once if the broker has the order, else when the venue confirms. */
    public void amend(long quantity, @Nullable Price price) {
        if (isWithBroker()) {
            restate(quantity, price);
        } else if (isLive() && ending == null) {
            placement.askToChange(quantity, price);
        }
    }

    /** Takes another quantity and limit, without asking the venue. */
    public void restate(long quantity, @Nullable Price price) {
        quantities.resize(quantity);
        reprice(price, terms.trigger());
    }

    /** At once if the broker has the order. Else it works on until the venue confirms, and may still fill. */
    public void cancel(Ending why, Instant now) {
        Ending first = Objects.requireNonNullElse(ending, why);
        if (isWithBroker()) {
            end(first, now);
        } else if (isLive()) {
            ending = first;
            placement.askToCancel(now);
        }
    }

    /** Cancels an order that no longer passes its checks. */
    public void fail(Message fault, Instant now) {
        note = fault;
        cancel(Ending.FAILED_CHECK, now);
    }

    /** Nothing remains to fill. It counts as filled even if it had been cancelled, and the last fill came late. */
    public void complete(Instant now) {
        end(
                quantities.filled() < quantities.ordered() ? Ending.TRADE_BUSTED : null,
                Objects.requireNonNullElse(endedAt, now));
        note = null;
    }

    /** Ends it without the venue's confirmation. If it was being cancelled, that reason stands. */
    public void abandon(Ending why, Instant now) {
        end(Objects.requireNonNullElse(ending, why), now);
    }

    /** The reason is null for an order that has filled. */
    public void end(@Nullable Ending why, Instant now) {
        stage = Stage.ENDED;
        ending = why;
        endedAt = now;
        dueAt = null;
        placement.unsent = false;
        placement.change = null;
    }

    private void reprice(@Nullable Price price, @Nullable Trigger trigger) {
        terms = new OrderTerms(
                terms.type(),
                price,
                terms.condition(),
                terms.validUntil(),
                terms.atClose(),
                trigger,
                terms.twinPrice());
    }
}
