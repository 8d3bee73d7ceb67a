package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.rulebook.Product;
import java.time.Instant;
import java.time.LocalDate;

/**
 * What is open of one opening trade (建玉). Long and short lots of a series stand side by side.
 *
 * @param openingFee the part of a future's opening fee that is still held; zero for an option
 */
public record Lot(
        long id,
        AccountId account,
        Series series,
        PositionSide side,
        long quantity,
        Price price,
        Money openingFee,
        LocalDate tradingDay,
        Instant openedAt) {

    public boolean is(Series ofSeries, PositionSide onSide) {
        return side == onSide && series.equals(ofSeries);
    }

    public long signedQuantity() {
        return side.signed(quantity);
    }

    /** The gain from its own price to that one; negative for a loss. */
    public Money gainAt(Price current, Product product) {
        return gainBetween(price, current, product);
    }

    public Money gainBetween(Price from, Price to, Product product) {
        return product.value(to.minus(from), signedQuantity());
    }

    /** That many of its contracts, with their share of the fee. The last part takes what rounding left. */
    public Lot part(long contracts) {
        return withSize(contracts, openingFee.share(contracts, quantity));
    }

    public Lot less(Lot part) {
        return withSize(quantity - part.quantity, openingFee.minus(part.openingFee));
    }

    private Lot withSize(long contracts, Money fee) {
        return new Lot(id, account, series, side, contracts, price, fee, tradingDay, openedAt);
    }
}
