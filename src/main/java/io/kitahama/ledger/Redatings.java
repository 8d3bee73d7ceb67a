package io.kitahama.ledger;

import io.kitahama.core.Batches;
import io.kitahama.market.CalendarShift;
import io.kitahama.market.CalendarShift.Dates;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** The record of every day in the books that a change of the calendar has moved. */
@Component
public class Redatings {

    private static final int ROWS_AT_ONCE = 1_000;

    public enum Subject {
        /** A trade's trading day. */
        TRADE,
        /** A ledger entry's trading day. */
        ENTRY,
        /** A ledger entry's value date. */
        ENTRY_VALUE,
        /** The day of a margin call's deadline. */
        CALL,
        /** An early exercise's day. */
        EXERCISE
    }

    public record Move(long row, LocalDate from, LocalDate to) {

        private static Move read(Row row) {
            return new Move(row.number("row_id"), row.date("old_day"), row.date("new_day"));
        }

        /** A row that something else has moved in between starts afresh. */
        private Move then(Move later) {
            return later.from.equals(to) ? new Move(row, from, later.to) : later;
        }
    }

    private final Sql sql;
    private final Clock clock;

    Redatings(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    public void add(Subject subject, Collection<Move> moves) {
        Instant now = clock.instant();
        sql.batch(
                "insert into redating (subject, row_id, old_day, new_day, moved_at) values (?, ?, ?, ?, ?)",
                moves.stream().filter(move -> !move.from().equals(move.to())).toList(),
                move -> Sql.values(subject, move.row(), move.from(), move.to(), now));
    }

    /** Writes the new dates of rows of {@code trade} or {@code ledger_entry}, by id. Few dates differ, so few statements do it. */
    public void setDates(String table, Map<Long, Dates> rows) {
        Map<Dates, List<Long>> byDates = rows.keySet().stream().sorted().collect(Collectors.groupingBy(rows::get));
        byDates.forEach((dates, ids) -> {
            for (List<Long> some : Batches.of(ids, ROWS_AT_ONCE)) {
                String update = "update " + table + " set trading_day = ?, value_date = ? where id in ("
                        + Sql.marks(some) + ")";
                sql.update(update, dates.tradingDay(), dates.valueDate(), some);
            }
        });
    }

    /** By row, from the first day that it has had since that one to where it was last moved. */
    public Map<Long, Move> since(Subject subject, LocalDate day) {
        Map<Long, Move> moves = new HashMap<>();
        sql.stream(
                "select * from redating where subject = ? and old_day >= ? order by id",
                row -> moves.merge(row.number("row_id"), Move.read(row), Move::then),
                subject,
                day);
        return moves;
    }

    /** Says of a row and a day whether the row once had that day, or an earlier one since the shift's first. */
    public BiPredicate<Long, LocalDate> onceBy(Subject subject, CalendarShift shift) {
        Map<Long, Move> moves = since(subject, shift.firstTradingDay());
        return (row, day) -> {
            Move move = moves.get(row);
            return move != null && !move.from().isAfter(day);
        };
    }
}
