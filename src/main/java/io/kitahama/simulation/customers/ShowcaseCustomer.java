package io.kitahama.simulation.customers;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.limits.OpeningChecks;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.Orders;
import io.kitahama.simulation.MarketHistory;
import io.kitahama.simulation.broker.Simulated;
import java.time.LocalDate;

/** The customer whom the demo's visitor logs in as: assigned at the last SQ, holding a spread, and now in a call. */
@Simulated
public class ShowcaseCustomer {

    public static final Money DEPOSIT = Money.of(20_000_000);
    public static final Money STAKE = Money.of(6_000_000);

    private final Orders orders;
    private final OpeningChecks checks;

    ShowcaseCustomer(Orders orders, OpeningChecks checks) {
        this.orders = orders;
        this.checks = checks;
    }

    public void act(AccountId account, MarketHistory history, LocalDate day, QuoteScreen screen) {
        if (day.equals(history.firstDay())) {
            open(account, screen.option(0, Right.PUT, 0.975).orElseThrow(), Side.SELL, 2);
        }
        if (day.equals(history.priceFiles().lowerKey(history.lastDay()))) {
            // On the eve of the crash: a put spread, and as many futures as the money allows.
            open(account, screen.option(0, Right.PUT, 0.93).orElseThrow(), Side.BUY, 1);
            open(account, screen.option(0, Right.PUT, 0.97).orElseThrow(), Side.SELL, 1);
            Series mini = screen.future(QuoteScreen.MINIS, 1).orElseThrow();
            open(account, mini, Side.BUY, checks.largestQuantity(account, mini, Side.BUY, null));
        }
    }

    private void open(AccountId account, Series series, Side side, long quantity) {
        orders.accept(account, OrderTicket.open(series, side, quantity, OrderTerms.market()));
    }
}
