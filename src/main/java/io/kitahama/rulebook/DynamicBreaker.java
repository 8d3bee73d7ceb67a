package io.kitahama.rulebook;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.rulebook.yaml.Section;
import java.math.BigDecimal;
import java.time.Duration;

/** The dynamic circuit breaker (即時約定可能値幅): how far from the last price a series may trade at once. */
public final class DynamicBreaker {

    private static final int PHASES = 3;

    private final WidthTable table;
    private final Duration pause;
    private final TickTable ticks;

    DynamicBreaker(Section rule, TickTable ticks) {
        this.ticks = ticks;
        table = WidthTable.read(rule, WidthTable.Unit.PERCENT, WidthTable.Unit.POINTS, WidthTable.Unit.TICKS);
        pause = rule.get("pauseSeconds").seconds();
        if (table.rows().stream().anyMatch(row -> row.widths().size() != PHASES)) {
            throw rule.error(Message.of("rulebook.dcb.widths"));
        }
    }

    /** How long the series stops once an order reaches the edge of the band. */
    public Duration pause() {
        return pause;
    }

    /** The band around the last price. The pre-open and the pre-close take the band of their auction. */
    public PriceBand band(Phase phase, Price last) {
        int column = switch (phase) {
            case PRE_OPEN, OPENING_AUCTION, CLOSED -> 0;
            case CONTINUOUS -> 1;
            case PRE_CLOSE, CLOSING_AUCTION -> 2;
        };
        BigDecimal width = table.widthsAt(last).get(column);
        if (table.unit() == WidthTable.Unit.TICKS) {
            return new PriceBand(ticks.step(last, -width.intValue()), ticks.step(last, width.intValue()));
        }
        return ticks.band(last, table.points(width, last, ticks));
    }
}
