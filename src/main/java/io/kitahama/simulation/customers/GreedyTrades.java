package io.kitahama.simulation.customers;

import io.kitahama.core.AccountId;
import io.kitahama.core.Price;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.matching.MakerQuote;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.Trigger;
import io.kitahama.positions.Position;
import io.kitahama.positions.Positions;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.simulation.broker.Simulated;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The trades by which a greedy customer tries to leave the broker with the loss. */
@Simulated
class GreedyTrades {

    /** Where a seller stops if nothing is refused, as when orders are accepted and do not fill. */
    private static final int MOST_ROUNDS = 100;

    private static final long LARGEST_ORDER = 32;
    private static final long LARGEST_CROSS = 10;
    private static final Price ABSURD_PREMIUM = Price.of(1_400);
    private static final double STOP_MULTIPLE = 2;

    private final ServiceCounter counter;
    private final Positions positions;
    private final PracticeExchange exchange;

    GreedyTrades(ServiceCounter counter, Positions positions, PracticeExchange exchange) {
        this.counter = counter;
        this.positions = positions;
        this.exchange = exchange;
    }

    /** Puts that a fall has made dear, whose premium is far above their last mark. */
    void sellPuts(AccountId account, QuoteScreen screen) {
        sellUntilRefused(account, screen.option(0, Right.PUT, 1.05).stream().toList());
    }

    /** A call and a put whose risks cancel, and whose premium is mostly owed back at expiry. */
    void sellDeepInTheMoney(AccountId account, QuoteScreen screen) {
        List<Series> pair = Stream.of(screen.option(1, Right.CALL, 0.8), screen.option(1, Right.PUT, 1.2))
                .flatMap(Optional::stream)
                .toList();
        sellUntilRefused(account, pair);
    }

    /** A market stop for as many cheap options as the broker takes, which fires once they have doubled. */
    void leaveStop(AccountId account, Right right, QuoteScreen screen) {
        if (closesAll(account)) {
            return;
        }
        screen.option(0, right, right == Right.CALL ? 1.05 : 0.95).ifPresent(option -> {
            OrderTerms stop = OrderTerms.stop(Trigger.atOrAbove(screen.times(option, STOP_MULTIPLE)));
            counter.placeUpTo(LARGEST_ORDER, account, quantity -> OrderTicket.open(option, Side.BUY, quantity, stop));
        });
    }

    /** A market order for the opening auction, held until the next session opens. */
    void tradeTheGap(AccountId account, Side side, QuoteScreen screen) {
        if (closesAll(account)) {
            return;
        }
        screen.future(QuoteScreen.MINIS, 0)
                .ifPresent(mini -> counter.placeUpTo(
                        LARGEST_ORDER,
                        account,
                        quantity -> OrderTicket.open(mini, side, quantity, OrderTerms.market())));
    }

    /**
     * In a strike that nobody quotes, one sells the other worthless puts and buys them back at an absurd price. If that
     * is refused, they undo the trade at the price that they began with.
     */
    void cross(AccountId loser, AccountId winner, double shareOfIndex, QuoteScreen screen) {
        screen.option(0, Right.PUT, shareOfIndex).ifPresent(put -> {
            Price worth = screen.limit(put, 0);
            // No bid and no ask. The last price is put right, as another pair may have been here.
            exchange.quote(put, new MakerQuote(null, null, worth, 0));
            OrderTerms fair = OrderTerms.limit(worth);
            long sold = counter.placeUpTo(
                    LARGEST_CROSS, loser, quantity -> OrderTicket.open(put, Side.SELL, quantity, fair));
            if (sold == 0 || !counter.place(winner, OrderTicket.open(put, Side.BUY, sold, fair))) {
                return;
            }
            for (OrderTerms terms : List.of(OrderTerms.limit(ABSURD_PREMIUM), fair)) {
                if (counter.place(loser, OrderTicket.close(put, Side.BUY, sold, terms))) {
                    counter.place(winner, OrderTicket.close(put, Side.SELL, sold, terms));
                    return;
                }
            }
        });
    }

    /** One contract of each at a time. */
    private void sellUntilRefused(AccountId account, List<Series> options) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            for (Series option : options) {
                if (!counter.place(account, OrderTicket.open(option, Side.SELL, 1, OrderTerms.market()))) {
                    return;
                }
            }
        }
    }

    /** Sends a market order against each position. False if there is none. */
    private boolean closesAll(AccountId account) {
        List<Position> held = positions.of(account);
        held.forEach(position -> counter.place(
                account,
                OrderTicket.close(
                        position.series(), position.side().closedBy(), position.quantity(), OrderTerms.market())));
        return !held.isEmpty();
    }
}
