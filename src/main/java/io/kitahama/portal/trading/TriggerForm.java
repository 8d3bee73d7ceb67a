package io.kitahama.portal.trading;

import io.kitahama.core.Price;
import io.kitahama.orders.Trigger;
import jakarta.validation.constraints.NotNull;

/** When a stop order is set off, on the ticket or in an amendment. */
record TriggerForm(
        @NotNull Trigger.Basis basis,
        @NotNull Price level,
        @NotNull Trigger.Direction direction) {

    Trigger toTrigger() {
        return new Trigger(basis, direction, level);
    }
}
