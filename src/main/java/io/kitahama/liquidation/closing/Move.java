package io.kitahama.liquidation.closing;

import io.kitahama.calls.MarginCall;
import io.kitahama.orders.ForcedOrders;
import java.util.List;

/** What the liquidator has to do next for one account. */
sealed interface Move {

    record Wait() implements Move {}

    record Cancel(List<Long> orderIds) implements Move {}

    /** Withdraw the exercise instructions that hold its lots. */
    record FreeLots() implements Move {}

    record Close(List<ForcedOrders.Ticket> tickets) implements Move {}

    /** The liquidation is over, and ends these calls. */
    record Finish(List<MarginCall> calls) implements Move {}

    /** The liquidation is called off. These calls were paid late, and count as met. */
    record Stop(List<MarginCall> paidLate) implements Move {}
}
