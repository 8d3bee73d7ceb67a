package io.kitahama.safety;

import io.kitahama.core.Effect;
import io.kitahama.orders.OrderTerms;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an order may yet do.
 *
 * @param quantity negative to sell
 * @param limit the worst price at which it may fill now; null at market, and for a stop that has not fired
 * @param stop null unless it waits for a trigger
 */
record Intent(
        long id,
        Listing listing,
        long quantity,
        boolean opens,
        @Nullable Double limit,
        @Nullable Stop stop) {

    /** The id of an order that has none yet. */
    static final long NEW = Long.MAX_VALUE;

    /** @param limit what the order takes when it fires; null at market */
    record Stop(double trigger, @Nullable Double limit) {}

    /** With the prices of those terms. */
    static Intent of(long id, Listing listing, long quantity, Effect effect, OrderTerms terms) {
        boolean opens = effect == Effect.OPEN;
        Double limit = terms.price() == null ? null : Broker.points(terms.price());
        if (terms.trigger() == null) {
            return new Intent(id, listing, quantity, opens, limit, null);
        }
        double trigger = Broker.points(terms.trigger().level());
        return terms.twinPrice() == null
                ? new Intent(id, listing, quantity, opens, null, new Stop(trigger, limit))
                : new Intent(id, listing, quantity, opens, limit, new Stop(trigger, Broker.points(terms.twinPrice())));
    }

    Intent at(double price) {
        return new Intent(id, listing, quantity, opens, price, stop);
    }

    Intent withoutItsStop() {
        return new Intent(id, listing, quantity, opens, limit, null);
    }

    /** As it will be once the market is at its trigger. */
    Intent fired() {
        return new Intent(id, listing, quantity, opens, stop == null ? null : stop.limit(), null);
    }

    int sign() {
        return Long.signum(quantity);
    }

    boolean buysOption() {
        return listing.isOption() && quantity > 0;
    }

    Span.Leg leg() {
        return new Span.Leg(listing, quantity);
    }

    Optional<Double> worstLimit() {
        return Stream.of(limit, fired().limit())
                .filter(Objects::nonNull)
                .max(Comparator.comparing(price -> sign() * price));
    }

    /** In yen, if it fills at its limit. */
    double lossAgainst(double fair) {
        return limit == null ? 0 : Math.max(0, (limit - fair) * quantity * listing.contract().multiplier);
    }

    /** The same for the limit that it takes later, when the market is at its trigger. */
    double lossWhenFired() {
        return stop == null ? 0 : fired().lossAgainst(stop.trigger());
    }

    /** Against the customer. */
    boolean isPastTheCollar(double fair) {
        return limit != null && sign() * (limit - fair) > listing.collar(fair) + 1e-9;
    }

    /** More than twenty ticks past the quote that it would take, or else past the collar. */
    boolean isPastTheExit(double fair, double facing) {
        double allowed = 20 * listing.contract().tickAt(facing);
        return isPastTheCollar(fair) || (limit != null && sign() * (limit - facing) > allowed + 1e-9);
    }
}
