package io.kitahama.orders.lifecycle;

import io.kitahama.core.Price;
import io.kitahama.orders.Execution;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** An order's quantity, and how much of it has traded. */
public final class Quantities {

    private static final int AVERAGE_DECIMALS = 4;

    private long ordered;
    private long filled;
    private long voided;
    private BigDecimal points;

    Quantities(long ordered, long filled, long voided, BigDecimal points) {
        this.ordered = ordered;
        this.filled = filled;
        this.voided = voided;
        this.points = points;
    }

    static Quantities of(long ordered) {
        return new Quantities(ordered, 0, 0, BigDecimal.ZERO);
    }

    public long ordered() {
        return ordered;
    }

    public long filled() {
        return filled;
    }

    /** Filled and then taken back by the venue. It does not return to the book. */
    public long voided() {
        return voided;
    }

    /** All that the venue has matched. */
    public long done() {
        return filled + voided;
    }

    public long remaining() {
        return Math.max(0, ordered - done());
    }

    /** The sum of price × quantity over the fills that stand. */
    BigDecimal points() {
        return points;
    }

    @Nullable
    Price averagePrice() {
        if (filled == 0) {
            return null;
        }
        return new Price(points.divide(BigDecimal.valueOf(filled), AVERAGE_DECIMALS, RoundingMode.HALF_UP));
    }

    void resize(long quantity) {
        ordered = quantity;
    }

    public void add(Execution fill) {
        count(fill.quantity(), fill.price());
    }

    public void bust(Execution fill) {
        count(-fill.quantity(), fill.price());
        voided += fill.quantity();
    }

    /** What a correction takes off a fill is voided, as by a bust. */
    public void correct(Execution fill, Execution replacement) {
        count(-fill.quantity(), fill.price());
        add(replacement);
        voided += Math.max(0, fill.quantity() - replacement.quantity());
    }

    private void count(long contracts, Price price) {
        filled += contracts;
        points = points.add(price.value().multiply(BigDecimal.valueOf(contracts)));
    }
}
