package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What some members want to know of an order beyond its terms. */
@Component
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

    private final Sql sql;

    OrderPurposes(Sql sql) {
        this.sql = sql;
    }

    /** Of the order that a request is for. Empty for a client id that is not ours. */
    public Optional<Purpose> of(String clientId) {
        return ClientId.parse(clientId)
                .flatMap(request -> sql.first(
                        "select account_id, origin, effect from broker_order where id = ?",
                        OrderPurposes::purpose,
                        request.order()));
    }

    private static Purpose purpose(Row row) {
        return new Purpose(
                row.account("account_id"),
                row.constant("origin", OrderOrigin.class).capacity(),
                row.optional("effect", (same, column) -> same.constant(column, Effect.class))
                        .orElse(null));
    }
}
