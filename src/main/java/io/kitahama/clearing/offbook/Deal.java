package io.kitahama.clearing.offbook;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.positions.Trade;

/** The terms that every off-book trade has, seen from one account. */
public record Deal(AccountId account, Series series, Side side, Effect effect, long quantity, Price price) {

    public static Deal of(Trade trade) {
        return new Deal(trade.account(), trade.series(), trade.side(), trade.effect(), trade.quantity(), trade.price());
    }

    /** The other side of it, at the same price. */
    public Deal oppositeFor(AccountId other, Effect theirEffect) {
        return new Deal(other, series, side.opposite(), theirEffect, quantity, price);
    }

    public Message describe() {
        return Message.of(
                "clearing.deal." + side + "." + effect,
                account.toString(),
                quantity,
                series.toString(),
                price.toString());
    }
}
