package io.kitahama.orders;

import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import io.kitahama.positions.TradeHistory;
import io.kitahama.positions.Trades;
import io.kitahama.rulebook.Product;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Books a fill into lots and cash, once. It has happened, so it is never refused for money or limits. */
@Component
class Fills {

    private final RulesInForce rules;
    private final Executions executions;
    private final Trades trades;
    private final TradeHistory history;
    private final TradingAlerts alerts;
    private final OffMarketFills offMarket;

    Fills(
            RulesInForce rules,
            Executions executions,
            Trades trades,
            TradeHistory history,
            TradingAlerts alerts,
            OffMarketFills offMarket) {
        this.rules = rules;
        this.executions = executions;
        this.trades = trades;
        this.history = history;
        this.alerts = alerts;
        this.offMarket = offMarket;
    }

    /** Under the account's lock. Empty if the fill was booked before. */
    Optional<Execution> book(Order order, VenueReport.Filled report) {
        List<Execution> earlier = executions.sharingFee(order);
        if (find(order, earlier, report.executionId()).isPresent()) {
            return Optional.empty();
        }
        LocalDate day = new Timetable(rules.current(), order.series)
                .tradingDayOfFill(report.at(), order.placement.sessionEnd());
        Money fee = feeStillDue(order, day, earlier, report.quantity(), report.price());
        Trade trade = trade(order, report.executionId(), report.quantity(), report.price(), fee, day, report.at());
        long tradeId = trades.book(Booking.reservedBy(order.holder(), trade)).id();
        Execution fill = execution(order, report.executionId(), day, trade, tradeId);
        executions.add(order, fill);
        offMarket.inspect(order, fill);
        boolean lotsMayBeGone = !order.isLive() || order.ending != null || order.placement.change() != null;
        if (order.effect() == Effect.CLOSE && lotsMayBeGone) {
            reportOvershoot(order, fill);
        }
        order.tally = order.tally.plus(report.quantity(), report.price());
        return Optional.of(fill);
    }

    static Optional<Execution> find(Order order, List<Execution> among, String executionId) {
        return among.stream()
                .filter(each -> each.orderId() == order.id && each.executionId().equals(executionId))
                .findFirst();
    }

    /** The fee on all of a trading day's fills with one more, less what the others have paid. */
    Money feeStillDue(Order order, LocalDate day, List<Execution> others, long quantity, Price price) {
        Product product = rules.current().product(order.series);
        long lots = quantity;
        Money value = product.value(price, quantity);
        Money paid = Money.ZERO;
        for (Execution other : others) {
            if (other.stands() && other.tradingDay().equals(day)) {
                lots += other.quantity();
                value = value.plus(product.value(other.price(), other.quantity()));
                paid = paid.plus(other.fee());
            }
        }
        return product.fee(day, lots, value).minus(paid);
    }

    /** The name is unique within the order. */
    Trade trade(Order order, String name, long quantity, Price price, Money fee, LocalDate day, Instant at) {
        return new Trade(
                order.account,
                order.series,
                order.side,
                order.effect(),
                quantity,
                price,
                fee,
                Origin.EXCHANGE,
                day,
                rules.current().settlementDay(day),
                at,
                order.holder() + "/" + name);
    }

    static Execution execution(Order order, String executionId, LocalDate day, Trade trade, long tradeId) {
        return new Execution(
                order.id,
                executionId,
                order.account,
                order.series,
                order.side,
                trade.quantity(),
                trade.price(),
                trade.executedAt(),
                day,
                trade.fee(),
                tradeId,
                null);
    }

    private void reportOvershoot(Order order, Execution fill) {
        long closed = history.closingsOf(List.of(fill.tradeId())).stream()
                .mapToLong(closing -> closing.part().quantity())
                .sum();
        if (closed < fill.quantity()) {
            Message what = Message.of("orders.alert.closedTooMuch", order.series.toString(), fill.quantity() - closed);
            alerts.raise(Alert.Kind.CLOSED_TOO_MUCH, order.id + " " + fill.executionId(), order, what);
        }
    }
}
