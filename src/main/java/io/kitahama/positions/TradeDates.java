package io.kitahama.positions;

import io.kitahama.core.Message;
import io.kitahama.ledger.EntryDates;
import io.kitahama.ledger.Redatings;
import io.kitahama.ledger.Redatings.Move;
import io.kitahama.ledger.Redatings.Subject;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.market.CalendarShift.Dates;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.rulebook.Exchange;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Moves trades to the trading day and value date that a changed calendar gives them, with their lots and cash. */
@Component
@Order(20)
class TradeDates implements CalendarFollower {

    private record Stored(BookedTrade booked, Optional<Instant> rebookedAt) {
        static Stored read(Row row) {
            return new Stored(BookedTrade.read(row), row.optional("rebooked_at", Row::instant));
        }
    }

    private final Sql sql;
    private final EntryDates entries;
    private final Redatings redatings;

    TradeDates(Sql sql, EntryDates entries, Redatings redatings) {
        this.sql = sql;
        this.entries = entries;
        this.redatings = redatings;
    }

    /** Trades in its own day session are a sign that a day did open. */
    @Override
    public List<Message> foresee(CalendarShift shift) {
        List<Message> changes = new ArrayList<>();
        for (LocalDate day : shift.closed()) {
            long trades = sql.number("select count(*) from trade where trading_day = ?", day);
            if (trades > 0) {
                long byDay = sql.number(
                        "select count(*) from trade where trading_day = ? and origin = 'EXCHANGE' and executed_at >= ?",
                        day,
                        shift.before().dayOpen(day));
                changes.add(Message.of(
                        "positions.calendar.trades",
                        trades,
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
        for (Stored stored :
                sql.list("select * from trade where trading_day >= ?", Stored::read, shift.firstTradingDay())) {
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
        redatings.setDates("trade", moved);
        redatings.add(Subject.TRADE, days);
        entries.followTrades(shift, moved);
        moveLots(shift);
    }

    /** A fill that is stamped between two sessions is of the one that has closed. A correction goes by when it was made. */
    private static boolean wasMadeBy(LocalDate day, Stored stored, Rulebook rulebook) {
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

    /** A lot has the id of the trade that opened it. */
    private void moveLots(CalendarShift shift) {
        LocalDate since = shift.firstDay();
        sql.update(
                "update lot set trading_day = (select trading_day from trade where trade.id = lot.id) where trading_day >= ?",
                since);
        sql.update("""
                update lot_closing
                set trading_day = (select trading_day from trade where trade.id = lot_closing.id),
                    closed_on = (select trading_day from trade where trade.id = lot_closing.trade_id)
                where closed_on >= ?""", since);
    }
}
