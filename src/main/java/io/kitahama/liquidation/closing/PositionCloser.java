package io.kitahama.liquidation.closing;

import io.kitahama.core.Message;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.liquidation.Prospect;
import io.kitahama.liquidation.closing.ForcedMarket.WayOut;
import io.kitahama.liquidation.running.Exit;
import io.kitahama.liquidation.running.ForcedClosing;
import io.kitahama.orders.ForcedOrders;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderView;
import io.kitahama.positions.Position;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The last part of an {@link Attempt}: chooses the forced orders for an account's positions, or says why there are none. */
final class PositionCloser {

    /** After this long without an answer, an order is taken to be stuck, and other underlyings go on without it. */
    private static final Duration ANSWER_EXPECTED = Duration.ofSeconds(10);

    private final ForcedClosing liquidation;
    private final AccountBooks books;
    private final ForcedMarket market;

    private final Instant now;
    private final List<Position> held;

    PositionCloser(ForcedClosing liquidation, AccountBooks books, ForcedMarket market, List<Position> held) {
        this.liquidation = liquidation;
        this.books = books;
        this.market = market;
        this.now = market.now();
        this.held = held;
    }

    /** Notes the move in the liquidation, and returns it. */
    Move decide() {
        if (books.orders().stream().anyMatch(this::isAboutToBeAnswered)) {
            liquidation.awaitAnswers(now);
            return new Move.Wait();
        }
        List<Position> risks =
                held.stream().filter(position -> !isLongOption(position)).toList();
        liquidation.noteTrading(
                (risks.isEmpty() ? held : risks).stream().anyMatch(position -> market.isOpen(position.series())), now);
        List<WayOut> ways = market.waysOut(liquidation, held);
        Map<ClosingPlan.Leg, WayOut> legs = new LinkedHashMap<>();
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
        return new Move.Close(tickets);
    }

    private boolean isAboutToBeAnswered(OrderView order) {
        return order.origin() == OrderOrigin.FORCED
                && now.isBefore(order.placedAt().plus(ANSWER_EXPECTED));
    }

    private ClosingPlan.Leg leg(WayOut way) {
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
        String underlying = market.rulebook().product(series).underlying();
        return books.orders().stream()
                .filter(order -> order.origin() == OrderOrigin.FORCED
                        && market.rulebook()
                                .product(order.series())
                                .underlying()
                                .equals(underlying))
                .findFirst();
    }

    private ClosingPlan.Step plan(List<ClosingPlan.Leg> legs) {
        if (legs.stream().allMatch(leg -> leg.closable() == 0)) {
            return new ClosingPlan.Step(List.of(), false);
        }
        try {
            return ClosingPlan.next(
                    legs,
                    portfolio -> market.appraiser()
                            .maintenance(liquidation.account(), portfolio)
                            .minor(),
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
                    liquidation.account(),
                    exit.series(),
                    exit.side(),
                    Math.min(left, largest),
                    Objects.requireNonNull(exit.limit())));
        }
        return tickets;
    }

    /** Names the main obstacle. Shorts and futures come before long options, and then what a named price could free. */
    private Move explain(List<WayOut> ways, ClosingPlan.Step step) {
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
        Optional<WayOut> blocked = ways.stream()
                .filter(way -> !way.hasTaker())
                .min(Comparator.comparing((WayOut way) -> isLongOption(way.position()))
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
        return new Move.Wait();
    }

    private static boolean isLongOption(Position position) {
        return position.series().isOption() && position.side() == PositionSide.LONG;
    }
}
