package io.kitahama.positions;

import io.kitahama.core.Money;
import java.time.LocalDate;

/**
 * The part of one lot that a trade closed (返済). Where a reversal gave it back, its quantity is negative.
 *
 * @param gain realised, before fees
 */
public record Closing(long tradeId, Lot part, LocalDate closedOn, Money gain) {

    /** A future's gain is paid on closing. An option's was paid as two premiums. */
    public Money cash() {
        return part.series().isFuture() ? gain : Money.ZERO;
    }
}
