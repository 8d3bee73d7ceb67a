package io.kitahama.simulation;

import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.Trigger;
import io.kitahama.positions.Position;
import io.kitahama.positions.Positions;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The generated customers, and what they do each day. The same seed makes the same choices. */
@Simulated
class Crowd {

    private static final int MOST_POSITIONS = 4;

    /** Each day's chance that a customer takes half of what is offered back to the deposit. */
    private static final double WITHDRAWING = 0.03;

    private static final int HALF = 50;

    /** The chance that a customer who has traded leaves stops. */
    private static final double CAREFUL = 0.3;

    private static final double FUTURES_STOP = 0.01;
    private static final double OPTIONS_STOP = 0.5;

    private final Onboarding onboarding;
    private final Counter counter;
    private final Positions positions;
    private final SortedMap<AccountId, Trader> traders = new TreeMap<>();
    private Random random = new Random(0);

    Crowd(Onboarding onboarding, Counter counter, Positions positions) {
        this.onboarding = onboarding;
        this.counter = counter;
        this.positions = positions;
    }

    void gather(int size, long seed) {
        random = new Random(seed);
        List<Trader> drawn =
                Stream.generate(() -> Trader.draw(random)).limit(size).toList();
        traders.putAll(onboarding.admit(drawn));
    }

    int size() {
        return traders.size();
    }

    /** Those who pay do so with what they have, which may be too little. */
    void answer(MarginCall call) {
        Trader trader = traders.get(call.account());
        if (trader != null && trader.paysCalls()) {
            counter.payIn(call.account(), call.outstanding());
        }
    }

    /** All at once, in a market that stands still. On the first day everybody trades. */
    void trade(Chain chain, boolean everybody) {
        traders.forEach((account, trader) -> {
            if (tradesToday(trader, everybody)) {
                act(account, trader, chain);
            }
        });
    }

    /** Each at an hour of their own, in a market that moves. */
    void plan(Agenda agenda, List<MarginCall> calls, boolean everybody) {
        calls.forEach(call -> agenda.sometimeBefore(call.dueAt(), random, chain -> answer(call)));
        traders.forEach((account, trader) -> {
            if (tradesToday(trader, everybody)) {
                agenda.sometime(random, chain -> actAndProtect(account, trader, chain));
            }
            if (random.nextDouble() < WITHDRAWING) {
                agenda.sometime(random, chain -> counter.withdraw(account, HALF));
            }
        });
    }

    private boolean tradesToday(Trader trader, boolean everybody) {
        return everybody || random.nextDouble() < trader.activity();
    }

    private void actAndProtect(AccountId account, Trader trader, Chain chain) {
        act(account, trader, chain);
        if (random.nextDouble() < CAREFUL) {
            positions.of(account).stream()
                    .filter(position -> position.closable() > 0 && chain.shows(position.series()))
                    .forEach(position -> counter.place(account, stopLoss(position, chain)));
        }
    }

    /** A market stop for the rest of the session. */
    private static OrderTicket stopLoss(Position position, Chain chain) {
        Series series = position.series();
        double distance = series.isFuture() ? FUTURES_STOP : OPTIONS_STOP;
        Trigger trigger = position.side() == PositionSide.LONG
                ? Trigger.atOrBelow(chain.times(series, 1 - distance))
                : Trigger.atOrAbove(chain.times(series, 1 + distance));
        return OrderTicket.close(series, position.side().closedBy(), position.closable(), OrderTerms.stop(trigger));
    }

    private void act(AccountId account, Trader trader, Chain chain) {
        List<Position> held = positions.of(account);
        boolean leaves = random.nextInt(MOST_POSITIONS) < held.size();
        for (OrderTicket ticket : leaves ? closing(held) : opening(trader, chain)) {
            if (!counter.place(account, ticket)) {
                topUp(account, trader);
                return;
            }
        }
    }

    /** One position, a short before a long, so that no hedge goes first. */
    private List<OrderTicket> closing(List<Position> held) {
        return held.stream()
                .filter(position -> position.closable() > 0)
                .min(Comparator.comparing(position -> position.side() == PositionSide.LONG))
                .map(position -> OrderTicket.close(
                        position.series(), position.side().closedBy(), position.closable(), OrderTerms.market()))
                .stream()
                .toList();
    }

    private List<OrderTicket> opening(Trader trader, Chain chain) {
        return trader.style().legs(chain, random).stream()
                .map(leg -> OrderTicket.open(leg.series(), leg.side(), leg.quantity(), terms(leg, chain)))
                .toList();
    }

    /** Half go at market. Of the limits, most cross the spread, and the rest wait until the session ends. */
    private OrderTerms terms(TradingStyle.Leg leg, Chain chain) {
        if (random.nextBoolean()) {
            return OrderTerms.market();
        }
        int eagerness = random.nextInt(5) == 0 ? -3 : 2;
        return OrderTerms.limit(chain.limit(leg.series(), leg.side() == Side.BUY ? eagerness : -eagerness));
    }

    /** After a refusal, some put in more for next time. */
    private void topUp(AccountId account, Trader trader) {
        if (trader.paysCalls() && random.nextInt(4) == 0) {
            counter.payIn(account, trader.savings().share(1, 4));
        }
    }
}
