package io.kitahama.rulebook;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Widths of price bands by base price: a column for each stage of a price limit, or each phase of a DCB. */
record WidthTable(Unit unit, List<Row> rows) {

    enum Unit {
        PERCENT,
        PERCENT_OF_UNDERLYING,
        POINTS,
        TICKS
    }

    record Row(Optional<Price> below, List<BigDecimal> widths) {}

    static WidthTable read(Section table, Unit... units) {
        String unit =
                table.get("unit").oneOf(Arrays.stream(units).map(Unit::name).toList());
        Value listed = table.get("rows");
        List<Row> rows = listed.filledList(value -> {
            Section row = value.section();
            return new Row(
                    row.find("below").map(Value::price), row.get("widths").filledList(Value::positive));
        });
        requireRising(listed, rows.stream().map(Row::below).toList());
        return new WidthTable(Unit.valueOf(unit), rows);
    }

    /** Every price must find exactly one row. */
    static void requireRising(Value table, List<Optional<Price>> bounds) {
        Price before = Price.ZERO;
        for (int index = 0; index < bounds.size(); index++) {
            Optional<Price> bound = bounds.get(index);
            boolean last = index == bounds.size() - 1;
            if (bound.isEmpty() != last || (!last && !bound.get().isAbove(before))) {
                throw table.error(Message.of("rulebook.rows.order"));
            }
            before = bound.orElse(before);
        }
    }

    List<BigDecimal> widthsAt(Price base) {
        return rows.stream()
                .filter(row -> row.below().map(base::isBelow).orElse(true))
                .findFirst()
                .orElseThrow()
                .widths();
    }

    /** A width in price points. A percentage of the level is cut down to the tick at that level. */
    Price points(BigDecimal width, Price level, TickTable ticks) {
        if (unit == Unit.POINTS) {
            return new Price(width);
        }
        BigDecimal tick = ticks.tickAt(level).value();
        BigDecimal exact = level.value().multiply(width).movePointLeft(2);
        return new Price(exact.divide(tick, 0, RoundingMode.FLOOR).multiply(tick));
    }
}
