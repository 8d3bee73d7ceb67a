package io.kitahama.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kitahama.access.Actor;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Price;
import io.kitahama.expiry.Rebooking;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Settlement;
import io.kitahama.market.RulesInForce;
import io.kitahama.nightly.AccountExceptions;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.platform.Recovery;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.TestMarket;
import io.kitahama.testing.TestSql;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * The nightly run on MySQL for 100,000 and 1,000,000 accounts, against a floor; then an SQ day and its correction.
 *
 * <p>It empties the database that {@code KITAHAMA_TEST_DB_URL} names. {@code -Daccounts=20000,200000} sets the sizes,
 * and {@code -Dsq=false} leaves the SQ day out.
 *
 * <p>A tenth of the accounts traded the day before and a tenth on the day; older lots are stored without their trades.
 * The floor gets the better of two tries, and the run one try on two threads.
 */
public final class NightlyBenchmark {

    private static final LocalDate CRASH = LocalDate.parse("2025-04-07");
    private static final LocalDate SQ_DAY = LocalDate.parse("2025-04-11");
    private static final Price SQ_VALUE = Price.of("32737.29");

    private record Seconds(int accounts, double markMarginAndCalls, double wholeJob) {}

    private final ConfigurableApplicationContext context;
    private final TestSql sql;
    private final TestMarket market;

    private NightlyBenchmark(ConfigurableApplicationContext context) {
        this.context = context;
        this.sql = new TestSql(context);
        this.market = new TestMarket(context);
    }

    public static void main(String[] arguments) throws SQLException {
        Objects.requireNonNull(System.getenv("KITAHAMA_TEST_DB_URL"), "Set KITAHAMA_TEST_DB_URL, or use ops/benchmark");
        Seconds before = null;
        for (String size : System.getProperty("accounts", "100000,1000000").split(",", -1)) {
            try (ConfigurableApplicationContext context = BenchmarkBroker.start(CRASH + "T16:00")) {
                Seconds now = new NightlyBenchmark(context).measure(Integer.parseInt(size));
                if (before != null) {
                    say(
                            "%.0fx the accounts: mark, margin and calls take %.1fx the time, the whole job %.1fx",
                            (double) now.accounts() / before.accounts(),
                            now.markMarginAndCalls() / before.markMarginAndCalls(),
                            now.wholeJob() / before.wholeJob());
                }
                before = now;
            }
        }
    }

    private Seconds measure(int accounts) throws SQLException {
        new StoredBook(context, market.loadReal("2025-04-04"), market.loadReal(CRASH.toString())).write(accounts);
        say("%,d accounts, %,d lots", accounts, sql.number("select count(*) from lot"));
        double alone = floor(context.getBean(Balances.class).ranges(accounts));
        double shared = floor(context.getBean(Balances.class).ranges((accounts + 1) / 2));
        say("  floor: %.2f s on one connection, %.2f s on two", alone, shared);

        Seconds crash = night(accounts, CRASH);
        say("  margin calls: %,d", sql.number("select count(*) from margin_call"));
        say(
                "  mark, margin and calls: %.2f s, %.2fx the floor on one connection, %.2fx the floor on two",
                crash.markMarginAndCalls(), crash.markMarginAndCalls() / alone, crash.markMarginAndCalls() / shared);
        if (Boolean.parseBoolean(System.getProperty("sq", "true"))) {
            jumpToSqDay();
            night(accounts, SQ_DAY);
            correctSq();
        }
        return crash;
    }

    /** The better of two, so that the floor does not pay for a cold start. The run gets one try. */
    private double floor(List<AccountRange> ranges) throws SQLException {
        var floor = new NightlyFloor(context.getBean(DataSource.class));
        return Math.min(floor.measure(ranges), floor.measure(ranges));
    }

    private Seconds night(int accounts, LocalDate day) {
        NightlyRuns nightly = context.getBean(NightlyRuns.class);
        long start = System.nanoTime();
        NightlyRun run = nightly.run(Actor.system(), day);
        double whole = (System.nanoTime() - start) / 1e9;
        if (!run.isCompleted() || run.exceptions() > 0) {
            throw new IllegalStateException("The run did not go through: " + run);
        }
        say("  the whole job of %s: %.2f s", day, whole);
        double margin = 0;
        for (NightlyRun.Step step : run.steps()) {
            say("    %-10s %,10d rows %8.2f s", step.name(), step.rows(), step.milliseconds() / 1e3);
            margin += List.of("mark", "margin").contains(step.name()) ? step.milliseconds() / 1e3 : 0;
        }
        return new Seconds(accounts, margin, whole);
    }

    /** Nothing happens on the days between: nobody pays or is liquidated. Every short in the money is assigned. */
    private void jumpToSqDay() {
        sql.update("delete from nightly_run");
        sql.update("update installation set simulated_now = ?", BrokerTest.tokyo(SQ_DAY + "T16:00"));
        context.publishEvent(new Recovery());
        market.loadReal(SQ_DAY.toString());
        market.sq("NK225", SQ_DAY.toString(), SQ_VALUE.toString());
        Rulebook rulebook = context.getBean(RulesInForce.class).current();
        String notice = context.getBean(Positions.class).openInterestAtEndOf(SQ_DAY).stream()
                .filter(open -> rulebook.expiry(open.series()).sqDay().equals(SQ_DAY)
                        && open.series().isOption())
                .filter(open -> open.shorts() > 0
                        && open.series().exerciseValue(SQ_VALUE).isPositive())
                .map(open -> open.series() + "," + open.shorts())
                .collect(Collectors.joining("\n", "series,quantity\n", "\n"));
        market.upload("assignment-notice", SQ_DAY, InputFile.of("notice.csv", notice.getBytes(UTF_8)));
    }

    /** On Monday morning, once the first value has settled and left its deficits. */
    private void correctSq() {
        sql.update("update installation set simulated_now = ?", BrokerTest.tokyo("2025-04-14T09:00"));
        context.publishEvent(new Recovery());
        context.getBean(Settlement.class).settleThrough(LocalDate.parse("2025-04-14"), AccountRange.ALL);
        say("  deficits on Monday: %,d", sql.number("select count(*) from deficit"));
        long trades = sql.number("select count(*) from trade");
        long start = System.nanoTime();
        market.sq("NK225", SQ_DAY.toString(), "32747.29");
        double whole = (System.nanoTime() - start) / 1e9;
        if (!context.getBean(Rebooking.class).unfinished().isEmpty()
                || context.getBean(AccountExceptions.class).countOpen() > 0) {
            throw new IllegalStateException("The correction did not go through");
        }
        say("  correcting the SQ value: %.2f s, %,d trades", whole, sql.number("select count(*) from trade") - trades);
    }

    private static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
