package io.kitahama.positions.trades;

import io.kitahama.core.Message;
import io.kitahama.ledger.EntryDates;
import io.kitahama.ledger.Redatings;
import io.kitahama.ledger.Redatings.Move;
import io.kitahama.ledger.Redatings.Subject;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.market.CalendarShift.Dates;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import io.kitahama.positions.trades.TradeStore.StoredTrade;
import io.kitahama.rulebook.Exchange;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import lombok.RequiredArgsConstructor;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Moves trades to the trading day and value date that a changed calendar gives them, with their lots and cash. */
@Component
@Order(20)
@RequiredArgsConstructor
class TradeDates implements CalendarFollower {

    private final TradeStore trades;
    private final EntryDates entries;
    private final Redatings redatings;

    /** Counts the trades that would move off each closed day. Fills in its day session suggest that it was not closed at all. */
    @Override
    public List<Message> foresee(CalendarShift shift) {
        List<Message> changes = new ArrayList<>();
        for (LocalDate day : shift.closed()) {
            long count = trades.countOn(day);
            if (count > 0) {
                long byDay = trades.countFillsSince(day, shift.before().dayOpen(day));
                changes.add(Message.of(
                        "positions.calendar.trades",
                        count,
                        day,
                        shift.after().calendar().next(day)));
                if (byDay > 0) {
                    changes.add(Message.of("positions.calendar.traded", byDay, day));
                }
            }
        }
        return changes;
    }

    @Override
    public void follow(CalendarShift shift) {
        if (!shift.movesDays()) {
            return;
        }
        BiPredicate<Long, LocalDate> onceBy = redatings.onceBy(Subject.TRADE, shift);
        Map<Long, Dates> moved = new TreeMap<>();
        List<Move> days = new ArrayList<>();
        for (StoredTrade stored : trades.since(shift.firstTradingDay())) {
            BookedTrade booked = stored.booked();
            var was = new Dates(booked.trade().tradingDay(), booked.trade().valueDate());
            Dates dates = shift.followingItsSettlement(
                    was,
                    shift.moved(was, day -> onceBy.test(booked.id(), day) || wasMadeBy(day, stored, shift.after())));
            if (!dates.equals(was)) {
                moved.put(booked.id(), dates);
                days.add(new Move(booked.id(), was.tradingDay(), dates.tradingDay()));
            }
        }
        Redatings.inBatches(moved, trades::setDates);
        redatings.add(Subject.TRADE, days);
        entries.followTrades(shift, moved);
        trades.copyDaysToLots(shift.firstDay());
    }

    /** A fill that is stamped between two sessions belongs to the earlier one. A correction counts from when it was booked. */
    private static boolean wasMadeBy(LocalDate day, StoredTrade stored, Rulebook rulebook) {
        Trade trade = stored.booked().trade();
        Exchange exchange = rulebook.product(trade.series()).exchange();
        Instant close = exchange.daySession(day).close();
        boolean isFill = trade.origin() == Origin.EXCHANGE
                && !stored.booked().isReversal()
                && stored.rebookedAt().isEmpty();
        return isFill
                ? trade.executedAt()
                        .isBefore(exchange.currentOrNextSession(close).start())
                : !stored.rebookedAt().orElse(trade.executedAt()).isAfter(close);
    }
}
