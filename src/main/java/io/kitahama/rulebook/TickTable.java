package io.kitahama.rulebook;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** The prices that an order may name (呼値の単位): multiples of a tick that grows with the price. */
public final class TickTable {

    private record Row(Optional<Price> upTo, Price tick) {}

    private final List<Row> rows;

    TickTable(Value table) {
        rows = table.filledList(value -> {
            Section row = value.section();
            return new Row(row.find("upTo").map(Value::price), row.get("tick").price());
        });
        WidthTable.requireRising(table, rows.stream().map(Row::upTo).toList());
        for (int index = 1; index < rows.size(); index++) {
            Price bound = rows.get(index - 1).upTo().orElseThrow();
            if (!isOnTick(bound)
                    || !multiple(bound, rows.get(index).tick(), RoundingMode.FLOOR)
                            .equals(bound)) {
                throw table.error(Message.of("rulebook.ticks.bound", bound.toString()));
            }
        }
    }

    /** The smallest tick, which is also the lowest price. */
    public Price smallest() {
        return rows.get(0).tick();
    }

    public Price tickAt(Price price) {
        for (Row row : rows) {
            if (row.upTo().isEmpty() || !price.isAbove(row.upTo().get())) {
                return row.tick();
            }
        }
        throw new IllegalStateException("The last row has no bound");
    }

    /** Whether an order may name this price: it is positive and on the grid. */
    public boolean isOnTick(Price price) {
        return price.isPositive() && roundDown(price).equals(price);
    }

    public Price roundDown(Price price) {
        return multiple(price, tickAt(price), RoundingMode.FLOOR);
    }

    public Price roundUp(Price price) {
        return multiple(price, tickAt(price), RoundingMode.CEILING);
    }

    /** Half-way between two prices on the grid is the higher one. */
    public Price nearest(Price price) {
        Price below = roundDown(price);
        Price above = roundUp(price);
        return price.minus(below).isBelow(above.minus(price)) ? below : above;
    }

    /** The next price on the grid above this one. */
    public Price above(Price price) {
        return roundUp(roundDown(price).plus(smallest()));
    }

    /** The next price on the grid below this one, and never less than the lowest. */
    public Price below(Price price) {
        return roundDown(roundUp(price).minus(smallest())).max(smallest());
    }

    /** That many ticks higher, or lower if negative. */
    public Price step(Price price, int ticks) {
        Price result = price;
        for (int counted = 0; counted < Math.abs(ticks); counted++) {
            result = ticks > 0 ? above(result) : below(result);
        }
        return result;
    }

    /** The prices on the grid that are no further than the width from the centre. */
    public PriceBand band(Price centre, Price width) {
        Price lower = roundUp(centre.minus(width)).max(smallest());
        return new PriceBand(lower, roundDown(centre.plus(width)).max(lower));
    }

    static Price multiple(Price price, Price step, RoundingMode rounding) {
        return new Price(price.value().divide(step.value(), 0, rounding).multiply(step.value()));
    }
}
