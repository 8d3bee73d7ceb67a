package io.kitahama.liquidation.closing;

import io.kitahama.calls.MarginCall;
import io.kitahama.ledger.Cash;
import io.kitahama.orders.OrderView;
import io.kitahama.positions.Position;
import java.time.Duration;
import java.util.List;

/**
 * What a locked account has, owes and has on order.
 *
 * @param exercising whether it has exercise instructions that can still be withdrawn
 * @param waitForCorrection how long after its start its liquidation waits for a pending correction; zero if none is
 */
record AccountBooks(
        Cash cash,
        List<Position> positions,
        List<OrderView> orders,
        List<MarginCall> calls,
        boolean exercising,
        boolean paused,
        Duration waitForCorrection) {}
