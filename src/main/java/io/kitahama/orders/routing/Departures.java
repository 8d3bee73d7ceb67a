package io.kitahama.orders.routing;

import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Side;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.Exposure;
import io.kitahama.margin.StalePrices;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.Condition;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.Stage;
import io.kitahama.orders.entry.OrderChecks;
import io.kitahama.orders.entry.PriceProtection;
import io.kitahama.orders.entry.PriceRules;
import io.kitahama.orders.entry.WorkingOrders;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.PriceBound;
import io.kitahama.orders.lifecycle.Timetable;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.platform.Installation;
import io.kitahama.rulebook.Phase;
import io.kitahama.rulebook.PhaseChange;
import io.kitahama.rulebook.PriceBand;
import io.kitahama.rulebook.Session;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/**
 * Checks an order once more before it leaves for the venue. The market and the account may both have changed since
 * it was taken. The caller holds the account's lock.
 */
@Component
public class Departures {
    private static final Duration WAIT_IN_A_HALT = Duration.ofMinutes(1);
    private static final Duration WAIT_FOR_REOPENING = Duration.ofSeconds(5);

    /** In real time an auction's prices take a moment to arrive. */
    private static final Duration AUCTION_PRICES_ARRIVE = Duration.ofSeconds(2);

    private final RulesInForce rules;
    private final OrderChecks checks;
    private final PriceProtection protection;
    private final PriceRules bands;
    private final WorkingOrders working;
    private final OrderOutbox outbox;
    private final OrderNotices notices;
    private final Duration afterAnAuction;

    Departures(
            RulesInForce rules,
            OrderChecks checks,
            PriceProtection protection,
            PriceRules bands,
            WorkingOrders working,
            OrderOutbox outbox,
            OrderNotices notices,
            Installation installation) {
        this.rules = rules;
        this.checks = checks;
        this.protection = protection;
        this.bands = bands;
        this.working = working;
        this.outbox = outbox;
        this.notices = notices;
        this.afterAnAuction = installation.isLive() ? AUCTION_PRICES_ARRIVE : Duration.ZERO;
    }

    /** A stop waits. So does a closing twin whose first limit is outside the price limits, so that its stop stays alive. */
    boolean waitsForItsTrigger(Order order, Session session, Instant now) {
        if (order.terms().type() == OrderType.STOP) {
            return order.hasUnmetTrigger();
        }
        Price target = order.limit();
        if (!order.protects() || target == null || now.isBefore(session.start())) {
            return false;
        }
        Optional<PriceBand> missed = bands.band(order.series(), session.tradingDay())
                .filter(band -> band.isPassedBy(order.side().opposite(), target));
        missed.ifPresent(band -> notices.targetSuspended(order, session.tradingDay(), band));
        return missed.isPresent();
    }

    /** For an order that has waited. A halt, a ban or a silent feed keeps it waiting; any other bar ends it. */
    void checkAndSend(Order order, Session session, Instant now) {
        Supplier<Exposure> exposure = checks.exposureBefore(order);
        Optional<Refusal> bar = checks.barToSending(order, working.of(order), exposure);
        if (bar.isEmpty()) {
            drawInClosingLimit(order, exposure, now);
            send(order, session, exposure, now);
        } else if (bar.get() instanceof StalePrices || bar.get().code().equals("MARKET_CLOSED")) {
            order.hold(Stage.QUEUED, now.plus(WAIT_IN_A_HALT));
        } else {
            order.fail(bar.get().reason(), now);
        }
    }

    /** For an order that has passed its checks. A customer's market order goes only as far as the account can bear. */
    void send(Order order, Session session, Supplier<Exposure> exposure, Instant now) {
        if (order.limit() != null || order.origin() == OrderOrigin.FORCED) {
            order.placement().begin(session.close(), null);
            return;
        }
        Optional<PriceBound> bound = protection.boundOf(working.of(order), session.tradingDay(), exposure);
        Optional<Instant> afterTheAuction =
                bound.filter(far -> avoidsAuctions(order, far)).flatMap(far -> continuousTrading(order, session, now));
        if (afterTheAuction.isPresent()) {
            order.hold(Stage.QUEUED, afterTheAuction.get());
        } else {
            order.placement().begin(session.close(), bound.orElse(null));
        }
    }

    /** A twin's trigger is met. If the venue has it already, its new limit is checked here, as it will not leave again. */
    void takeSecondLimit(Order twin, Instant now) {
        Price wanted = withinLimits(twin, Objects.requireNonNull(twin.terms().twinPrice()), now);
        if (twin.isWithBroker()) {
            twin.amend(twin.placement().intendedQuantity(), wanted);
            return;
        }
        Supplier<Exposure> exposure = checks.exposureBefore(twin);
        Commitment next = working.of(twin).at(wanted);
        Optional<Refusal> bar = next.opens() ? checks.barToSending(twin, next, exposure) : Optional.empty();
        if (bar.isPresent()) {
            twin.fail(bar.get().reason(), now);
        } else {
            twin.amend(twin.placement().intendedQuantity(), next.opens() ? wanted : bearable(twin, wanted, exposure));
        }
    }

    /**
     * The venue has turned down a closing twin's first limit. Its stop stays, and the next session tries the limit
     * again.
     */
    public void targetRejected(Order twin, Message reason, Instant now) {
        twin.placement().returnToItsTrigger(now);
        notices.targetRejected(twin, reason);
    }

    /** A stop's trigger is met. It may have been given on a day with other price limits. */
    void keepWithinLimits(Order stop, Instant now) {
        Price limit = stop.limit();
        if (limit != null) {
            stop.amend(stop.placement().intendedQuantity(), withinLimits(stop, limit, now));
        }
    }

    /** The venue would refuse a limit beyond the day's price limit. At that price limit it trades the same. */
    private Price withinLimits(Order order, Price limit, Instant now) {
        LocalDate day =
                new Timetable(rules.current(), order.series()).session(now).tradingDay();
        return bands.band(order.series(), day)
                .filter(band -> band.isPassedBy(order.side(), limit))
                .map(band -> band.worstFor(order.side()))
                .orElse(limit);
    }

    /** Ending a closing order would leave the risk that it was meant to remove, so its limit is drawn in instead. */
    private void drawInClosingLimit(Order order, Supplier<Exposure> exposure, Instant now) {
        Price limit = order.limit();
        if (limit != null && order.effect() == Effect.CLOSE && order.origin() != OrderOrigin.FORCED) {
            Price wanted = order.protects() ? withinLimits(order, limit, now) : limit;
            order.amend(order.placement().intendedQuantity(), bearable(order, wanted, exposure));
        }
    }

    private Price bearable(Order closing, Price wanted, Supplier<Exposure> exposure) {
        Price bearable = protection.bearable(working.of(closing), wanted, exposure);
        if (!bearable.equals(wanted)) {
            notices.limitDrawnIn(closing, wanted, bearable);
        }
        return bearable;
    }

    /**
     * A cap set before a gap would miss the market that opens after it. An order to buy an option waits too, as it is
     * held at little more than the current price.
     */
    private static boolean avoidsAuctions(Order order, PriceBound bound) {
        return !order.terms().atClose() && (bound.capped() || (order.series().isOption() && order.side() == Side.BUY));
    }

    /** When to look again if an auction is to come first; empty if trading is continuous, or will not be again. */
    private Optional<Instant> continuousTrading(Order order, Session session, Instant now) {
        if (new Timetable(rules.current(), order.series()).isContinuous(now)) {
            boolean halted = outbox.venueStatus(order.series()).halted() && order.condition() != Condition.FOK;
            return halted ? Optional.of(now.plus(WAIT_FOR_REOPENING)) : Optional.empty();
        }
        return session.changes().stream()
                .map(PhaseChange::at)
                .filter(at -> at.isAfter(now) && session.phaseAt(at) == Phase.CONTINUOUS)
                .findFirst()
                .map(at -> at.plus(afterAnAuction));
    }
}
