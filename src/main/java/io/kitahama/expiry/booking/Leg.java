package io.kitahama.expiry.booking;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.expiry.BookingDates;
import io.kitahama.expiry.instructions.Delivery;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One trade of an exercise, assignment, lapse or final settlement, before it has an account and dates. */
public record Leg(Series series, Side side, Effect effect, long quantity, Price price, Money fee, Origin origin) {

    /** What tells two legs apart for the customer's money. Whether a future opens or closes does not. */
    private record Kind(Series series, Side side, Price price, Origin origin) {}

    static Leg of(Trade trade) {
        return new Leg(
                trade.series(),
                trade.side(),
                trade.effect(),
                trade.quantity(),
                trade.price(),
                trade.fee(),
                trade.origin());
    }

    /** Closes an option, free of fees. */
    static Leg closing(PositionKey option, long quantity, Price price, Origin origin) {
        return new Leg(option.series(), option.side().closedBy(), Effect.CLOSE, quantity, price, Money.ZERO, origin);
    }

    /**
     * Turns options into their future at the strike.
     *
     * @param closing how many of the new futures close ones that are held; the rest open
     */
    public static List<Leg> intoFutures(PositionKey option, Series future, long quantity, long closing, Origin origin) {
        Side side = Delivery.side(option.series(), option.side());
        Price strike = option.series().strike();
        return Stream.of(
                        closing(option, quantity, Price.ZERO, origin),
                        new Leg(future, side, Effect.CLOSE, closing, strike, Money.ZERO, origin),
                        new Leg(future, side, Effect.OPEN, quantity - closing, strike, Money.ZERO, origin))
                .filter(leg -> leg.quantity > 0)
                .toList();
    }

    static boolean comeToTheSame(List<Leg> some, List<Leg> others) {
        return totals(some).equals(totals(others));
    }

    private static Map<Kind, Long> totals(List<Leg> legs) {
        return legs.stream()
                .collect(Collectors.toMap(
                        leg -> new Kind(leg.series, leg.side, leg.price, leg.origin), Leg::quantity, Long::sum));
    }

    public Trade trade(AccountId account, BookingDates dates, String reference) {
        return new Trade(
                account,
                series,
                side,
                effect,
                quantity,
                price,
                fee,
                origin,
                dates.tradingDay(),
                dates.valueDate(),
                dates.now(),
                reference);
    }
}
