package io.kitahama.orders;

import org.springframework.stereotype.Component;

/** What ties the books to the venue at which they trade. */
@Component
public class VenueActivity {

    private final VenueActivityStore store;

    VenueActivity(VenueActivityStore store) {
        this.store = store;
    }

    /** Whether any fill stands. */
    public boolean hasFills() {
        return store.hasFills();
    }

    /** Counts the orders that are live, or of which the venue has yet to be told something. */
    public long unfinishedOrders() {
        return store.unfinishedOrders();
    }
}
