package io.kitahama.liquidation;

import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.ledger.Cash;
import io.kitahama.margin.Appraisal;
import io.kitahama.margin.Appraiser;
import io.kitahama.orders.ForcedOrders;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderView;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Position;
import io.kitahama.risk.Portfolio;
import io.kitahama.rulebook.Rulebook;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides the next move of one account's liquidation, from what was read under its lock. It stores and sends nothing. */
final class Attempt {
    /** After this long without an answer, an order is taken to be stuck, and other underlyings go on without it. */
    private static final Duration ANSWER_EXPECTED = Duration.ofSeconds(10);

    /** What the account has, owes and has on order. */
    record Books(
            Cash cash,
            List<Position> positions,
            List<OrderView> orders,
            List<MarginCall> calls,
            boolean exercising,
            boolean paused,
            Duration waitForCorrection) {}

    /** What the liquidator has to do about it. */
    sealed interface Move {}

    record Wait() implements Move {}

    record Cancel(List<Long> orderIds) implements Move {}

    /** Its exercise instructions hold lots, and can still be withdrawn. */
    record FreeLots() implements Move {}

    record Close(List<ForcedOrders.Ticket> tickets) implements Move {}

    /** It is over, and ends these calls. */
    record Finish(List<MarginCall> calls) implements Move {}

    /** It is called off. These calls were paid late, and count as met. */
    record Stop(List<MarginCall> paidLate) implements Move {}

    private final RunningLiquidation liquidation;
    private final Books books;
    private final ForcedMarket market;
    private final Appraiser appraiser;
    private final Rulebook rulebook;
    private final Instant now;
    private final List<Position> held;

    Attempt(
            RunningLiquidation liquidation,
            Books books,
            ForcedMarket market,
            Appraiser appraiser,
            Rulebook rulebook,
            Instant now) {
        this.liquidation = liquidation;
        this.books = books;
        this.market = market;
        this.appraiser = appraiser;
        this.rulebook = rulebook;
        this.now = now;
        this.held = books.positions().stream()
                .filter(position -> !market.isCash(position.series()))
                .toList();
    }

    /** Notes the move in the liquidation, and returns it. */
    Move decide() {
        return conclusion().or(this::paused).or(this::customersOrders).orElseGet(this::positions);
    }

    /** The same if the move is to end it. Otherwise nothing changes. */
    Optional<Move> conclusion() {
        return calledOff().or(this::finished);
    }

    private Optional<Move> finished() {
        if (!books.orders().isEmpty() || !(held.isEmpty() || nothingLeftIsAtRisk())) {
            return Optional.empty();
        }
        liquidation.end(Liquidation.Status.DONE, now);
        return Optional.of(new Finish(books.calls()));
    }

    private Optional<Move> calledOff() {
        List<MarginCall> overdue = overdueCalls();
        boolean paidInTime = market.rules().latePaymentStops() && !liquidation.hasOrdered() && isPaid(overdue);
        if (liquidation.cause() != Liquidation.Cause.CALL || !(overdue.isEmpty() || paidInTime)) {
            return Optional.empty();
        }
        liquidation.end(Liquidation.Status.STOPPED, now);
        return Optional.of(new Stop(overdue));
    }

    boolean isPaused() {
        return books.paused() || awaitsCorrection();
    }

    private boolean awaitsCorrection() {
        return !books.waitForCorrection().isZero()
                && liquidation.cause() == Liquidation.Cause.CALL
                && now.isBefore(endOfWait());
    }

    private Instant endOfWait() {
        return liquidation.startedAt().plus(books.waitForCorrection());
    }

    private Optional<Move> paused() {
        if (!isPaused()) {
            return Optional.empty();
        }
        liquidation.noteTrading(false, now);
        Message why = books.paused()
                ? Message.of("liquidation.obstacle.paused")
                : Message.of("liquidation.obstacle.correction", Message.time(endOfWait(), rulebook.zone()));
        return Optional.of(heldUp(why, null));
    }

    private Optional<Move> customersOrders() {
        List<Long> working = books.orders().stream()
                .filter(order -> order.origin() != OrderOrigin.FORCED && !order.cancelling())
                .map(OrderView::id)
                .toList();
        if (working.isEmpty() && !books.exercising()) {
            return Optional.empty();
        }
        liquidation.awaitAnswers(now);
        return Optional.of(working.isEmpty() ? new FreeLots() : new Cancel(working));
    }

    private Move positions() {
        if (books.orders().stream().anyMatch(this::isAboutToBeAnswered)) {
            liquidation.awaitAnswers(now);
            return new Wait();
        }
        List<Position> risks =
                held.stream().filter(position -> !isLongOption(position)).toList();
        liquidation.noteTrading(
                (risks.isEmpty() ? held : risks).stream().anyMatch(position -> market.isOpen(position.series())), now);
        List<ForcedMarket.Way> ways = ways();
        Map<ClosingPlan.Leg, ForcedMarket.Way> legs = new LinkedHashMap<>();
        ways.stream().filter(way -> market.isAtRisk(way.position().series())).forEach(way -> legs.put(leg(way), way));
        ClosingPlan.Step step = plan(List.copyOf(legs.keySet()));
        long contracts = held.stream().mapToLong(Position::quantity).sum();
        if (step.cuts().isEmpty() || !liquidation.mayOrder(contracts, now)) {
            return explain(ways, step);
        }
        liquidation.ordered(contracts, step.slice(), now);
        List<ForcedOrders.Ticket> tickets = new ArrayList<>();
        step.cuts()
                .forEach(cut -> tickets.addAll(
                        tickets(Objects.requireNonNull(legs.get(cut.leg())).prospect(), cut.quantity())));
        return new Close(tickets);
    }

    private boolean isAboutToBeAnswered(OrderView order) {
        return order.origin() == OrderOrigin.FORCED
                && now.isBefore(order.placedAt().plus(ANSWER_EXPECTED));
    }

    private List<ForcedMarket.Way> ways() {
        return held.stream()
                .map(position -> market.wayOut(account(), position, liquidation.widenedFor(now)))
                .toList();
    }

    /**
     * Bought options, and long and short lots that cancel out, can lose no more. Where they cannot be closed, they do
     * not keep an account frozen that owes nothing.
     * An unpaid call counts for its own trading day. Without a call, the widest collar is tried first.
     */
    private boolean nothingLeftIsAtRisk() {
        Map<Series, Long> net = held.stream()
                .collect(Collectors.toMap(
                        Position::series, position -> position.side().signed(position.quantity()), Long::sum));
        if (!new Portfolio(net)
                        .positions().entrySet().stream()
                                .allMatch(left -> left.getKey().isOption() && left.getValue() > 0)
                || books.exercising()) {
            return false;
        }
        Set<Series> unclosable = ways().stream()
                .filter(way -> !way.hasTaker())
                .map(way -> way.position().series())
                .collect(Collectors.toSet());
        boolean tried =
                liquidation.cause() == Liquidation.Cause.CALL || market.rules().isWidest(liquidation.widenedFor(now));
        boolean laterDay = rulebook.tradingDay(now).isAfter(rulebook.tradingDay(liquidation.startedAt()));
        return unclosable.equals(net.keySet())
                && (laterDay || (tried && isPaid(overdueCalls())))
                && !equity().isNegative();
    }

    private static boolean isLongOption(Position position) {
        return position.series().isOption() && position.side() == PositionSide.LONG;
    }

    private Money equity() {
        List<Lot> lots = books.positions().stream()
                .flatMap(position -> position.lots().stream())
                .toList();
        return appraiser
                .appraise(books.cash(), lots)
                .map(Appraisal::equity)
                .orElseGet(() -> books.cash().marginCash().plus(books.cash().unsettled()));
    }

    private ClosingPlan.Leg leg(ForcedMarket.Way way) {
        Position position = way.position();
        boolean worthTrying = way.mayTry()
                && unanswered(position.series()).isEmpty()
                && (way.hasTaker() || way.blind() || liquidation.mayOrderBlind(now));
        return new ClosingPlan.Leg(
                position.series(),
                position.side(),
                position.quantity(),
                worthTrying ? position.closable() : 0,
                way.shown());
    }

    /** A forced order that may or may not have filled. No plan can be made for the positions on its underlying. */
    private Optional<OrderView> unanswered(Series series) {
        String underlying = rulebook.product(series).underlying();
        return books.orders().stream()
                .filter(order -> order.origin() == OrderOrigin.FORCED
                        && rulebook.product(order.series()).underlying().equals(underlying))
                .findFirst();
    }

    private ClosingPlan.Step plan(List<ClosingPlan.Leg> legs) {
        if (legs.stream().allMatch(leg -> leg.closable() == 0)) {
            return new ClosingPlan.Step(List.of(), false);
        }
        try {
            return ClosingPlan.next(
                    legs,
                    portfolio -> appraiser.maintenance(account(), portfolio).minor(),
                    liquidation.slices());
        } catch (Refusal unpriced) {
            return ClosingPlan.next(legs, ClosingPlan::roughMaintenance, liquidation.slices());
        }
    }

    private List<ForcedOrders.Ticket> tickets(Prospect exit, long quantity) {
        market.take(new Exit(exit.series(), exit.side()), quantity);
        long largest = Math.max(1, market.largestOrder(exit.series()));
        List<ForcedOrders.Ticket> tickets = new ArrayList<>();
        for (long left = quantity; left > 0; left -= Math.min(left, largest)) {
            tickets.add(new ForcedOrders.Ticket(
                    liquidation.id(),
                    account(),
                    exit.series(),
                    exit.side(),
                    Math.min(left, largest),
                    Objects.requireNonNull(exit.limit())));
        }
        return tickets;
    }

    /** Names what is most in the way: a position that staff could free, before one that must wait, and risks first. */
    private Move explain(List<ForcedMarket.Way> ways, ClosingPlan.Step step) {
        Optional<OrderView> unanswered = held.stream()
                .flatMap(position -> unanswered(position.series()).stream())
                .findFirst();
        if (unanswered.isPresent()) {
            return heldUp(
                    Message.of(
                            "liquidation.obstacle.reserved",
                            unanswered.get().series().toString()),
                    null);
        }
        Optional<ForcedMarket.Way> blocked = ways.stream()
                .filter(way -> !way.hasTaker())
                .min(Comparator.comparing((ForcedMarket.Way way) -> isLongOption(way.position()))
                        .thenComparing(way -> !way.wantsPrice()));
        if (blocked.isPresent()) {
            Message obstacle = Objects.requireNonNull(blocked.get().prospect().obstacle());
            return blocked.get().wantsPrice()
                    ? unfilled(obstacle, Exit.of(blocked.get().position()))
                    : heldUp(obstacle, null);
        }
        if (!step.cuts().isEmpty()) {
            ClosingPlan.Leg leg = step.cuts().get(0).leg();
            return unfilled(
                    Message.of("liquidation.obstacle.unfilled", leg.series().toString()),
                    new Exit(leg.series(), leg.side().closedBy()));
        }
        return ways.stream()
                .min(Comparator.comparingDouble(
                        way -> (double) way.shown() / (double) way.position().quantity()))
                .map(thinnest -> unfilled(
                        Message.of(
                                "liquidation.obstacle.thin",
                                thinnest.position().series().toString()),
                        Exit.of(thinnest.position())))
                .orElseGet(() -> heldUp(Message.of("liquidation.obstacle.cancelling"), null));
    }

    private Move unfilled(Message why, Exit exit) {
        boolean widest = market.rules().isWidest(liquidation.widenedFor(now));
        return widest ? heldUp(Message.of("liquidation.obstacle.leftToStaff", why), exit) : heldUp(why, null);
    }

    private Move heldUp(Message why, @Nullable Exit leftToStaff) {
        liquidation.heldUp(why, leftToStaff, now);
        return new Wait();
    }

    private List<MarginCall> overdueCalls() {
        return books.calls().stream().filter(call -> call.isOverdueAt(now)).toList();
    }

    private static boolean isPaid(List<MarginCall> calls) {
        return calls.stream().allMatch(call -> call.outstanding().isZero());
    }

    private AccountId account() {
        return liquidation.account();
    }
}
