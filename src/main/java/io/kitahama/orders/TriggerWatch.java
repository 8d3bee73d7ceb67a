package io.kitahama.orders;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.CurrentPrices;
import io.kitahama.market.PriceChanged;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Sets off stop and twin orders when the last price meets their trigger, in continuous trading.
 *
 * <p>Triggers live in the database. Memory holds only which series have any, so that other quotes cost nothing.
 */
@Component
class TriggerWatch implements BackgroundWork {

    private final Sql sql;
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

    TriggerWatch(
            Sql sql,
            OrderStore store,
            OrderKeeper keeper,
            Router router,
            ExchangeLimits limits,
            Quotes quotes,
            RulesInForce rules,
            Transactions transactions,
            Clock clock,
            CurrentPrices prices) {
        this.sql = sql;
        this.store = store;
        this.keeper = keeper;
        this.router = router;
        this.limits = limits;
        this.quotes = quotes;
        this.rules = rules;
        this.transactions = transactions;
        this.clock = clock;
        this.prices = prices;
    }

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
    void reload() {
        Map<Series, Long> stale = new HashMap<>(watched);
        String query = "select distinct series from broker_order where status = 'WORKING' and watching = true";
        for (Series series : sql.list(query, row -> row.series("series"))) {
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
        List<OrderStore.Key> met = met(quote.series(), last, previous);
        if (!met.isEmpty()) {
            // They are checked as they leave, and must be so at the price that set them off.
            prices.catchUp();
        }
        keeper.changeEach(met, order -> {
            Trigger trigger = order.terms.trigger();
            if (order.watchesItsTrigger() && trigger != null && trigger.isMet(last, previous)) {
                router.fire(order, now);
            }
        });
    }

    private List<OrderStore.Key> met(Series series, Price last, Optional<Price> previous) {
        Price change = previous.map(last::minus).orElse(null);
        return store.inTurn("""
                status = 'WORKING' and series = ? and watching = true and (
                    trigger_basis = 'PRICE' and trigger_direction = 'AT_OR_ABOVE' and trigger_level <= ?
                    or trigger_basis = 'PRICE' and trigger_direction = 'AT_OR_BELOW' and trigger_level >= ?
                    or trigger_basis = 'CHANGE' and trigger_direction = 'AT_OR_ABOVE' and trigger_level <= ?
                    or trigger_basis = 'CHANGE' and trigger_direction = 'AT_OR_BELOW' and trigger_level >= ?)""", series, last, last, change, change);
    }
}
