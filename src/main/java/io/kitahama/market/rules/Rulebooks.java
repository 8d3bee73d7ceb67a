package io.kitahama.market.rules;

import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.market.files.IntakeLockStore;
import io.kitahama.market.files.MarketSettings;
import io.kitahama.market.marks.MarkRepository;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.platform.Transactions;
import io.kitahama.rulebook.BusinessCalendar;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * Keeps every rulebook that was ever in force here, with the days that staff have added to its calendar. An instance
 * puts its own setting in force as it starts.
 */
@Component
public class Rulebooks {

    private static final String DEFAULT = "yen";

    /** Longer than any run of holidays that a deadline or a value date can lie beyond. */
    private static final Period RELIED_ON = Period.ofWeeks(2);

    private final Clock clock;
    private final Transactions transactions;
    private final @Nullable String setting;
    private final ReferenceCache<Rulebook> current;
    private final RulebookVersionRepository stored;
    private final CalendarDayStore calendarDays;
    private final MarkRepository marks;
    private final IntakeLockStore intake;

    /** A version is a hash of its rules, so an entry never goes stale. */
    private final Map<String, Rulebook> versions = new ConcurrentHashMap<>();

    public Rulebooks(
            Clock clock,
            Transactions transactions,
            ReferenceCaches caches,
            MarketSettings settings,
            RulebookVersionRepository stored,
            CalendarDayStore calendarDays,
            MarkRepository marks,
            IntakeLockStore intake) {
        this.stored = stored;
        this.calendarDays = calendarDays;
        this.marks = marks;
        this.intake = intake;
        this.clock = clock;
        this.transactions = transactions;
        this.setting = settings.rulebook();
        this.current = caches.create("rulebook", () -> read(latest().orElseThrow()));
        adoptSetting();
    }

    public Rulebook current() {
        return current.get();
    }

    public Rulebook version(String version) {
        return Optional.ofNullable(versions.get(version))
                .or(() -> stored.findFirstByVersion(version).map(this::read))
                .orElseThrow(NotFound::new);
    }

    /** What {@link #addToCalendar} would put in force. */
    Rulebook withDays(List<CalendarDay> days) {
        List<CalendarDay> all = new ArrayList<>(calendarDays.upTo(Long.MAX_VALUE));
        all.addAll(days);
        return CalendarDay.amend(latest().orElseThrow().file(), all);
    }

    /** In the caller's transaction. */
    void addToCalendar(List<CalendarDay> days) {
        calendarDays.add(days);
        RulebookVersion latest = latest().orElseThrow();
        adopt(latest.file(), latest.builtIn());
    }

    /** Without a setting a database keeps its rulebook, and a built-in one follows the jar. */
    private void adoptSetting() {
        String wanted = setting != null
                ? setting
                : latest().map(RulebookVersion::builtIn).orElse(null);
        if (wanted != null || latest().isEmpty()) {
            String name = Objects.requireNonNullElse(wanted, DEFAULT);
            Rulebook file = Rulebook.named(name);
            latest().map(this::read).ifPresent(old -> requireSameDaysAhead(old, file));
            adopt(file, List.of(DEFAULT, "dollar").contains(name) ? name : null);
        }
    }

    public void adopt(Rulebook file, @Nullable String builtIn) {
        transactions.run(() -> {
            intake.lock();
            long lastCalendarDay = calendarDays.lastId();
            Rulebook book = CalendarDay.amend(file, calendarDays.upTo(lastCalendarDay));
            Optional<Rulebook> before = latest().map(this::read);
            before.ifPresent(old -> requireSameCurrency(old, book));
            if (before.filter(old -> old.version().equals(book.version())).isEmpty()) {
                versions.putIfAbsent(book.version(), book);
                stored.save(new RulebookVersion(book.version(), builtIn, file, lastCalendarDay, clock.instant()));
                current.changed();
            }
        });
    }

    /** Dates in the books move only with a holidays file, so a rulebook given at start-up must not change their days. */
    private void requireSameDaysAhead(Rulebook old, Rulebook file) {
        Optional<LocalDate> marked = marks.lastDay();
        if (marked.isEmpty()) {
            return;
        }
        requireSameCurrency(old, file);
        BusinessCalendar was = old.calendar();
        BusinessCalendar becomes =
                CalendarDay.amend(file, calendarDays.upTo(Long.MAX_VALUE)).calendar();
        LocalDate last = old.date(clock.instant()).plus(RELIED_ON);
        for (LocalDate day = marked.get(); !day.isAfter(last); day = day.plusDays(1)) {
            if (was.covers(day.getYear()) && was.isBusinessDay(day) != becomes.isBusinessDay(day)) {
                throw new Refusal("WRONG_DATABASE", "market.rulebook.calendar", day);
            }
        }
    }

    private static void requireSameCurrency(Rulebook old, Rulebook book) {
        if (!old.denomination().equals(book.denomination())) {
            String kept = old.denomination().code();
            throw new Refusal(
                    "WRONG_DATABASE",
                    "market.rulebook.currency",
                    kept,
                    book.denomination().code());
        }
    }

    private Optional<RulebookVersion> latest() {
        return stored.findFirstByOrderByIdDesc();
    }

    private Rulebook read(RulebookVersion row) {
        Rulebook book = versions.get(row.version());
        if (book == null) {
            book = CalendarDay.amend(row.file(), calendarDays.upTo(row.lastCalendarDayId()));
            versions.put(row.version(), book);
        }
        return book;
    }

    /** Right after the caches are emptied, before anything else reads the rules. */
    @EventListener(Recovery.class)
    @Order(Ordered.HIGHEST_PRECEDENCE + 1)
    void recover() {
        if (latest().isEmpty()) {
            adoptSetting();
        }
    }
}
