package io.kitahama.orders.fills;

import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.Execution;
import io.kitahama.orders.TradeRevised;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.alerts.Disagreements;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.positions.Booking;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Reservations;
import io.kitahama.positions.Trade;
import io.kitahama.positions.Trades;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/**
 * Changes a booked fill by reversing it, on today's trading day: a day that has closed is never rewritten. The caller
 * holds the account's lock.
 */
@Component
@RequiredArgsConstructor
public class FillCorrections {

    private final RulesInForce rules;
    private final ExecutionStore executions;
    private final Fills fills;
    private final Trades trades;
    private final Reservations reservations;
    private final OffMarketFills offMarket;
    private final FillChecks checks;
    private final Disagreements disagreements;
    private final ApplicationEventPublisher events;

    /** Refuses if there is no such fill. A repeat changes nothing. */
    public void bust(Order order, ClientId placement, VenueReport.Busted report) {
        FillHistory earlier = executions.history(order);
        Execution fill = earlier.revisedBy(placement.request(), report.originalId(), report.at())
                .orElseThrow(() -> noSuchFill(report.originalId()))
                .fill();
        if (fill.stands()) {
            bust(order, earlier, fill, report.executionId());
        }
    }

    /** Refuses if there is no such fill, or it has been busted. A repeat changes nothing. */
    public void correct(Order order, ClientId placement, VenueReport.Corrected report) {
        FillHistory earlier = executions.history(order);
        StoredFill named = earlier.revisedBy(placement.request(), report.originalId(), report.at())
                .orElseThrow(() -> noSuchFill(report.originalId()));
        if (earlier.hasLedTo(named, report)) {
            return;
        }
        if (!named.fill().stands()) {
            throw noSuchFill(report.originalId());
        }
        var source = new StoredFill.Source(named.source().placement(), report.executionId(), null, null);
        correct(order, earlier, named.fill(), report.quantity(), report.price(), source);
    }

    public void bust(Order order, FillHistory earlier, Execution fill, String venueId) {
        if (fill.givenUp()) {
            // Nothing moves here, but the firm that took it up holds what the venue has changed.
            disagreements.raise(order, Message.of("orders.differs.givenUpBusted", fill.executionId()));
        } else {
            checks.requireUnsettled(order);
            reverse(order, fill);
            events.publishEvent(new TradeRevised(order.account(), fill.tradeId(), null));
        }
        executions.undo(order, fill, earlier.freeName(venueId));
        offMarket.undone(fill);
        order.quantities().bust(fill);
        putFeeRight(order, fill.tradingDay(), without(earlier.sharingFee(), fill));
    }

    public void correct(
            Order order, FillHistory earlier, Execution fill, long quantity, Price price, StoredFill.Source source) {
        checks.requireBookable(order, quantity, price, fill.quantity());
        String name = earlier.freeName(source.venueId());
        Execution replacement;
        if (fill.givenUp()) {
            replacement = new Execution(
                    order.id(),
                    name,
                    order.account(),
                    order.series(),
                    order.side(),
                    quantity,
                    price,
                    fill.at(),
                    fill.tradingDay(),
                    Money.ZERO,
                    fill.tradeId(),
                    null,
                    true);
            disagreements.raise(
                    order,
                    Message.of("orders.differs.givenUpCorrected", fill.executionId(), quantity, price.toString()));
        } else {
            Money fee =
                    fills.feeStillDue(order, fill.tradingDay(), without(earlier.sharingFee(), fill), quantity, price);
            Trade trade = fills.trade(order, name, quantity, price, fee, fills.today(order), fill.at());
            replacement = Fills.execution(order, name, fill.tradingDay(), trade, replace(order, fill, trade));
            offMarket.inspect(order, replacement);
        }
        executions.undo(order, fill, name);
        offMarket.undone(fill);
        executions.add(List.of(new StoredFill(order.familyId(), replacement, source)));
        order.quantities().correct(fill, replacement);
    }

    /** A given-up trade has been reversed with its fee. The order's other fills now pay as if they were alone. */
    public void givenUp(Order order, long tradeId) {
        List<Execution> all = executions.history(order).sharingFee();
        for (Execution fill : all) {
            if (fill.tradeId() == tradeId && fill.stands()) {
                executions.givenUp(order, fill);
                offMarket.undone(fill);
                putFeeRight(order, fill.tradingDay(), without(all, fill));
            }
        }
    }

    private static Refusal noSuchFill(String venueId) {
        return new Refusal(FillChecks.UNMATCHED, "orders.report.noSuchFill", venueId);
    }

    /** An order that left it unstated closes after all: its fills are booked again, and its rest takes lots. */
    public void restateAsClosing(Order order) {
        List<Execution> standing = executions.history(order).own().stream()
                .filter(Execution::stands)
                .toList();
        if (standing.stream().anyMatch(fill -> fill.tradingDay().isBefore(fills.today(order)))) {
            throw new Refusal("TOO_LATE", "orders.effect.late");
        }
        List<LotPart> opened = standing.stream()
                .map(fill -> new LotPart(fill.tradeId(), fill.quantity()))
                .toList();
        long remaining = order.isLive() ? order.remaining() : 0;
        // Both refuse: the lots that it opened must be untouched, and there must be enough on the other side.
        reservations.choose(
                order.account(),
                order.series(),
                order.side().opens(),
                order.quantities().filled(),
                opened);
        free(order, order.quantities().filled() + remaining);

        order.state(Effect.CLOSE);
        for (Execution fill : standing) {
            reverse(order, fill);
            long tradeId = trades.book(again(order, fill, fill.fee())).id();
            trades.noteRebooked(tradeId);
            executions.rebooked(order, fill, tradeId, fill.fee());
        }
        reservations.reserve(order.account(), order.holder(), free(order, remaining));
    }

    private List<LotPart> free(Order order, long quantity) {
        return reservations.choose(order.account(), order.series(), order.side().closes(), quantity, List.of());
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
        return fills.trade(order, name, fill.quantity(), fill.price(), fee, fills.today(order), fill.at());
    }

    private long replace(Order order, Execution fill, Trade replacement) {
        long tradeId = rebook(order, fill, replacement);
        trades.noteRebooked(tradeId);
        events.publishEvent(new TradeRevised(order.account(), fill.tradeId(), tradeId));
        return tradeId;
    }

    /**
     * A closing trade closes the same lots again. An opening trade is booked before the reversal, so that closing
     * orders can move to the new lot, and so that the reversal finds a lot even if the old one has been closed.
     */
    private long rebook(Order order, Execution fill, Trade replacement) {
        if (replacement.effect() == Effect.CLOSE) {
            List<LotPart> closed = fills.closedBy(fill);
            reverse(order, fill);
            return trades.book(new Booking(replacement, order.holder(), closed)).id();
        }
        long lotId = trades.book(replacement).id();
        reservations.move(order.account(), fill.tradeId(), lotId, replacement.quantity());
        reverse(order, fill);
        return lotId;
    }

    private void reverse(Order order, Execution fill) {
        LocalDate today = fills.today(order);
        trades.reverse(List.of(fill.tradeId()), today, rules.current().settlementDay(today));
    }

    private static List<Execution> without(List<Execution> all, Execution one) {
        return all.stream().filter(each -> !each.equals(one)).toList();
    }
}
