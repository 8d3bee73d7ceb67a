package io.kitahama.liquidation.closing;

import io.kitahama.calls.MarginCall;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.running.ForcedClosing;
import io.kitahama.margin.Appraisal;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderView;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Position;
import io.kitahama.risk.Portfolio;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides the next move of one account's liquidation, from what was read under its lock. It stores and sends nothing. */
final class Attempt {

    private final ForcedClosing liquidation;
    private final AccountBooks books;
    private final ForcedMarket market;

    private final Instant now;
    private final List<Position> held;

    Attempt(ForcedClosing liquidation, AccountBooks books, ForcedMarket market) {
        this.liquidation = liquidation;
        this.books = books;
        this.market = market;
        this.now = market.now();
        this.held = market.withoutCash(books.positions());
    }

    /** Notes the move in the liquidation, and returns it. */
    Move decide() {
        return conclusion()
                .or(this::paused)
                .or(this::customersOrders)
                .orElseGet(() -> new PositionCloser(liquidation, books, market, held).decide());
    }

    /** Ends the liquidation if it is over or called off, and returns that move. Otherwise nothing changes. */
    Optional<Move> conclusion() {
        return calledOff().or(this::finished);
    }

    private Optional<Move> finished() {
        if (!books.orders().isEmpty() || !(held.isEmpty() || nothingLeftIsAtRisk())) {
            return Optional.empty();
        }
        liquidation.end(Liquidation.Status.DONE, now);
        return Optional.of(new Move.Finish(books.calls()));
    }

    private Optional<Move> calledOff() {
        List<MarginCall> overdue = overdueCalls();
        boolean paidInTime = market.rules().latePaymentStops() && !liquidation.hasOrdered() && isPaid(overdue);
        if (liquidation.cause() != Liquidation.Cause.CALL || !(overdue.isEmpty() || paidInTime)) {
            return Optional.empty();
        }
        liquidation.end(Liquidation.Status.STOPPED, now);
        return Optional.of(new Move.Stop(overdue));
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
                : Message.of(
                        "liquidation.obstacle.correction",
                        Message.time(endOfWait(), market.rulebook().zone()));
        liquidation.heldUp(why, null, now);
        return Optional.of(new Move.Wait());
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
        return Optional.of(working.isEmpty() ? new Move.FreeLots() : new Move.Cancel(working));
    }

    /**
     * Bought options, and long and short lots that cancel out, can lose no more. Where they cannot be closed, they do
     * not keep an account frozen that owes nothing. On the trading day on which the liquidation began, its calls must also
     * have been paid, and if it has no call it must have tried the widest collar.
     */
    private boolean nothingLeftIsAtRisk() {
        Map<Series, Long> net = held.stream()
                .collect(Collectors.toMap(
                        Position::series, position -> position.side().signed(position.quantity()), Long::sum));
        boolean longOptionsOnly = new Portfolio(net)
                .positions().entrySet().stream().allMatch(left -> left.getKey().isOption() && left.getValue() > 0);
        if (!longOptionsOnly || books.exercising()) {
            return false;
        }
        Set<Series> unclosable = market.waysOut(liquidation, held).stream()
                .filter(way -> !way.hasTaker())
                .map(way -> way.position().series())
                .collect(Collectors.toSet());
        boolean tried =
                liquidation.cause() == Liquidation.Cause.CALL || market.rules().isWidest(liquidation.widenedFor(now));
        boolean laterDay =
                market.rulebook().tradingDay(now).isAfter(market.rulebook().tradingDay(liquidation.startedAt()));
        return unclosable.equals(net.keySet())
                && (laterDay || (tried && isPaid(overdueCalls())))
                && !equity().isNegative();
    }

    private Money equity() {
        List<Lot> lots = books.positions().stream()
                .flatMap(position -> position.lots().stream())
                .toList();
        return market.appraiser()
                .appraise(books.cash(), lots)
                .map(Appraisal::equity)
                .orElseGet(() -> books.cash().marginCash().plus(books.cash().unsettled()));
    }

    private List<MarginCall> overdueCalls() {
        return books.calls().stream().filter(call -> call.isOverdueAt(now)).toList();
    }

    private static boolean isPaid(List<MarginCall> calls) {
        return calls.stream().allMatch(call -> call.outstanding().isZero());
    }
}
