package io.kitahama.orders;

import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Booking;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Reservations;
import io.kitahama.positions.Trade;
import io.kitahama.positions.TradeHistory;
import io.kitahama.positions.Trades;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Changes a booked fill by reversing it, on today's trading day: a day that has closed is never rewritten. The caller
 * holds the account's lock.
 */
@Component
class FillCorrections {

    private final RulesInForce rules;
    private final Executions executions;
    private final Fills fills;
    private final Trades trades;
    private final TradeHistory history;
    private final Reservations reservations;
    private final Clock clock;
    private final OffMarketFills offMarket;

    FillCorrections(
            RulesInForce rules,
            Executions executions,
            Fills fills,
            Trades trades,
            TradeHistory history,
            Reservations reservations,
            Clock clock,
            OffMarketFills offMarket) {
        this.rules = rules;
        this.executions = executions;
        this.fills = fills;
        this.trades = trades;
        this.history = history;
        this.reservations = reservations;
        this.clock = clock;
        this.offMarket = offMarket;
    }

    /** False if there is no such fill. A repeat changes nothing. */
    boolean bust(Order order, VenueReport.Busted report) {
        List<Execution> all = executions.sharingFee(order);
        Optional<Execution> named = Fills.find(order, all, report.originalId());
        named.filter(Execution::stands).ifPresent(fill -> {
            reverse(order, fill);
            executions.undo(order, fill, report.executionId());
            offMarket.undone(fill);
            order.tally = order.tally.busted(fill.quantity(), fill.price());
            putFeeRight(order, fill.tradingDay(), without(all, fill));
        });
        return named.isPresent();
    }

    /** False if there is no such fill, or something else has taken its place. A repeat changes nothing. */
    boolean correct(Order order, VenueReport.Corrected report) {
        List<Execution> all = executions.sharingFee(order);
        if (Fills.find(order, all, report.executionId()).isPresent()) {
            return true;
        }
        Optional<Execution> named = Fills.find(order, all, report.originalId()).filter(Execution::stands);
        named.ifPresent(fill -> {
            LocalDate day = fill.tradingDay();
            Money fee = fills.feeStillDue(order, day, without(all, fill), report.quantity(), report.price());
            Trade trade = fills.trade(
                    order, report.executionId(), report.quantity(), report.price(), fee, today(order), fill.at());
            long tradeId = replace(order, fill, trade);
            executions.undo(order, fill, report.executionId());
            offMarket.undone(fill);
            Execution replacement = Fills.execution(order, report.executionId(), day, trade, tradeId);
            executions.add(List.of(new Executions.Member(order.familyId(), replacement)));
            offMarket.inspect(order, replacement);
            order.tally = order.tally
                    .busted(fill.quantity(), fill.price())
                    .reinstated(fill.quantity(), report.quantity(), report.price());
        });
        return named.isPresent();
    }

    /** An order that left it unstated closes after all: its fills are booked again, and its rest takes lots. */
    void restateAsClosing(Order order) {
        List<Execution> standing =
                executions.of(order).stream().filter(Execution::stands).toList();
        if (standing.stream().anyMatch(fill -> fill.tradingDay().isBefore(today(order)))) {
            throw new Refusal("TOO_LATE", "orders.effect.late");
        }
        List<LotPart> opened = standing.stream()
                .map(fill -> new LotPart(fill.tradeId(), fill.quantity()))
                .toList();
        long remaining = order.isLive() ? order.tally.remaining() : 0;
        // Both refuse: the lots that it opened must be untouched, and there must be enough on the other side.
        reservations.choose(order.account, order.series, order.side.opens(), order.tally.filled(), opened);
        free(order, order.tally.filled() + remaining);

        order.statedEffect = Effect.CLOSE;
        for (Execution fill : standing) {
            reverse(order, fill);
            long tradeId = trades.book(again(order, fill, fill.fee())).id();
            executions.rebooked(order, fill, tradeId, fill.fee());
        }
        reservations.reserve(order.account, order.holder(), free(order, remaining));
    }

    private List<LotPart> free(Order order, long quantity) {
        return reservations.choose(order.account, order.series, order.side.closes(), quantity, List.of());
    }

    /** A busted fill may have carried the minimum fee or a rounding. The day's last fill takes up the difference. */
    private void putFeeRight(Order order, LocalDate day, List<Execution> rest) {
        Optional<Execution> lastOfDay =
                rest.stream().filter(fill -> order.sharesFee(fill, day)).reduce((earlier, later) -> later);
        lastOfDay.ifPresent(last -> {
            Money fee = fills.feeStillDue(order, day, without(rest, last), last.quantity(), last.price());
            if (!fee.equals(last.fee())) {
                executions.rebooked(order, last, replace(order, last, again(order, last, fee)), fee);
            }
        });
    }

    private Trade again(Order order, Execution fill, Money fee) {
        String name = "again/" + fill.tradeId();
        return fills.trade(order, name, fill.quantity(), fill.price(), fee, today(order), fill.at());
    }

    /**
     * A closing trade closes the same lots again. An opening trade is booked before the reversal, so that closing
     * orders can move to the new lot, and so that the reversal finds a lot even if the old one has been closed.
     */
    private long replace(Order order, Execution fill, Trade replacement) {
        if (replacement.effect() == Effect.CLOSE) {
            List<LotPart> closed = history.closingsOf(List.of(fill.tradeId())).stream()
                    .map(closing ->
                            new LotPart(closing.part().id(), closing.part().quantity()))
                    .toList();
            reverse(order, fill);
            return trades.book(new Booking(replacement, order.holder(), closed)).id();
        }
        long lotId = trades.book(replacement).id();
        reservations.move(order.account, fill.tradeId(), lotId, replacement.quantity());
        reverse(order, fill);
        return lotId;
    }

    private void reverse(Order order, Execution fill) {
        LocalDate today = today(order);
        trades.reverse(List.of(fill.tradeId()), today, rules.current().settlementDay(today));
    }

    private LocalDate today(Order order) {
        return rules.current().product(order.series).exchange().tradingDay(clock.instant());
    }

    private static List<Execution> without(List<Execution> all, Execution one) {
        return all.stream().filter(each -> !each.equals(one)).toList();
    }
}
