package io.kitahama.simulation.customers;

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
import io.kitahama.simulation.broker.Simulated;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The generated customers, and what they do each day. The same seed makes the same choices. */
@Simulated
public class Crowd {

    private static final int MOST_POSITIONS = 4;

    /** Each day's chance that a customer takes half of what is offered back to the deposit. */
    private static final double WITHDRAWING = 0.03;

    private static final int HALF = 50;

    /** The chance that a customer who has traded leaves stops. */
    private static final double CAREFUL = 0.3;

    private static final double FUTURES_STOP = 0.01;
    private static final double OPTIONS_STOP = 0.5;

    private final Onboarding onboarding;
    private final ServiceCounter counter;
    private final Positions positions;
    private final SortedMap<AccountId, Trader> traders = new TreeMap<>();
    private Random random = new Random(0);

    Crowd(Onboarding onboarding, ServiceCounter counter, Positions positions) {
        this.onboarding = onboarding;
        this.counter = counter;
        this.positions = positions;
    }

    public void gather(int size, long seed) {
        random = new Random(seed);
        List<Trader> drawn =
                Stream.generate(() -> Trader.draw(random)).limit(size).toList();
        traders.putAll(onboarding.admit(drawn));
    }

    public int size() {
        return traders.size();
    }

    /** Those who pay do so with what they have, which may be too little. */
    public void answer(MarginCall call) {
        Trader trader = traders.get(call.account());
        if (trader != null && trader.paysCalls()) {
            counter.payIn(call.account(), call.outstanding());
        }
    }

    /** All at once, in a market that stands still. On the first day everybody trades. */
    public void trade(QuoteScreen screen, boolean everybody) {
        traders.forEach((account, trader) -> {
            if (tradesToday(trader, everybody)) {
                act(account, trader, screen);
            }
        });
    }

    /** Each at an hour of their own, in a market that moves. */
    public void plan(Agenda agenda, List<MarginCall> calls, boolean everybody) {
        calls.forEach(call -> agenda.sometimeBefore(call.dueAt(), random, screen -> answer(call)));
        traders.forEach((account, trader) -> {
            if (tradesToday(trader, everybody)) {
                agenda.sometime(random, screen -> actAndProtect(account, trader, screen));
            }
            if (random.nextDouble() < WITHDRAWING) {
                agenda.sometime(random, screen -> counter.withdraw(account, HALF));
            }
        });
    }

    private boolean tradesToday(Trader trader, boolean everybody) {
        return everybody || random.nextDouble() < trader.activity();
    }

    private void actAndProtect(AccountId account, Trader trader, QuoteScreen screen) {
        act(account, trader, screen);
        if (random.nextDouble() < CAREFUL) {
            positions.of(account).stream()
                    .filter(position -> position.closable() > 0 && screen.shows(position.series()))
                    .forEach(position -> counter.place(account, stopLoss(position, screen)));
        }
    }

    /** A market stop for the rest of the session. */
    private static OrderTicket stopLoss(Position position, QuoteScreen screen) {
        Series series = position.series();
        double distance = series.isFuture() ? FUTURES_STOP : OPTIONS_STOP;
        Trigger trigger = position.side() == PositionSide.LONG
                ? Trigger.atOrBelow(screen.times(series, 1 - distance))
                : Trigger.atOrAbove(screen.times(series, 1 + distance));
        return OrderTicket.close(series, position.side().closedBy(), position.closable(), OrderTerms.stop(trigger));
    }

    private void act(AccountId account, Trader trader, QuoteScreen screen) {
        List<Position> held = positions.of(account);
        boolean leaves = random.nextInt(MOST_POSITIONS) < held.size();
        for (OrderTicket ticket : leaves ? closing(held) : opening(trader, screen)) {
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

    private List<OrderTicket> opening(Trader trader, QuoteScreen screen) {
        return trader.style().legs(screen, random).stream()
                .map(leg -> OrderTicket.open(leg.series(), leg.side(), leg.quantity(), terms(leg, screen)))
                .toList();
    }

    /** Half go at market. Of the limits, most cross the spread, and the rest wait until the session ends. */
    private OrderTerms terms(TradingStyle.Leg leg, QuoteScreen screen) {
        if (random.nextBoolean()) {
            return OrderTerms.market();
        }
        int eagerness = random.nextInt(5) == 0 ? -3 : 2;
        return OrderTerms.limit(screen.limit(leg.series(), leg.side() == Side.BUY ? eagerness : -eagerness));
    }

    /** After a refusal, some put in more for next time. */
    private void topUp(AccountId account, Trader trader) {
        if (trader.paysCalls() && random.nextInt(4) == 0) {
            counter.payIn(account, trader.savings().share(1, 4));
        }
    }
}
