package io.kitahama.simulation.customers;

import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.margin.Margins;
import io.kitahama.margin.Transfer;
import io.kitahama.margin.Transfers;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.Orders;
import io.kitahama.simulation.broker.Operators;
import io.kitahama.simulation.broker.Simulated;
import java.util.function.LongFunction;

/** Where generated customers give orders and move money (窓口). A refusal is counted, not thrown. */
@Simulated
public class ServiceCounter {

    /** The whole deposit, a half, a quarter and an eighth. */
    private static final int SMALLEST_SHARE_PAID_OUT = 8;

    /** What became of the day's orders. Those that were refused are among those placed. */
    public record Activity(long orders, long refused) {}

    private final Orders orders;
    private final Transfers transfers;
    private final Margins margins;
    private final SecuritiesAccounts securities;
    private final Operators operators;
    private long placed;
    private long refused;

    ServiceCounter(
            Orders orders, Transfers transfers, Margins margins, SecuritiesAccounts securities, Operators operators) {
        this.orders = orders;
        this.transfers = transfers;
        this.margins = margins;
        this.securities = securities;
        this.operators = operators;
    }

    /** Whether it was accepted. */
    boolean place(AccountId account, OrderTicket ticket) {
        boolean accepted = isGranted(() -> orders.accept(account, ticket));
        placed++;
        refused += accepted ? 0 : 1;
        return accepted;
    }

    /** Halves the quantity after each refusal. Returns the one that was accepted, or 0. */
    long placeUpTo(long most, AccountId account, LongFunction<OrderTicket> ticket) {
        long quantity = most;
        while (quantity > 0 && !place(account, ticket.apply(quantity))) {
            quantity /= 2;
        }
        return quantity;
    }

    /** The orders since the last call. */
    public Activity takeActivity() {
        var activity = new Activity(placed, refused);
        placed = 0;
        refused = 0;
        return activity;
    }

    /** From the deposit into margin, as far as the deposit goes. */
    void payIn(AccountId account, Money wanted) {
        transfer(account, Transfer.Direction.TO_MARGIN, wanted.min(securities.deposit(account)));
    }

    /** Moves that share of what the broker offers back to the deposit. */
    void withdraw(AccountId account, int percent) {
        isGranted(() -> {
            Money offered = margins.withdrawable(account, margins.buyingPower(account));
            transfer(account, Transfer.Direction.TO_DEPOSIT, offered.share(percent, 100));
        });
    }

    /** Has the deposit paid out to the customer's bank, and asks for less after a refusal. */
    void payOut(AccountId account) {
        Money deposit = securities.deposit(account);
        for (int parts = 1; parts <= SMALLEST_SHARE_PAID_OUT; parts *= 2) {
            Money amount = deposit.share(1, parts);
            if (!amount.isPositive() || isGranted(() -> operators.payOut(account, amount))) {
                return;
            }
        }
    }

    private void transfer(AccountId account, Transfer.Direction direction, Money amount) {
        if (amount.isPositive()) {
            isGranted(() -> transfers.transfer(account, direction, amount));
        }
    }

    private static boolean isGranted(Runnable request) {
        try {
            request.run();
            return true;
        } catch (Refusal refusal) {
            return false;
        }
    }
}
