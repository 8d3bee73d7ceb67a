package io.kitahama.orders;

import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.lifecycle.Placement;
import java.time.Clock;
import java.time.Instant;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Decides whether a new order or an amendment that was lost on its way may still go to the venue. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Resends {

    private final OrderStore store;
    private final Clock clock;

    /**
     * Not once its session is over, or the order has ended or is being cancelled. An order that was to trade at once
     * was meant for the market of its moment, so it has only seconds. A stop that closes a position is wanted
     * however late it comes.
     *
     * @param orderId as {@link VenueRequest#orderId}
     */
    public boolean isStillWanted(String orderId, Instant firstSent) {
        Instant now = clock.instant();
        boolean fresh = now.isBefore(firstSent.plus(Placement.ANSWER_AWAITED));
        return ClientId.parse(orderId)
                .flatMap(named -> store.find(named.order())
                        .filter(order -> order.placement().isOpenAs(named)))
                .filter(order ->
                        order.ending() == null && now.isBefore(order.placement().end()))
                .filter(order -> fresh
                        || order.isStopLoss()
                        || order.terms().atClose()
                        || !order.condition().isImmediate())
                .isPresent();
    }
}
