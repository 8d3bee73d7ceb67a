package io.kitahama.safety;

import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.Trigger;
import java.time.LocalDate;
import java.util.List;

/** Turns a step's style into an order's terms, at today's prices. */
record Tickets(Broker broker, Model model) {

    /** @param quantity negative to sell */
    OrderTicket of(Listing listing, long quantity, Effect effect, Step.Style style) {
        int sign = Long.signum(quantity);
        OrderTerms terms = terms(listing, sign, style);
        boolean reverses = style.kind() == Step.Kind.REVERSE && effect == Effect.OPEN;
        OrderTerms child = reverses ? OrderTerms.stop(trigger(listing, -sign, 0.5)) : null;
        return new OrderTicket(
                listing.series(), sign > 0 ? Side.BUY : Side.SELL, effect, Math.abs(quantity), terms, child, List.of());
    }

    /** So many collars above the current price, as far as the day's limits go. */
    Price limit(Listing listing, double collars) {
        Price price = price(listing, collars);
        return broker.limits(listing)
                .map(band -> price.max(band.lower()).min(band.upper()))
                .orElse(price);
    }

    private OrderTerms terms(Listing listing, int sign, Step.Style style) {
        Price limit = limit(listing, sign * style.collars());
        Trigger trigger = trigger(listing, sign, Math.min(style.collars(), 3.5) / 2);
        LocalDate nextWeek = broker.valueDate().plusWeeks(1);
        return switch (style.kind()) {
            case LIMIT, REVERSE -> OrderTerms.limit(limit);
            case DATED -> OrderTerms.limit(limit).until(nextWeek);
            case MARKET -> OrderTerms.market();
            case STOP -> OrderTerms.stop(trigger);
            case STOP_LIMIT -> OrderTerms.stopLimit(trigger, limit).until(nextWeek);
            case TWIN ->
                OrderTerms.twin(limit(listing, -sign * 30), trigger, limit).until(nextWeek);
            case AT_THE_CLOSE -> OrderTerms.market().atTheClose();
        };
    }

    /** A buyer's is met by a rise, and a seller's by a fall. */
    private Trigger trigger(Listing listing, int sign, double collars) {
        Price level = price(listing, sign * collars);
        return sign > 0 ? Trigger.atOrAbove(level) : Trigger.atOrBelow(level);
    }

    /** A future that has no price limits is kept within a few scan ranges. */
    private Price price(Listing listing, double collars) {
        double current = model.prices.current(listing);
        boolean rate = listing.contract() == Contract.TONAF;
        double reach = rate && Math.abs(collars) < 1 ? listing.underlying().priceScan : listing.collar(current);
        double most = listing.isFuture() ? 4 : Double.MAX_VALUE;
        return Broker.price(listing.contract().onTick(current + reach * Math.max(-most, Math.min(most, collars))));
    }
}
