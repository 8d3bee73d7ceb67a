package io.kitahama.margin;

import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.market.CurrentPrice;
import java.time.LocalDate;
import java.util.List;

/**
 * An account at current prices, where the published figures use last night's.
 *
 * @param equity margin cash, unsettled cash, the gain or loss of open futures, and the value of expired options
 * @param formula the published formula for buying power, with risk and net option value at these prices
 * @param aboveMaintenance what the next mark would leave above maintenance margin if prices stayed as they are
 * @param closeOutValue what would be left after closing everything now and paying the fees
 * @param ifOrdersFill the least that would be left above maintenance, whichever of the working orders filled
 * @param dueAtExpiry what the positions that expire on this trading day will pay; negative if they will cost
 * @param prices of each series held
 */
public record AtCurrentPrices(
        Money equity,
        Money required,
        Money maintenance,
        Money formula,
        Money aboveMaintenance,
        Money closeOutValue,
        Money ifOrdersFill,
        List<Due> dueAtExpiry,
        List<CurrentPrice> prices) {

    /** Cash that is not in the ledger yet. */
    public record Due(LocalDate valueDate, Money amount) {}

    /** The most that buying power may be, whatever the published formula gives. */
    Money ceiling() {
        return formula.min(aboveMaintenance).min(closeOutValue);
    }

    /** Why that is the ceiling. */
    Message reasonForCeiling(Money held, Denomination currency) {
        if (ceiling().equals(formula)) {
            return Message.of(
                    "margin.held.formula", currency.format(held), currency.format(required), currency.format(formula));
        }
        String key = ceiling().equals(aboveMaintenance) ? "margin.held.maintenance" : "margin.held.closeOut";
        return Message.of(key, currency.format(held), currency.format(ceiling()));
    }
}
