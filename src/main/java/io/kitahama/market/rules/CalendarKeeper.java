package io.kitahama.market.rules;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.market.CalendarChanged;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.market.Marks;
import io.kitahama.market.files.IntakeLockStore;
import io.kitahama.market.marks.MarkRepository;
import io.kitahama.market.rules.CalendarDay.Kind;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.TimedWork;
import io.kitahama.platform.Transactions;
import io.kitahama.rulebook.BusinessCalendar;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.MovedExpiry;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Changes the calendar, and has every date in the books follow it in the same transaction. */
@Component
@Order(5)
@RequiredArgsConstructor
class CalendarKeeper implements TimedWork {

    /** How long after a change another instance may still book by the old calendar. */
    private static final Duration IN_FLIGHT = Duration.ofSeconds(3);

    /** The days as they are to be stored, and what they change. */
    private record Plan(List<CalendarDay> days, CalendarShift shift) {}

    private final Marks marks;
    private final Clock clock;
    private final Transactions transactions;
    private final ObjectProvider<CalendarFollower> followers;
    private final ApplicationEventPublisher events;
    private final Rulebooks rulebooks;
    private final MarkRepository publishedMarks;
    private final IntakeLockStore intake;
    private final Queue<CalendarShift> toRepeat = new ConcurrentLinkedQueue<>();

    /** What adding these days would do. Refuses what can no longer be done. */
    List<Message> foresee(List<CalendarDay> given) {
        Plan plan = plan(given);
        CalendarShift shift = plan.shift();
        List<Message> changes = new ArrayList<>();
        for (CalendarDay day : plan.days()) {
            describe(day.date(), shift).ifPresent(changes::add);
        }
        movedExpiries(shift.before(), shift.after()).forEach(moved -> changes.add(describe(moved)));
        followers.orderedStream().forEach(follower -> changes.addAll(follower.foresee(shift)));
        return changes.isEmpty()
                ? List.of(Message.of("market.holidays.same"))
                : changes.stream().distinct().toList();
    }

    /** In the caller's transaction, which holds the intake lock. */
    void add(List<CalendarDay> given) {
        Plan plan = plan(given);
        CalendarShift shift = plan.shift();
        followers.orderedStream().forEach(follower -> follower.foresee(shift));
        rulebooks.addToCalendar(plan.days());
        if (!shift.after().version().equals(shift.before().version())) {
            follow(shift);
            // The accounts are locked first, as a withdrawal takes the two in that order.
            marks.holdStill();
            requireUnmarked(shift);
            transactions.afterCommit(() -> toRepeat.add(repeated(shift, clock.instant())));
        }
        events.publishEvent(new CalendarChanged());
    }

    private static CalendarShift repeated(CalendarShift shift, Instant now) {
        return new CalendarShift(shift.before(), shift.after(), shift.closed(), shift.reopened(), now, true);
    }

    private void follow(CalendarShift shift) {
        followers.orderedStream().forEach(follower -> follower.follow(shift));
    }

    /**
     * Decides which closures were known beforehand, earliest first, as one closure can leave too little notice of the
     * next.
     */
    private Plan plan(List<CalendarDay> given) {
        Rulebook before = rulebooks.withDays(List.of());
        Rulebook book = before;
        List<CalendarDay> days = new ArrayList<>();
        List<LocalDate> closed = new ArrayList<>();
        List<LocalDate> reopened = new ArrayList<>();
        for (CalendarDay day :
                given.stream().sorted(Comparator.comparing(CalendarDay::date)).toList()) {
            LocalDate date = day.date();
            boolean wasOpen =
                    book.calendar().covers(date.getYear()) && book.calendar().isBusinessDay(date);
            if (day.kind() == Kind.OPEN) {
                days.add(day);
                book = rulebooks.withDays(days);
                requireOpened(date, book);
                if (!wasOpen && book.calendar().isBusinessDay(date)) {
                    reopened.add(date);
                }
            } else if (day.kind().closes() && wasOpen && !precedesTheBooks(day)) {
                boolean known = day.kind() != Kind.UNOPENED && isKnownBeforehand(date, book);
                days.add(known ? day : new CalendarDay(date, Kind.UNOPENED));
                book = known ? book.withClosedDays(List.of(date)) : book.withUnopenedDays(List.of(date));
                closed.add(date);
            } else {
                days.add(day.kind() == Kind.UNOPENED ? new CalendarDay(date, Kind.CLOSED) : day);
            }
        }
        var shift = new CalendarShift(before, rulebooks.withDays(days), closed, reopened, clock.instant(), false);
        requireUnmarked(shift);
        return new Plan(days, shift);
    }

    /**
     * A closure is known beforehand until the business day before it begins, or a last trading day that it brings
     * forward.
     */
    private boolean isKnownBeforehand(LocalDate date, Rulebook book) {
        LocalDate underWay = book.tradingDay(clock.instant());
        return book.calendar().previous(date).isAfter(underWay)
                && movedExpiries(book, book.withClosedDays(List.of(date))).stream()
                        .filter(moved -> moved.after()
                                .lastTradingDay()
                                .isBefore(moved.before().lastTradingDay()))
                        .allMatch(moved -> moved.after().lastTradingDay().isAfter(underWay));
    }

    /** A list of public holidays may reach back to years that nothing was booked in. */
    private boolean precedesTheBooks(CalendarDay day) {
        return day.kind() == Kind.HOLIDAY
                && day.date().isBefore(rulebooks.current().date(clock.instant()))
                && !publishedMarks.existsByTradingDayLessThanEqual(day.date());
    }

    /** Of the months that are listed, and of those that have stopped trading and may not be settled yet. */
    private List<MovedExpiry> movedExpiries(Rulebook before, Rulebook after) {
        LocalDate underWay = before.tradingDay(clock.instant());
        LocalDate marked =
                marks.lastPublishedDay().orElseGet(() -> before.calendar().previous(underWay));
        return Stream.of(marked, underWay)
                .flatMap(day -> before.expiriesMovedIn(after, day).stream())
                .distinct()
                .toList();
    }

    private static void requireOpened(LocalDate date, Rulebook book) {
        if (!book.calendar().isBusinessDay(date) && !book.calendar().isHolidayTradingDay(date)) {
            throw new Refusal("BAD_FILE", "market.holidays.notAdded", date);
        }
    }

    /** A day cannot be closed or reopened once it or a later day is marked, as calls and documents rest on marks. */
    private void requireUnmarked(CalendarShift shift) {
        if (!shift.movesDays()) {
            return;
        }
        LocalDate day = shift.firstDay();
        publishedMarks.firstDayFrom(day).ifPresent(marked -> {
            throw new Refusal(
                    "BAD_FILE",
                    marked.equals(day) ? "market.holidays.marked" : "market.holidays.overtaken",
                    day,
                    marked);
        });
    }

    private static Message describe(MovedExpiry moved) {
        Expiry was = moved.before();
        Expiry becomes = moved.after();
        String month = moved.product() + ":" + was.period();
        if (was.lastTradingDay().equals(becomes.lastTradingDay())) {
            return Message.of(
                    "market.holidays.settles", month, was.lastTradingDay(), becomes.sqDay(), becomes.settlementDay());
        }
        return Message.of(
                "market.holidays.moves",
                month,
                was.lastTradingDay(),
                was.sqDay(),
                becomes.lastTradingDay(),
                becomes.sqDay());
    }

    private static Optional<Message> describe(LocalDate day, CalendarShift shift) {
        BusinessCalendar before = shift.before().calendar();
        BusinessCalendar after = shift.after().calendar();
        if (!before.covers(day.getYear())) {
            return Optional.empty();
        }
        if (shift.reopened().contains(day)) {
            return Optional.of(Message.of("market.holidays.reopens", day));
        }
        if (before.isBusinessDay(day) && !after.isBusinessDay(day)) {
            return Optional.of(
                    after.didNotOpen(day)
                            ? Message.of("market.holidays.unopened", day, after.next(day))
                            : Message.of("market.holidays.closes", day));
        }
        return before.isHolidayTradingDay(day) == after.isHolidayTradingDay(day)
                ? Optional.empty()
                : Optional.of(Message.of("market.holidays.sessions", day));
    }

    @Override
    public Optional<Instant> nextDue(Instant after) {
        return Optional.ofNullable(toRepeat.peek())
                .map(shift -> shift.now().plus(IN_FLIGHT))
                .filter(after::isBefore);
    }

    /** Moves what was booked by the old calendar while the change was on its way to every instance. */
    @Override
    public synchronized void runDue(Instant now) {
        CalendarShift shift = toRepeat.peek();
        while (shift != null && !now.isBefore(shift.now().plus(IN_FLIGHT))) {
            CalendarShift repeat = repeated(shift, now);
            transactions.run(() -> {
                intake.lock();
                if (rulebooks.current().version().equals(repeat.after().version())) {
                    follow(repeat);
                }
            });
            toRepeat.remove(shift);
            shift = toRepeat.peek();
        }
    }

    /** Only the instance that made a change knows of its repeat. */
    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @EventListener(Recovery.class)
    void recover() {
        toRepeat.clear();
    }
}
