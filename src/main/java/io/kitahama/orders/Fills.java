package io.kitahama.orders;

import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import io.kitahama.positions.TradeHistory;
import io.kitahama.positions.Trades;
import io.kitahama.rulebook.Product;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Books a fill into lots and cash, once. It has happened, so it is never refused for money or limits. */
@Component
class Fills {
    /** A fill as the venue has reported it, with its order. */
    record Reported(Order order, VenueReport.Filled fill) {}

    private record Fresh(Order order, String executionId, Trade trade) {}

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

    /**
     * Under the accounts' locks, at most one for each account, in a fixed number of statements.
     *
     * @return by order id, leaving out those that were booked before
     */
    Map<Long, Execution> book(List<Reported> reports) {
        List<Fresh> fresh = unbooked(reports);
        if (fresh.isEmpty()) {
            return Map.of();
        }
        List<BookedTrade> booked = trades.book(fresh.stream()
                .map(each -> Booking.reservedBy(each.order().holder(), each.trade()))
                .toList());
        List<Executions.Member> rows = new ArrayList<>();
        for (int place = 0; place < fresh.size(); place++) {
            Fresh each = fresh.get(place);
            Execution fill = execution(
                    each.order(),
                    each.executionId(),
                    each.trade().tradingDay(),
                    each.trade(),
                    booked.get(place).id());
            rows.add(new Executions.Member(each.order().familyId(), fill));
            count(each.order(), fill);
        }
        executions.add(rows);
        return rows.stream().map(Executions.Member::fill).collect(Collectors.toMap(Execution::orderId, fill -> fill));
    }

    private List<Fresh> unbooked(List<Reported> reports) {
        Function<Order, List<Execution>> sharingFee =
                executions.sharingFee(reports.stream().map(Reported::order).toList());
        List<Fresh> fresh = new ArrayList<>();
        for (Reported reported : reports) {
            Order order = reported.order();
            VenueReport.Filled fill = reported.fill();
            List<Execution> earlier = sharingFee.apply(order);
            if (find(order, earlier, fill.executionId()).isEmpty()) {
                LocalDate day = new Timetable(rules.current(), order.series)
                        .tradingDayOfFill(fill.at(), order.placement.sessionEnd());
                Money fee = feeStillDue(order, day, earlier, fill.quantity(), fill.price());
                Trade trade = trade(order, fill.executionId(), fill.quantity(), fill.price(), fee, day, fill.at());
                fresh.add(new Fresh(order, fill.executionId(), trade));
            }
        }
        return fresh;
    }

    private void count(Order order, Execution fill) {
        offMarket.inspect(order, fill);
        boolean lotsMayBeGone = !order.isLive() || order.ending != null || order.placement.change() != null;
        if (order.effect() == Effect.CLOSE && lotsMayBeGone) {
            reportOvershoot(order, fill);
        }
        order.tally = order.tally.plus(fill.quantity(), fill.price());
    }

    static Optional<Execution> find(Order order, List<Execution> among, String executionId) {
        return among.stream()
                .filter(each -> each.orderId() == order.id && each.executionId().equals(executionId))
                .findFirst();
    }

    /** The fee on the fills that share one with one more, less what the others have paid. */
    Money feeStillDue(Order order, LocalDate day, List<Execution> others, long quantity, Price price) {
        Product product = rules.current().product(order.series);
        long lots = quantity;
        Money value = product.value(price, quantity);
        Money paid = Money.ZERO;
        for (Execution other : others) {
            if (order.sharesFee(other, day)) {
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
