package io.kitahama.orders.entry;

import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Standing;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.ledger.Cash;
import io.kitahama.limits.Measures;
import io.kitahama.limits.OpeningChecks;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.Exposure;
import io.kitahama.margin.Margins;
import io.kitahama.margin.StalePrices;
import io.kitahama.market.Listings;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.Condition;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.lifecycle.Timetable;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Reservations;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/** What an order must pass: on entry, on an amendment, and again each trading day. The account is locked. */
@Component
@RequiredArgsConstructor
public class OrderChecks {

    /**
     * An order that has passed, and is not yet stored.
     *
     * @param child the completed terms of a reverse order's child
     * @param lots what a closing order takes
     * @param exposure the account before the order, read when it is first needed
     */
    public record Passed(Order order, @Nullable OrderTerms child, List<LotPart> lots, Supplier<Exposure> exposure) {}

    private final RulesInForce rules;
    private final Accounts accounts;
    private final Listings listings;
    private final PriceRules bands;
    private final Measures measures;
    private final Margins margins;
    private final OpeningChecks openingChecks;
    private final Reservations reservations;
    private final PriceProtection protection;
    private final WorkingOrders working;
    private final OrderStore store;

    /** The cash is what the account's lock returned. A closing order is refused for money only at an absurd price. */
    public Passed entry(Cash cash, OrderTicket ticket, Instant now) {
        TicketChecks.check(ticket);
        Series series = ticket.series();
        Effect effect = Objects.requireNonNullElse(ticket.effect(), Effect.OPEN);
        Accounts.Clearance clearance = clearance(cash.account(), effect);
        Standing standing = clearance.standing();
        standing.requireMayOrder(series, ticket.side(), effect);

        var timetable = new Timetable(rules.current(), series);
        timetable.checkTakesOrders(now);
        OrderOrigin origin = standing.house() ? OrderOrigin.HOUSE : OrderOrigin.CUSTOMER;
        Order order = Order.of(cash.account(), origin, ticket, timetable, now);
        listings.require(series, order.checkedFor());
        timetable.checkStillTrades(now);
        timetable.checkEffect(ticket.effect());
        checkTerms(series, order.terms(), timetable, now);
        if (order.condition() == Condition.FOK && order.terms().trigger() == null && !timetable.isContinuous(now)) {
            throw new Refusal("MARKET_CLOSED", "orders.hours.fok");
        }
        OrderTerms child = ticket.child() == null ? null : timetable.completed(ticket.child(), now);
        if (child != null) {
            checkTerms(series, child, timetable, now);
        }
        measures.requirePermitted(series, effect, ticket.quantity());

        List<LotPart> lots = effect == Effect.CLOSE ? lotsFor(order, ticket.lots()) : List.of();
        Supplier<Exposure> exposure = SingletonSupplier.of(() -> margins.exposure(cash, clearance.encumbered()));
        requireMoney(working.of(order), exposure);
        return new Passed(order, child, lots, exposure);
    }

    /** A forced order answers to the market alone: not to the account's standing, nor to the broker's hours. */
    public Passed forced(AccountId account, OrderTicket ticket, Instant now) {
        TicketChecks.check(ticket);
        var timetable = new Timetable(rules.current(), ticket.series());
        timetable.checkStillTrades(now);
        measures.requirePermitted(ticket.series(), Effect.CLOSE, ticket.quantity());
        Order order = Order.of(account, OrderOrigin.FORCED, ticket, timetable, now);
        return new Passed(order, null, lotsFor(order, ticket.lots()), () -> margins.exposure(account));
    }

    /** A smaller quantity is always allowed. A new price or trigger is checked as a new order's is. */
    public void amendment(Order order, Amendment amendment, Instant now) {
        var timetable = new Timetable(rules.current(), order.series());
        timetable.checkTakesOrders(now);
        TicketChecks.check(amendment, order);
        Price price = amendment.price();
        Trigger trigger = amendment.trigger();
        if (price == null && trigger == null) {
            return;
        }
        long quantity = Objects.requireNonNullElse(amendment.quantity(), order.quantity());
        long remaining = quantity - order.quantities().done();
        LocalDate day = timetable.session(now).tradingDay();
        requireStanding(order);
        measures.requirePermitted(order.series(), order.effect(), remaining);
        if (trigger != null) {
            bands.checkTrigger(order.series(), day, trigger);
        }
        if (price != null) {
            bands.check(order.series(), day, price);
        }
        Commitment before = working.of(order);
        Commitment after = working.amended(order, amendment).withQuantity(remaining);
        if (mayCostMore(after, before)) {
            requireMoney(after, SingletonSupplier.of(() -> margins.exposure(order.account())));
        }
    }

    /** Why an order cannot go on into a trading day. Money goes to older orders first. */
    public Optional<Refusal> faultOn(LocalDate tradingDay, Order order) {
        return refusalOf(() -> {
                    requireStanding(order);
                    if (!order.protects()) {
                        order.limitsToCome().forEach(price -> bands.check(order.series(), tradingDay, price));
                    }
                    if (order.effect() == Effect.OPEN) {
                        Exposure older = margins.exposure(order.account())
                                .keeping(each -> Order.idOf(each.holder())
                                        .filter(id -> id > order.id())
                                        .isEmpty());
                        openingChecks.check(older, working.of(order));
                    }
                })
                .filter(fault -> !(fault instanceof StalePrices));
    }

    /** The account for an order that is about to leave. A younger order that is still waiting will be checked in turn. */
    public Supplier<Exposure> exposureBefore(Order order) {
        return SingletonSupplier.of(() -> {
            Set<String> younger = store.waitingBehind(order).stream()
                    .map(key -> Order.HOLDER + key.id())
                    .collect(Collectors.toSet());
            return margins.exposure(order.account()).keeping(each -> !younger.contains(each.holder()));
        });
    }

    /** A restriction or a measure that has come since the order was taken, or money for an opening that has gone. */
    public Optional<Refusal> barToSending(Order order, Commitment leaving, Supplier<Exposure> exposure) {
        return refusalOf(() -> {
            requireStanding(order);
            measures.requirePermitted(order.series(), order.effect(), order.remaining());
            if (leaving.opens()) {
                openingChecks.check(exposure.get(), leaving);
            }
        });
    }

    /** A closing order seldom needs the account's money, so what is held against that is read only if it does. */
    private Accounts.Clearance clearance(AccountId account, Effect effect) {
        return effect == Effect.OPEN
                ? accounts.clearance(account)
                : new Accounts.Clearance(accounts.standing(account), true);
    }

    private void requireMoney(Commitment order, Supplier<Exposure> exposure) {
        if (order.opens()) {
            openingChecks.check(exposure.get(), order);
        } else {
            protection.requireBearable(order, exposure);
        }
    }

    /** A limit that only draws back is always allowed, even in an account that is short of money. */
    private static boolean mayCostMore(Commitment after, Commitment before) {
        boolean furtherLimit =
                after.limit() != null && before.limit() != null && after.side().isWorse(after.limit(), before.limit());
        return furtherLimit || !Objects.equals(after.stop(), before.stop());
    }

    private void requireStanding(Order order) {
        if (order.origin() != OrderOrigin.FORCED) {
            accounts.standing(order.account()).requireMayOrder(order.series(), order.side(), order.effect());
        }
    }

    private static Optional<Refusal> refusalOf(Runnable check) {
        try {
            check.run();
            return Optional.empty();
        } catch (Refusal refusal) {
            return Optional.of(refusal);
        }
    }

    private void checkTerms(Series series, OrderTerms terms, Timetable timetable, Instant now) {
        LocalDate day = timetable.session(now).tradingDay();
        TicketChecks.refuseIf(
                terms.atClose() && !timetable.session(now).hasClosingAuction(), "orders.terms.noClosingAuction");
        Stream.of(terms.price(), terms.twinPrice())
                .filter(Objects::nonNull)
                .forEach(price -> bands.check(series, day, price));
        if (terms.trigger() != null) {
            bands.checkTrigger(series, day, terms.trigger());
        }
    }

    private List<LotPart> lotsFor(Order order, List<LotPart> named) {
        return reservations.choose(order.account(), order.series(), order.side().closes(), order.quantity(), named);
    }
}
