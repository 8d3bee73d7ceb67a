package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.platform.Paging;
import io.kitahama.testing.TestDatabase;
import io.kitahama.testing.TestTrades;
import io.kitahama.testing.VenueLink;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The broker's mistakes with the calendar cost no customer. One seeded week is played twice: with the right calendar from
 * the start, and with it only from some later time. The books must end the same.
 *
 * <p>{@code -Dclosure.seeds=200} plays more weeks.
 */
class ClosureSearchTest extends ClosureTest {

    private static final LocalDate FIRST = LocalDate.parse("2025-04-16");
    private static final List<LocalDate> WEEK =
            Stream.of(16, 17, 18, 21, 22, 23).map(FIRST::withDayOfMonth).toList();
    private static final String CALL = "NK225OP:2025-06:C:30000";

    private static final List<String> BOOKS = List.of(
            "select concat_ws(' ', series, quantity, price, trading_day, value_date) as line from trade where account_id = ?",
            "select concat_ws(' ', series, quantity, trading_day) as line from lot where account_id = ?",
            "select concat_ws(' ', quantity, trading_day, closed_on, cash) as line from lot_closing where account_id = ?",
            "select concat_ws(' ', value_date, amount) as line from unsettled_cash where account_id = ?",
            "select concat_ws(' ', deposit, margin_cash, unsettled) as line from ledger_account where id = ?",
            """
            select concat_ws(' ', kind, trading_day, value_date, sum(case when to_book = 'MARGIN' then -amount else amount end)) as line
            from ledger_entry where account_id = ? and kind <> 'OPENING_BALANCE' group by kind, trading_day, value_date""",
            "select distinct concat_ws(' ', kind, last_day) as line from report where account_id = ?");

    private static final List<String> DEFICITS = List.of(
            "select concat_ws(' ', deposit, margin_cash, unsettled) as line from ledger_account where id = ?",
            "select concat_ws(' ', value_date, swept, due_at, status) as line from deficit where account_id = ? and swept > 0");

    private record Debtor(List<String> books, List<MarginCall> calls) {}

    private record Step(LocalDateTime at, Runnable action) {}

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("closure.seeds", 4));
    }

    /** Each takes over 20 seconds on a database server. */
    static LongStream seedsOfDebts() {
        return LongStream.rangeClosed(1, Long.getLong("closure.seeds", TestDatabase.isServer() ? 1 : 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theBooksEndAsIfTheRightCalendarHadComeFirst(long seed) {
        var random = new Random(seed * 7_919);
        int first = 1 + random.nextInt(2);
        List<LocalDate> days = WEEK.subList(first, first + 1 + random.nextInt(2));
        LocalDateTime eve = WEEK.get(first - 1).atTime(9, 0);
        LocalDate after = WEEK.get(first + days.size());
        LocalDateTime loaded = between(eve, after.atTime(15, 0), random);
        boolean wrong = seed % 2 == 0;
        List<LocalDate> closed = wrong ? List.of() : days;

        List<String> right = play(
                seed,
                closed,
                wrong ? List.of() : List.of(loading(FIRST.atTime(8, 0), days, "unopened")),
                FIRST.atStartOfDay());
        theBooksAreSound();
        startWithEmptyBooks();
        List<Step> changes = new ArrayList<>();
        LocalDateTime known = loaded;
        if (wrong) {
            loaded = between(eve, days.get(0).atTime(15, 0), random);
            known = between(loaded, after.atTime(15, 0), random);
            changes.add(loading(known, days, "open"));
        }
        changes.add(loading(loaded, days, "closed"));
        List<String> mended = play(seed, closed, changes, known);

        assertThat(mended)
                .as("%s loaded at %s, right from %s", days, loaded, known)
                .containsExactlyElementsOf(right);
        closed.forEach(day -> assertThat(mended).noneMatch(line -> line.contains(day.toString())));
    }

    /** The closure is loaded at some time before the deadlines of the day after, often when its own have passed. */
    @ParameterizedTest
    @MethodSource("seedsOfDebts")
    void callsAndDeficitsEndAsIfTheClosureHadComeFirst(long seed) {
        LocalDateTime early = APRIL_1.atTime(9, 0);
        LocalDateTime late =
                between(APRIL_2.atTime(10, 0), APRIL_2.plusDays(1).atTime(11, 59), new Random(seed * 7_919));

        List<Debtor> right = playDebts(seed, early);
        theBooksAreSound();
        startWithEmptyBooks();

        List<Debtor> mended = playDebts(seed, late);

        assertThat(mended).as("loaded at %s", late).zipSatisfy(right, (actual, expected) -> {
            if (expected.calls().isEmpty()) {
                assertThat(actual).isEqualTo(expected);
            }
            // A sweep that has counted toward a call stays, so the call may ask for less.
            assertThat(actual.calls()).zipSatisfy(expected.calls(), (call, rightCall) -> {
                assertThat(call.amount()).isEqualTo(rightCall.amount());
                assertThat(call.outstanding()).isLessThanOrEqualTo(rightCall.outstanding());
                assertThat(call.status() == MarginCall.Status.MET
                                || call.dueAt().equals(rightCall.dueAt()))
                        .isTrue();
            });
        });
    }

    /** Each customer loses ¥100,000 on 1 April and pays in at random. Every other one is called too. Nothing can trade. */
    private List<Debtor> playDebts(long seed, LocalDateTime loaded) {
        startAt(APRIL_1 + "T09:00");
        context.getBean(VenueLink.class).set(VenueLink.State.DOWN);
        var random = new Random(seed);
        LocalDate open = APRIL_2.plusDays(1);
        List<Step> steps = new ArrayList<>();
        steps.add(loading(loaded, List.of(APRIL_2), "unopened"));
        steps.add(new Step(APRIL_1.atTime(16, 0), () -> completes("2025-04-01", 29_000)));
        List<AccountId> accounts = new ArrayList<>();
        for (int number = 0; number < 6; number++) {
            AccountId account = holderOf(1 + number % 2, MINI, "30000", 10_000 + 40_000L * random.nextInt(4));
            new TestTrades(context).close(account, -1, MINI, "29000");
            accounts.add(account);
            for (int count = random.nextInt(3); count > 0; count--) {
                long amount = 50_000L * (1 + random.nextInt(6));
                steps.add(new Step(
                        between(APRIL_1.atTime(17, 0), open.atTime(15, 0), random), () -> payIn(account, amount)));
            }
        }
        take(steps);
        advanceTo(open + "T15:50");
        return accounts.stream()
                .map(account -> new Debtor(
                        lines(DEFICITS, account),
                        calls.of(account, Paging.FIRST).items()))
                .toList();
    }

    /** A run that falls between the mistake and its correction waits for the correction. */
    private List<String> play(long seed, List<LocalDate> closed, List<Step> changes, LocalDateTime known) {
        startAt(FIRST + "T07:00");
        var random = new Random(seed);
        var trades = new TestTrades(context);
        AccountId account = holderOf(20, MINI, "30000", 6_000_000);
        List<Step> steps = new ArrayList<>(changes);
        for (int count = 0; count < 14; count++) {
            String price = Integer.toString(29_900 + 5 * random.nextInt(40));
            Runnable action = switch (random.nextInt(4)) {
                case 0 -> () -> trades.open(account, 1, MINI, price);
                case 1 -> () -> trades.close(account, -1, MINI, price);
                case 2 -> () -> trades.open(account, 1, CALL, "100");
                default -> () -> payIn(account, 1_000);
            };
            steps.add(new Step(between(FIRST.atTime(9, 0), WEEK.get(5).atTime(15, 0), random), action));
        }
        for (LocalDate day : WEEK) {
            LocalDateTime usual = day.atTime(16, 0);
            boolean waits = usual.isBefore(known)
                    && changes.stream().anyMatch(change -> change.at().isBefore(usual))
                    && !day.equals(FIRST);
            if (!closed.contains(day)) {
                steps.add(new Step(waits ? known.plusSeconds(10) : usual, () -> {
                    market.load(day.toString(), 30_000);
                    assertThat(run(day).status()).isEqualTo(NightlyRun.Status.COMPLETED);
                }));
            }
        }
        take(steps);
        return lines(BOOKS, account);
    }

    private void take(List<Step> steps) {
        steps.sort(Comparator.comparing(Step::at));
        for (Step step : steps) {
            advanceTo(step.at().toString());
            step.action().run();
        }
    }

    private List<String> lines(List<String> queries, AccountId account) {
        return queries.stream()
                .flatMap(query -> sql.list(query, row -> row.text("line"), account).stream()
                        .sorted())
                .toList();
    }

    private Step loading(LocalDateTime at, List<LocalDate> days, String kind) {
        return new Step(
                at, () -> load(days.stream().map(day -> day + "," + kind).toArray(String[]::new)));
    }

    private static LocalDateTime between(LocalDateTime from, LocalDateTime until, Random random) {
        return from.plusMinutes(
                1 + random.nextLong(Duration.between(from, until).toMinutes() + 1));
    }
}
