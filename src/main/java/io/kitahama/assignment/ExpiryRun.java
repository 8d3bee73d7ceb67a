package io.kitahama.assignment;

import io.kitahama.assignment.draws.DrawDay;
import io.kitahama.assignment.draws.DrawDayRepository;
import io.kitahama.assignment.draws.DrawKeyStore;
import io.kitahama.assignment.draws.DrawStore;
import io.kitahama.assignment.draws.Drawing;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.expiry.EarlyExercise;
import io.kitahama.expiry.ExpiringSeries;
import io.kitahama.expiry.ExpiryBooking;
import io.kitahama.expiry.ExpiryPrices;
import io.kitahama.expiry.Rebooking;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * The nightly run's steps for an exercise day, in order: {@link #lacking}, {@link #draw}, then {@link #settle} for each
 * range of accounts. Each can be repeated, and none is refused for money or limits.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ExpiryRun {

    private final ExpiringSeries expiring;
    private final ExpiryPrices prices;
    private final ExpiryBooking booking;
    private final EarlyExercise earlyExercise;
    private final Rebooking rebooking;
    private final DrawDayRepository days;
    private final Drawing drawing;
    private final Positions positions;
    private final RulesInForce rules;
    private final Transactions transactions;
    private final Clock clock;
    private final DrawKeyStore keys;
    private final DrawStore draws;

    /** What the day still waits for; empty when it can be drawn and settled. */
    public List<Message> lacking(LocalDate runDay) {
        return lackingFor(due(runDay));
    }

    /** Fixes what expires, fixes the pools and draws, one transaction a day. Returns the number of new draws. */
    public long draw(LocalDate runDay) {
        SortedMap<LocalDate, SortedSet<Series>> due = due(runDay);
        List<Message> lacking = lackingFor(due);
        if (!lacking.isEmpty()) {
            throw new Refusal("EXPIRY_WAITING", lacking.get(0));
        }
        rebooking.finish();
        earlyExercise.endOfDay(runDay, clock.instant());
        return due.entrySet().stream()
                .mapToLong(entry -> transactions.get(() -> draw(runDay, entry.getKey(), entry.getValue())))
                .sum();
    }

    /** Exercise, assignment, lapse and final settlement with their notices, in one transaction. Counts the trades. */
    public long settle(LocalDate runDay, AccountRange range) {
        return booking.bookRun(runDay, range);
    }

    /**
     * The earlier exercise days that the run has gone back to, as for a fill that came in after its series had expired.
     */
    public SortedSet<LocalDate> earlierDays(LocalDate runDay) {
        return expiring.daysOfRun(runDay).headSet(runDay);
    }

    private long draw(LocalDate runDay, LocalDate day, Set<Series> series) {
        DrawDay state = keys.lock(day);
        expiring.fix(runDay, day, series);
        state.noteRun(clock.instant());
        if (day.isBefore(runDay) && series.isEmpty()) {
            rebooking.request(day);
        }
        return state.noticeId().map(notice -> drawing.draw(state, notice)).orElse(0L);
    }

    /**
     * An American option can be assigned on any day, so the run's own is always there, as is any with an unused notice.
     */
    private SortedMap<LocalDate, SortedSet<Series>> due(LocalDate runDay) {
        SortedMap<LocalDate, SortedSet<Series>> due = expiring.dueBy(runDay);
        due.putIfAbsent(runDay, new TreeSet<>());
        days.undrawnBefore(runDay).stream()
                .filter(rules.current().calendar()::isBusinessDay)
                .forEach(day -> due.putIfAbsent(day, new TreeSet<>()));
        return due;
    }

    private List<Message> lackingFor(SortedMap<LocalDate, SortedSet<Series>> due) {
        List<Message> lacking = new ArrayList<>();
        due.forEach((day, series) -> {
            List<Series> options = series.stream().filter(Series::isOption).toList();
            lacking.addAll(prices.lacking(series, day));
            lacking.addAll(lackingNotice(day, options));
            openInstructions(day, options).ifPresent(lacking::add);
        });
        return lacking;
    }

    private List<Message> lackingNotice(LocalDate day, List<Series> options) {
        Optional<DrawDay> state = days.find(day);
        Optional<Long> notice = state.flatMap(DrawDay::noticeId);
        if (notice.isEmpty()) {
            int waiting = positions.heldOn(PositionSide.SHORT, options).size();
            return waiting == 0 ? List.of() : List.of(Message.of("assignment.lacks.notice", day.toString(), waiting));
        }
        if (state.get().isDrawn()) {
            return List.of();
        }
        // The pool may have shrunk since the notice came in.
        return drawing.excesses(day, draws.notice(notice.get())).stream()
                .map(NoticeExcess::describe)
                .toList();
    }

    /** Nothing is booked while a holder may still give or withdraw an instruction for the day. */
    private Optional<Message> openInstructions(LocalDate day, List<Series> options) {
        Rulebook rulebook = rules.current();
        Stream<Instant> atExpiry = positions.heldOn(PositionSide.LONG, options).stream()
                .flatMap(option -> rulebook.product(option).instructionDeadline(option.period(), day).stream());
        return Stream.concat(atExpiry, earlyExercise.lastDeadline(day).stream())
                .max(Comparator.naturalOrder())
                .filter(clock.instant()::isBefore)
                .map(deadline -> Message.of(
                        "assignment.lacks.deadline", day.toString(), Message.time(deadline, rulebook.zone())));
    }
}
