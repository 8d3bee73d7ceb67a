package io.kitahama.orders.routing;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.CurrentPrices;
import io.kitahama.market.PriceChanged;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.ExchangeLimits;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.lifecycle.Timetable;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Sets off stop and twin orders when the last price meets their trigger, in continuous trading.
 *
 * <p>Triggers live in the database. Memory holds only which series have any, so that other quotes cost nothing.
 */
@Component
@RequiredArgsConstructor
public class TriggerWatch implements BackgroundWork {

    private final OrderStore store;
    private final OrderKeeper keeper;
    private final Router router;
    private final ExchangeLimits limits;
    private final Quotes quotes;
    private final RulesInForce rules;
    private final Transactions transactions;
    private final Clock clock;

    /** Each with the number of its latest entry, so that a reload never drops a series that was added meanwhile. */
    private final Map<Series, Long> watched = new ConcurrentHashMap<>();

    private final AtomicLong entries = new AtomicLong();
    private final CurrentPrices prices;

    @EventListener
    void priceChanged(PriceChanged event) {
        if (watched.containsKey(event.series())) {
            transactions.afterCommit(() -> look(event.quote()));
        }
    }

    /** The price may meet a new trigger already. */
    @EventListener
    void triggerSet(OrderKeeper.TriggerSet event) {
        watched.put(event.series(), entries.incrementAndGet());
        lookAtLatest(event.series());
    }

    @EventListener(Recovery.class)
    public void reload() {
        Map<Series, Long> stale = new HashMap<>(watched);
        for (Series series : store.watchedSeries()) {
            stale.remove(series);
            watched.putIfAbsent(series, entries.incrementAndGet());
        }
        stale.forEach(watched::remove);
    }

    /** Takes in the triggers that other instances have set, and any price that came while this one was down. */
    @Override
    public void poll() {
        reload();
        watched.keySet().forEach(this::lookAtLatest);
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    private void lookAtLatest(Series series) {
        quotes.standing(series, rules.current().product(series).exchange(), clock.instant())
                .ifPresent(this::look);
    }

    private void look(Quote quote) {
        Price last = quote.last();
        Instant now = clock.instant();
        var timetable = new Timetable(rules.current(), quote.series());
        if (last == null || !timetable.isContinuous(now)) {
            return;
        }
        Optional<Price> previous =
                limits.basePrice(quote.series(), timetable.session(now).tradingDay());
        List<OrderStore.Key> met =
                store.triggered(quote.series(), last, previous.map(last::minus).orElse(null));
        if (!met.isEmpty()) {
            // They are checked as they leave, and must be so at the price that set them off.
            prices.catchUp();
        }
        keeper.changeEach(met, order -> {
            Trigger trigger = order.terms().trigger();
            if (order.watchesItsTrigger() && trigger != null && trigger.isMet(last, previous)) {
                router.fire(order, now);
            }
        });
    }
}
