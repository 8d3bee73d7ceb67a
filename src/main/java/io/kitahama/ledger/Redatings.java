package io.kitahama.ledger;

import io.kitahama.core.Batches;
import io.kitahama.ledger.books.RedatingStore;
import io.kitahama.market.CalendarShift;
import io.kitahama.market.CalendarShift.Dates;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** The record of every day in the books that a change of the calendar has moved. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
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

        /** Joins two moves. If something else moved the row between them, only the later one counts. */
        private Move then(Move later) {
            return later.from.equals(to) ? new Move(row, from, later.to) : later;
        }
    }

    private final RedatingStore store;
    private final Clock clock;

    public void add(Subject subject, Collection<Move> moves) {
        store.insert(
                subject,
                moves.stream().filter(move -> !move.from().equals(move.to())).toList(),
                clock.instant());
    }

    /** Hands over the ids of rows in batches that share their new dates. Few dates differ, so few statements write them. */
    public static void inBatches(Map<Long, Dates> rows, BiConsumer<Dates, List<Long>> writer) {
        Map<Dates, List<Long>> byDates = rows.keySet().stream().sorted().collect(Collectors.groupingBy(rows::get));
        byDates.forEach((dates, ids) -> Batches.of(ids, ROWS_AT_ONCE).forEach(some -> writer.accept(dates, some)));
    }

    /** Each row's moves away from that day or a later one, joined into one move from its first such day to its last. */
    public Map<Long, Move> since(Subject subject, LocalDate day) {
        Map<Long, Move> moves = new HashMap<>();
        store.since(subject, day).forEach(move -> moves.merge(move.row(), move, Move::then));
        return moves;
    }

    /** Tests whether a row was dated on or before a day until an earlier change moved it, within the days that this shift covers. */
    public BiPredicate<Long, LocalDate> onceBy(Subject subject, CalendarShift shift) {
        Map<Long, Move> moves = since(subject, shift.firstTradingDay());
        return (row, day) -> {
            Move move = moves.get(row);
            return move != null && !move.from().isAfter(day);
        };
    }
}
