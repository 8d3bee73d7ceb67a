package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.OrderStore;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What some members want to know of an order beyond its terms. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class OrderPurposes {

    /**
     * Whose an order is, and whether it opens or closes.
     *
     * @param effect null where it may be stated after the trade, and has not been
     */
    public record Purpose(
            AccountId account,
            VenueRequest.Capacity capacity,
            @Nullable Effect effect) {}

    private final OrderStore store;

    /** Of the order that a request is for. Empty for a client id that is not ours. */
    public Optional<Purpose> of(String clientId) {
        return ClientId.parse(clientId)
                .flatMap(request -> store.find(request.order()))
                .map(order -> new Purpose(order.account(), order.capacity(), order.statedEffect()));
    }
}
