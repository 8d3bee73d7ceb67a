package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.NotFound;
import io.kitahama.core.Series;
import io.kitahama.orders.fills.ExecutionStore;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.lifecycle.OrderViews;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Reads orders and their fills, for customers and for staff. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class OrderLists {

    /**
     * Null matches all.
     *
     * @param liveOnly only orders that are pending or working
     */
    public record Filter(
            @Nullable AccountId account,
            @Nullable Series series,
            @Nullable OrderStatus status,
            @Nullable OrderOrigin origin,
            boolean liveOnly) {

        public static final Filter ALL = new Filter(null, null, null, null, false);

        public static Filter of(AccountId account) {
            return new Filter(account, null, null, null, false);
        }
    }

    private final OrderStore store;
    private final ExecutionStore executions;

    /** Any account's, for staff. */
    public OrderView get(long id) {
        return OrderViews.of(store.get(id));
    }

    public OrderView get(AccountId account, long id) {
        return OrderViews.of(owned(account, id));
    }

    /** Oldest first, with those that were busted or corrected. */
    public List<Execution> fills(AccountId account, long id) {
        return executions.history(owned(account, id)).own();
    }

    /** Every pending or working order of an account, oldest first. */
    public List<OrderView> live(AccountId account) {
        return store.live(List.of(account)).stream().map(OrderViews::of).toList();
    }

    public Page<OrderView> list(Filter filter, Paging paging) {
        return store.page(filter, paging).map(OrderViews::of);
    }

    /** Orders that should be at the venue, and that it has not acknowledged. */
    public long countPending() {
        return store.countPending();
    }

    private Order owned(AccountId account, long id) {
        return store.find(id).filter(order -> order.account().equals(account)).orElseThrow(NotFound::new);
    }
}
