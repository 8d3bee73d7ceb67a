package io.kitahama.orders.fills;

import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.Alert;
import io.kitahama.orders.Execution;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.alerts.AlertStore;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.Timetable;
import io.kitahama.orders.routing.OrderNotices;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Booking;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import io.kitahama.positions.TradeHistory;
import io.kitahama.positions.Trades;
import io.kitahama.rulebook.Product;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Books a fill into lots and cash, once. The trade has happened, so it is never refused for money or limits. */
@Component
@RequiredArgsConstructor
public class Fills {

    private static final Pattern REFERENCE = Pattern.compile("(" + Order.HOLDER + "[0-9]+)/");

    /** A fill as the venue has reported it, or as staff have entered it, with its order. */
    public record Reported(Order order, ClientId placement, VenueReport.Filled fill, boolean byHand) {}

    /** A fill that is not booked yet, with the trade that it will be. */
    private record Fresh(Order order, String executionId, LocalDate day, Trade trade, StoredFill.Source source) {}

    private final RulesInForce rules;
    private final ExecutionStore executions;
    private final Trades trades;
    private final TradeHistory history;
    private final AlertStore alerts;
    private final OffMarketFills offMarket;
    private final FillChecks checks;
    private final Marks marks;
    private final Clock clock;
    private final OrderNotices notices;

    /**
     * Under the accounts' locks, at most one for each account, in a fixed number of statements.
     *
     * @return by order id, leaving out those that were booked before
     */
    public Map<Long, Execution> book(List<Reported> reports) {
        Function<Order, FillHistory> histories =
                executions.histories(reports.stream().map(Reported::order).toList());
        List<Fresh> fresh = reports.stream()
                .flatMap(reported -> unlessBooked(reported, histories.apply(reported.order())).stream())
                .toList();
        if (fresh.isEmpty()) {
            return Map.of();
        }
        List<BookedTrade> booked = trades.book(fresh.stream()
                .map(each -> Booking.reservedBy(each.order().holder(), each.trade()))
                .toList());
        List<StoredFill> rows = new ArrayList<>();
        for (int place = 0; place < fresh.size(); place++) {
            Fresh each = fresh.get(place);
            Execution fill = execution(
                    each.order(),
                    each.executionId(),
                    each.day(),
                    each.trade(),
                    booked.get(place).id());
            rows.add(new StoredFill(each.order().familyId(), fill, each.source()));
            count(each.order(), fill);
        }
        executions.add(rows);
        return rows.stream().map(StoredFill::fill).collect(Collectors.toMap(Execution::orderId, fill -> fill));
    }

    private Optional<Fresh> unlessBooked(Reported reported, FillHistory earlier) {
        Order order = reported.order();
        VenueReport.Filled fill = reported.fill();
        int placement = reported.placement().request();
        Instant at = checks.timeOf(order, fill.at());
        LocalDate day = new Timetable(rules.current(), order.series())
                .tradingDayOfFill(at, order.placement().sessionEnd());
        if (!reported.byHand()) {
            if (earlier.isRepeat(placement, fill, day) || confirms(reported, earlier)) {
                return Optional.empty();
            }
            checks.inspect(order, reported.placement(), fill, earlier);
        }
        checks.requireBookable(order, fill.quantity(), fill.price(), 0);
        String name = earlier.freeName(fill.executionId());
        Money fee = feeStillDue(order, day, earlier.sharingFee(), fill.quantity(), fill.price());
        Trade trade = trade(order, name, fill.quantity(), fill.price(), fee, bookingDay(order, day), at);
        var source = new StoredFill.Source(
                placement, fill.executionId(), fill.total(), reported.byHand() ? clock.instant() : null);
        return Optional.of(new Fresh(order, name, day, trade, source));
    }

    private boolean confirms(Reported reported, FillHistory earlier) {
        Optional<Execution> byHand = earlier.bookedByHand(reported.placement().request(), reported.fill());
        byHand.ifPresent(fill -> executions.confirm(reported.order(), fill, reported.fill()));
        return byHand.isPresent();
    }

    /**
     * A fill is booked on its own day. Once that has been marked and its documents are out, it goes to the day under
     * way.
     */
    private LocalDate bookingDay(Order order, LocalDate day) {
        if (marks.lastPublishedDay().filter(marked -> !marked.isBefore(day)).isEmpty()) {
            return day;
        }
        LocalDate today = today(order);
        return today.isAfter(day) ? today : day;
    }

    private void count(Order order, Execution fill) {
        offMarket.inspect(order, fill);
        if (!order.isLive()) {
            notices.filledAfterItsEnd(order, fill);
        }
        boolean lotsMayBeGone =
                !order.isLive() || order.ending() != null || order.placement().change() != null;
        if (order.effect() == Effect.CLOSE && lotsMayBeGone) {
            reportOvershoot(order, fill);
        }
        order.quantities().add(fill);
    }

    /** What a new fill pays: the fee on it and the fills that share its fee together, less what those have paid. */
    Money feeStillDue(Order order, LocalDate day, List<Execution> others, long quantity, Price price) {
        Product product = rules.current().product(order.series());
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
                order.account(),
                order.series(),
                order.side(),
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

    /** Empty for a trade that no order made. */
    public static Optional<Long> orderOf(Trade trade) {
        Matcher reference = REFERENCE.matcher(trade.reference());
        return reference.lookingAt() ? Order.idOf(reference.group(1)) : Optional.empty();
    }

    static Execution execution(Order order, String executionId, LocalDate day, Trade trade, long tradeId) {
        return new Execution(
                order.id(),
                executionId,
                order.account(),
                order.series(),
                order.side(),
                trade.quantity(),
                trade.price(),
                trade.executedAt(),
                day,
                trade.fee(),
                tradeId,
                null);
    }

    /** The trading day under way on the order's exchange. */
    LocalDate today(Order order) {
        return rules.current().product(order.series()).exchange().tradingDay(clock.instant());
    }

    List<LotPart> closedBy(Execution fill) {
        return history.closingsOf(List.of(fill.tradeId())).stream()
                .map(closing -> new LotPart(closing.part().id(), closing.part().quantity()))
                .toList();
    }

    private void reportOvershoot(Order order, Execution fill) {
        long closed = closedBy(fill).stream().mapToLong(LotPart::quantity).sum();
        if (closed < fill.quantity()) {
            Message what =
                    Message.of("orders.alert.closedTooMuch", order.series().toString(), fill.quantity() - closed);
            alerts.raise(Alert.Kind.CLOSED_TOO_MUCH, order.id() + " " + fill.executionId(), order, what);
        }
    }
}
