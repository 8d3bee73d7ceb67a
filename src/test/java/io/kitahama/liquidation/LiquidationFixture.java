package io.kitahama.liquidation;

import io.kitahama.access.Approvals;
import io.kitahama.calls.CallsFixture;
import io.kitahama.core.AccountId;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.matching.MakerQuote;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderView;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.testing.Api;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;

/** Accounts that are called on the night of 1 April, and due at noon on the 2nd. */
abstract class LiquidationFixture extends CallsFixture {
    static final String NOON = "2025-04-02T12:00";

    @Autowired
    Liquidations liquidations;

    @Autowired
    PracticeExchange exchange;

    @Autowired
    Approvals approvals;

    /** Called for ¥100,000 on the night of 1 April; it is now 11:00 on the 2nd. */
    AccountId called() {
        AccountId account = longTwoMinis(500_000);
        night("2025-04-01", 29_000);
        advanceTo("2025-04-02T11:00");
        return account;
    }

    /** Puts the yen rulebook in force, with these rules under {@code broker.safety.liquidation}. */
    void useRules(String yaml) {
        String text = Rulebook.yen()
                .text()
                .replaceFirst("(?m)^broker:\\R", "broker:\n  safety:\n    liquidation: " + yaml + "\n");
        context.getBean(RulesInForce.class).adopt(Rulebook.parse("test.yaml", text));
    }

    void approve(Api.Reply asked) {
        people().approve(asked.ok().get("approvalId").asLong());
    }

    void quote(String series, long price, long size) {
        exchange.quote(Series.parse(series), new MakerQuote(Price.of(price), Price.of(price), null, size));
    }

    String obstacle(AccountId account) {
        return String.valueOf(liquidations.running(account).orElseThrow().obstacle());
    }

    long held(AccountId account) {
        return context.getBean(Positions.class).lots(account).stream()
                .mapToLong(Lot::quantity)
                .sum();
    }

    /** Oldest first. */
    List<OrderView> forcedOrders(AccountId account) {
        var filter = new OrderLists.Filter(account, null, null, OrderOrigin.FORCED, false);
        return context.getBean(OrderLists.class)
                .list(filter, new Paging(null, Paging.LARGEST_SIZE, true))
                .items();
    }
}
