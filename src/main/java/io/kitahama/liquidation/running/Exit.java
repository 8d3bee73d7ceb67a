package io.kitahama.liquidation.running;

import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.positions.Position;

/** The series and side of the orders that close a position. */
public record Exit(Series series, Side side) {
    public static Exit of(Position position) {
        return new Exit(position.series(), position.side().closedBy());
    }
}
