package io.kitahama.orders;

import io.kitahama.orders.fills.ExecutionStore;
import io.kitahama.orders.lifecycle.OrderStore;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** What ties the books to the venue at which they trade. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class VenueActivity {
    private final OrderStore orders;
    private final ExecutionStore executions;

    /** Whether any fill stands. */
    public boolean hasFills() {
        return executions.anyStands();
    }

    /** Counts the orders that are live, or of which the venue has yet to be told something. */
    public long unfinishedOrders() {
        return orders.countUnfinished();
    }
}
