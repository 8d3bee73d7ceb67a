package io.kitahama.market;

import io.kitahama.core.Denomination;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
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
 * The rulebook that this database runs on, with the days that staff have added to its calendar.
 *
 * <p>It lives in the database, so all instances agree. An instance puts its own setting in force as it starts.
 */
@Component
public class RulesInForce {

    private static final String DEFAULT = "yen";

    /** Longer than any run of holidays that a deadline or a value date can lie beyond. */
    private static final Period RELIED_ON = Period.ofWeeks(2);

    private record Stored(String version, @Nullable String builtIn, String definition, long lastCalendarDay) {

        static Stored of(Row row) {
            return new Stored(
                    row.text("version"),
                    row.optional("built_in", Row::text).orElse(null),
                    row.text("definition"),
                    row.number("last_calendar_day_id"));
        }
    }

    private final Sql sql;
    private final Clock clock;
    private final Transactions transactions;
    private final @Nullable String setting;
    private final ReferenceCache<Rulebook> current;

    /** A version is a hash of its rules, so an entry never goes stale. */
    private final Map<String, Rulebook> versions = new ConcurrentHashMap<>();

    RulesInForce(Sql sql, Clock clock, Transactions transactions, ReferenceCaches caches, MarketSettings settings) {
        this.sql = sql;
        this.clock = clock;
        this.transactions = transactions;
        this.setting = settings.rulebook();
        this.current = caches.create("rulebook", () -> read(latest().orElseThrow()));
        adoptSetting();
    }

    public Rulebook current() {
        return current.get();
    }

    /** Any version that was ever in force here. */
    public Rulebook version(String version) {
        return Optional.ofNullable(versions.get(version))
                .or(() -> sql.first("select * from rulebook_version where version = ? limit 1", Stored::of, version)
                        .map(this::read))
                .orElseThrow(NotFound::new);
    }

    public Denomination denomination() {
        return current().denomination();
    }

    /** The calendar date now, in the broker's zone. */
    public LocalDate today() {
        return current().date(clock.instant());
    }

    /** The broker's trading day now. */
    public LocalDate tradingDay() {
        return current().tradingDay(clock.instant());
    }

    /** Puts a rulebook, as its file has it, in force. Refuses another currency: every stored amount would change. */
    public void adopt(Rulebook book) {
        adopt(book, null);
    }

    /** What {@link #addToCalendar} would put in force. */
    Rulebook withDays(List<CalendarDay> days) {
        List<CalendarDay> all = new ArrayList<>(calendarDays(Long.MAX_VALUE));
        all.addAll(days);
        return CalendarDay.amend(parse(latest().orElseThrow()), all);
    }

    /** In the caller's transaction. */
    void addToCalendar(List<CalendarDay> days) {
        sql.batch(
                "insert into calendar_day (calendar_date, kind) values (?, ?)",
                days,
                day -> Sql.values(day.date(), day.kind()));
        Stored stored = latest().orElseThrow();
        adopt(parse(stored), stored.builtIn());
    }

    /** Without a setting a database keeps its rulebook, and a built-in one follows the jar. */
    private void adoptSetting() {
        String wanted =
                setting != null ? setting : latest().map(Stored::builtIn).orElse(null);
        if (wanted != null || latest().isEmpty()) {
            String name = Objects.requireNonNullElse(wanted, DEFAULT);
            Rulebook file = Rulebook.named(name);
            latest().map(this::read).ifPresent(old -> requireSameDaysAhead(old, file));
            adopt(file, List.of(DEFAULT, "dollar").contains(name) ? name : null);
        }
    }

    private void adopt(Rulebook file, @Nullable String builtIn) {
        transactions.run(() -> {
            Turn.await(sql);
            long lastCalendarDay = sql.number("select max(id) from calendar_day");
            Rulebook book = CalendarDay.amend(file, calendarDays(lastCalendarDay));
            Optional<Rulebook> before = latest().map(this::read);
            before.ifPresent(old -> requireSameCurrency(old, book));
            if (before.filter(old -> old.version().equals(book.version())).isEmpty()) {
                versions.putIfAbsent(book.version(), book);
                sql.update("""
                        insert into rulebook_version (version, built_in, definition, last_calendar_day_id, adopted_at)
                        values (?, ?, ?, ?, ?)""", book.version(), builtIn, file.text(), lastCalendarDay, clock.instant());
                current.changed();
            }
        });
    }

    /** Only a holidays file has the books follow it, so a start must leave the days that they rest on as they are. */
    private void requireSameDaysAhead(Rulebook old, Rulebook file) {
        Optional<LocalDate> marked = sql.first(
                "select trading_day from mark order by trading_day desc limit 1", row -> row.date("trading_day"));
        if (marked.isEmpty()) {
            return;
        }
        requireSameCurrency(old, file);
        BusinessCalendar was = old.calendar();
        BusinessCalendar becomes =
                CalendarDay.amend(file, calendarDays(Long.MAX_VALUE)).calendar();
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

    private Optional<Stored> latest() {
        return sql.first("select * from rulebook_version order by id desc limit 1", Stored::of);
    }

    private Rulebook read(Stored stored) {
        Rulebook book = versions.get(stored.version());
        if (book == null) {
            book = CalendarDay.amend(parse(stored), calendarDays(stored.lastCalendarDay()));
            versions.put(stored.version(), book);
        }
        return book;
    }

    private static Rulebook parse(Stored stored) {
        return Rulebook.parse("rulebook " + stored.version(), stored.definition());
    }

    private List<CalendarDay> calendarDays(long lastId) {
        return sql.list(
                "select * from calendar_day where id <= ? order by id",
                row -> new CalendarDay(row.date("calendar_date"), row.constant("kind", CalendarDay.Kind.class)),
                lastId);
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
