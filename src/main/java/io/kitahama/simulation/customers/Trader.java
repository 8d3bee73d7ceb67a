package io.kitahama.simulation.customers;

import io.kitahama.accounts.AccountKind;
import io.kitahama.core.Money;
import java.util.Random;

/**
 * A generated customer's habits.
 *
 * @param stake what they move into margin at first
 * @param savings what they leave in the deposit
 * @param paysCalls whether they meet a margin call when they can
 * @param activity the chance that they trade on any one day
 */
record Trader(TradingStyle style, Money stake, Money savings, boolean paysCalls, double activity) {

    /** 万円. */
    static final long MAN_YEN = 10_000;

    /** Four in ten are thinly funded: enough for one or two positions, and little to spare. */
    static Trader draw(Random random) {
        boolean thin = random.nextDouble() < 0.4;
        Money stake = Money.of(MAN_YEN * (thin ? random.nextInt(60, 200) : random.nextInt(300, 2_000)));
        Money savings = Money.of(MAN_YEN * (thin ? random.nextInt(20, 200) : random.nextInt(200, 1_500)));
        return new Trader(
                TradingStyle.draw(random), stake, savings, random.nextDouble() < 0.6, random.nextDouble(0.05, 0.4));
    }

    AccountKind kind() {
        return style == TradingStyle.OPTION_BUYER ? AccountKind.LONG_OPTIONS_ONLY : AccountKind.FULL;
    }

    Money deposit() {
        return stake.plus(savings);
    }
}
