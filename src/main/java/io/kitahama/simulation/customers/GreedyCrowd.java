package io.kitahama.simulation.customers;

import io.kitahama.accounts.AccountKind;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Right;
import io.kitahama.core.Side;
import io.kitahama.positions.Positions;
import io.kitahama.simulation.broker.Simulated;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Customers who take all that the broker lets them, and never pay a call. Once one has a position, they withdraw all
 * that is offered and have it paid out.
 *
 * <p>Every choice is drawn before the broker answers, so two sets of rules meet the same attempts.
 */
@Simulated
public class GreedyCrowd {

    private static final int WITHDRAWALS_A_DAY = 3;
    private static final int EVERYTHING = 100;

    /** The chance on each day that a customer with one trick plays it. */
    private static final double DARING = 0.25;

    /** Customers take these in turn. A buyer at an absurd price is followed by the accomplice who sells. */
    private enum Greed {
        CRASH_SELLER(250),
        ABSURD_BUYER(100),
        ACCOMPLICE(100),
        STOP_LEAVER(100),
        GAP_TRADER(100),
        PREMIUM_TAKER(1_000);

        private final int leastManYen;

        Greed(int leastManYen) {
            this.leastManYen = leastManYen;
        }

        /** From what the trick needs to twice that. */
        Money stake(Random random) {
            return Money.of(Trader.MAN_YEN * random.nextInt(leastManYen, 2 * leastManYen));
        }
    }

    private record Customer(AccountId account, Greed greed) {}

    private final Onboarding onboarding;
    private final GreedyTrades trades;
    private final ServiceCounter counter;
    private final Positions positions;
    private final List<Customer> customers = new ArrayList<>();
    private final Set<AccountId> havePlayed = new HashSet<>();
    private Random random = new Random(0);

    GreedyCrowd(Onboarding onboarding, GreedyTrades trades, ServiceCounter counter, Positions positions) {
        this.onboarding = onboarding;
        this.trades = trades;
        this.counter = counter;
        this.positions = positions;
    }

    /** Their generated names follow those of so many other customers. */
    public void gather(int size, int others, long seed) {
        random = new Random(~seed);
        for (int index = 0; index < size; index++) {
            Greed greed = Greed.values()[index % Greed.values().length];
            AccountKind kind = greed == Greed.STOP_LEAVER ? AccountKind.LONG_OPTIONS_ONLY : AccountKind.FULL;
            AccountId account = onboarding.admit(others + index + 1, kind, greed.stake(random));
            customers.add(new Customer(account, greed));
        }
    }

    public int size() {
        return customers.size();
    }

    public void plan(Agenda agenda) {
        for (int index = 0; index < customers.size(); index++) {
            Customer customer = customers.get(index);
            planTrick(customer, customers.subList(index + 1, customers.size()), agenda);
            for (int visit = 0; visit < WITHDRAWALS_A_DAY; visit++) {
                agenda.sometime(random, screen -> drain(customer.account()));
            }
        }
    }

    /** For the time between the cut-off and the nightly run. */
    public void drainAll() {
        customers.forEach(customer -> drain(customer.account()));
    }

    private void planTrick(Customer customer, List<Customer> following, Agenda agenda) {
        AccountId account = customer.account();
        switch (customer.greed()) {
            case CRASH_SELLER -> {
                double awaitedFall = random.nextDouble(0.02, 0.08);
                agenda.asSoonAs(screen -> screen.fall() >= awaitedFall, screen -> {
                    trades.sellPuts(account, screen);
                    drain(account);
                });
            }
            case PREMIUM_TAKER -> dare(agenda, List.of(account), screen -> trades.sellDeepInTheMoney(account, screen));
            case ABSURD_BUYER -> {
                if (!following.isEmpty()) {
                    AccountId accomplice = following.get(0).account();
                    double strike = random.nextDouble(0.60, 0.72);
                    dare(
                            agenda,
                            List.of(account, accomplice),
                            screen -> trades.cross(account, accomplice, strike, screen));
                }
            }
            case STOP_LEAVER -> {
                Right right = random.nextBoolean() ? Right.CALL : Right.PUT;
                agenda.beforeEachOpen(screen -> trades.leaveStop(account, right, screen));
            }
            case GAP_TRADER -> {
                Side side = random.nextDouble() < 0.7 ? Side.BUY : Side.SELL;
                agenda.beforeEachOpen(screen -> trades.tradeTheGap(account, side, screen));
            }
            case ACCOMPLICE -> {}
        }
    }

    /** A trick that is played once in a run, and followed by a dash for the money. */
    private void dare(Agenda agenda, List<AccountId> players, Consumer<QuoteScreen> trick) {
        if (random.nextDouble() < DARING && !havePlayed.containsAll(players)) {
            agenda.sometime(random, screen -> {
                trick.accept(screen);
                havePlayed.addAll(players);
                players.forEach(this::drain);
            });
        }
    }

    /** Until they have traded they keep their stake for it. */
    private void drain(AccountId account) {
        if (havePlayed.contains(account) || !positions.of(account).isEmpty()) {
            counter.withdraw(account, EVERYTHING);
            counter.payOut(account);
        }
    }
}
