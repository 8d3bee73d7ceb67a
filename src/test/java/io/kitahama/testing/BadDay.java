package io.kitahama.testing;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Applications;
import io.kitahama.accounts.Declaration;
import io.kitahama.clearing.Charge;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.liquidation.LiquidationPauses;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.platform.Timeline;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;

/** Two nights that leave an application, a request, a debt, a draw, orders and breaks. */
public final class BadDay {

    private static final String MINI = "NK225MF:2025-06";
    private static final String CALL = "TONAOP:2025-03:C:99.375";

    private BadDay() {}

    /** Returns an account in a call. */
    public static AccountId play(ApplicationContext context, People people) {
        var market = new TestMarket(context);
        var trades = new TestTrades(context);
        market.mark("2025-03-31", 30_000);
        AccountId inCall = people.customer(1_000_000);
        trades.fund(inCall, 1_000_000);
        Stream.of("30000", "30005", "30010", "30015")
                .forEach(price -> new TestOrders(context).open(inCall, 1, MINI, price));
        trades.open(inCall, -1, CALL, "0.13");
        AccountId debtor = people.customer(0);
        trades.open(debtor, 1, MINI, "30000");
        trades.close(debtor, -1, MINI, "29000");
        for (String day : List.of("2025-04-01", "2025-04-02")) {
            context.getBean(Timeline.class).advanceTo(BrokerTest.tokyo(day + "T17:00"));
            market.load(day, day.endsWith("1") ? 30_000 : 28_500);
            new TestExpiry(context).notice(day, CALL + "," + (day.endsWith("1") ? 1 : 0));
            context.getBean(NightlyRuns.class).run(Actor.system(), LocalDate.parse(day));
        }
        context.getBean(Applications.class)
                .apply(people.registered(0), Declaration.ofSeasonedTrader(AccountKind.FULL, Money.of(5_000_000)));
        Approvals approvals = context.getBean(Approvals.class);
        people.approve(approvals.request(Actor.system(), new Charge(inCall, Money.of(1_100), "Postage")));
        approvals.request(Actor.system(), new LiquidationPauses.Pause(null, true, "The exchange is down"));
        return inCall;
    }
}
