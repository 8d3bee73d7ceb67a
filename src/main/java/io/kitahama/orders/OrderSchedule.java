package io.kitahama.orders;

import io.kitahama.market.RulesInForce;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.routing.OrderKeeper;
import io.kitahama.orders.routing.Router;
import io.kitahama.platform.TimedWork;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** What the clock does to orders: sends the queued, checks the dated again, and ends those whose time is up. */
@Component
@Order(30)
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class OrderSchedule implements TimedWork {

    private final OrderStore store;
    private final OrderKeeper keeper;
    private final Router router;
    private final RulesInForce rules;
    private final Clock clock;

    @Override
    public Optional<Instant> nextDue(Instant after) {
        return store.nextDue(after);
    }

    @Override
    public void runDue(Instant now) {
        keeper.changeEach(store.due(now), order -> {
            if (order.isDue(now)) {
                router.due(order, now);
            }
        });
    }

    /**
     * For the nightly run, after the mark and outside any transaction. Holds the orders that outlive the day against
     * its prices and margin, even those that a late run finds back at the venue. It can be repeated.
     *
     * @return how many orders it checked
     */
    public int endOfDay(LocalDate tradingDay) {
        Instant now = clock.instant();
        runDue(now);
        Instant close = rules.current().dayClose(tradingDay);
        LocalDate next = rules.current().calendar().next(tradingDay);
        List<OrderStore.Key> carried = store.carriedOver(close, next);
        keeper.changeEach(carried, order -> {
            if (order.isLive() && order.ending() == null) {
                router.recheck(order, next, now);
            }
        });
        return carried.size();
    }
}
