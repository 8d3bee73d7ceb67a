package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kitahama.access.Actor;
import io.kitahama.cli.Kitahama;
import io.kitahama.core.AccountId;
import io.kitahama.ledger.Audit;
import io.kitahama.ledger.Ledger;
import io.kitahama.nightly.NightlyRun.Status;
import io.kitahama.nightly.job.NightlyJob;
import io.kitahama.nightly.job.NightlyStep;
import io.kitahama.nightly.job.NightlySteps;
import io.kitahama.nightly.job.Partitions;
import io.kitahama.platform.Leases;
import io.kitahama.platform.Row;
import io.kitahama.testing.Race;
import io.kitahama.testing.TestDatabase;
import io.kitahama.testing.TestExpiry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.springframework.batch.core.job.SimpleJob;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.step.AbstractStep;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.test.util.ReflectionTestUtils;

/** However an SQ day's run is cut up, repeated or shared, it leaves the books of one clean run. */
class ResumingTest extends NightTest {

    private static final LocalDate SQ_DAY = LocalDate.parse("2025-04-11");
    private static final String PUT = "NK225OP:2025-04:P:30000";

    /** Each takes the first account's id, which differs from one set of books to the next. */
    private static final List<String> BOOKS = List.of(
            "select id - ? as account, deposit, margin_cash, unsettled from ledger_account",
            "select account_id - ? as account, kind, amount, trading_day, value_date from ledger_entry",
            "select account_id - ? as account, series, side, quantity from lot",
            "select account_id - ? as account, series, origin, quantity, price from trade",
            "select account_id - ? as account, received, unsettled, maintenance, basic from daily_margin"
                    + " where basis_id = (select max(id) from margin_basis)",
            "select account_id - ? as account, amount, due_at, status from margin_call",
            "select account_id - ? as account, kind, revision from report",
            "select account_id - ? as account, kind from notice");

    private AccountId first;

    @Test
    void killedAfterAnyStepsWorkAndResumedItLeavesTheSameBooks() {
        List<String> clean = cleanRun();
        List<String> steps = context.getBean(NightlySteps.class).inOrder().stream()
                .map(NightlyStep::name)
                .toList();
        openBooks();

        for (int step = 0; step < steps.size(); step++) {
            boolean last = step == steps.size() - 1;
            NightlyRun cutOff = last ? run(SQ_DAY) : runUpTo(steps.get(step + 1));
            assertThat(cutOff.status()).isEqualTo(last ? Status.COMPLETED : Status.FAILED);
            leaveAsIfKilledIn(steps.get(step));
        }
        context.getBean(NightlySchedule.class).poll();

        assertThat(nightly.find(SQ_DAY).orElseThrow().status()).isEqualTo(Status.COMPLETED);
        assertThat(books()).isEqualTo(clean);
        assertThat(context.getBean(Audit.class).run().breaks()).isEmpty();
    }

    @Test
    void aFileCorrectedAfterAKillCallsNobodyOnTheWrongPrices() {
        List<String> clean = cleanRun();
        openBooks();
        market.load("2025-04-11", 25_000);
        runUpTo("margin");
        leaveAsIfKilledIn("settle");
        market.load("2025-04-11", 29_000);

        assertThat(run(SQ_DAY).edition()).isEqualTo(2);

        assertThat(books()).isEqualTo(clean);
        assertThat(sql.number("select count(*) from BATCH_JOB_EXECUTION where STATUS = 'STARTED'"))
                .isZero();
    }

    @Test
    void askedThreeTimesAtOnceAndThenDoneOverItLeavesTheSameBooks() {
        List<String> clean = cleanRun();
        openBooks();

        Race.run(3, racer -> assertThat(run(SQ_DAY).status()).isEqualTo(Status.COMPLETED));
        assertThat(books()).isEqualTo(clean);

        assertThat(nightly.runAgain(Actor.system(), SQ_DAY).edition()).isEqualTo(2);
        assertThat(books()).isEqualTo(clean);
    }

    @Test
    void twoProcessesShareARunAndOneFinishesItWhenTheOtherIsKilled() {
        assumeTrue(TestDatabase.isServer(), "Two processes need a database server");
        List<String> clean = cleanRun();
        openBooks();
        Process leader = startAnotherProcess();
        try {
            // The leader sticks in its first partition for as long as this transaction holds an account of it.
            transactions.run(() -> {
                context.getBean(Ledger.class).lock(first);
                await(() -> !leader.isAlive() || partitions("STARTED") == 1);
                CompletableFuture.runAsync(context.getBean(Partitions.class)::poll)
                        .join();
                assertThat(partitions("COMPLETED")).isEqualTo(2);
                leader.destroyForcibly().onExit().join();
            });
        } finally {
            leader.destroyForcibly();
        }
        assertThat(nightly.find(SQ_DAY).orElseThrow().status()).isEqualTo(Status.RUNNING);

        assertThat(run(SQ_DAY).status()).isEqualTo(Status.COMPLETED);

        assertThat(books()).isEqualTo(clean);
        assertThat(context.getBean(Audit.class).run().breaks()).isEmpty();
    }

    /** Premiums to settle, a put to assign and one to exercise, a future that expires, and two accounts to call. */
    private void openBooks() {
        startWithEmptyBooks();
        startAt("2025-04-10T10:00");
        first = holderOf(-2, PUT, "300", 3_000_000);
        holderOf(1, PUT, "300", 500_000);
        holderOf(4, "NK225MF:2025-04", "30000", 1_000_000);
        holderOf(3, MINI, "30000", 500_000);
        holderOf(-1, "NK225OP:2025-05:P:30000", "700", 1_000_000);
        holderOf(-1, MINI, "30000", 500_000);
        startAt("2025-04-11T16:00");
        market.load("2025-04-11", 29_000);
        market.sq("NK225", "2025-04-11", "29100.55");
        new TestExpiry(context).notice("2025-04-11", PUT + ",2");
    }

    private List<String> cleanRun() {
        openBooks();
        NightlyRun run = run(SQ_DAY);
        assertThat(run.status()).isEqualTo(Status.COMPLETED);
        assertThat(run.exceptions()).isZero();
        assertThat(sql.number("select unsettled from ledger_account where id = ?", first))
                .isEqualTo(-2 * 899_450);
        assertThat(sql.number("select count(*) from margin_call")).isEqualTo(2);
        return books();
    }

    private List<String> books() {
        List<String> rows = new ArrayList<>();
        BOOKS.forEach(query -> rows.addAll(sql.list(query, Row::describe, first)));
        return rows.stream().sorted().toList();
    }

    private NightlyRun runUpTo(String step) {
        var armed = new AtomicBoolean(true);
        var job = (SimpleJob) ReflectionTestUtils.getField(context.getBean(NightlyJob.class), "job");
        ((AbstractStep) job.getStep(step)).registerStepExecutionListener(new StepExecutionListener() {
            @Override
            public void beforeStep(StepExecution execution) {
                if (armed.getAndSet(false)) {
                    throw new IllegalStateException("Cut off by the test");
                }
            }
        });
        return run(SQ_DAY);
    }

    /** The worst moment: the step's work has been committed, and nothing says so. */
    private void leaveAsIfKilledIn(String step) {
        long attempt = sql.number("select max(JOB_EXECUTION_ID) from BATCH_JOB_EXECUTION");
        String running = " set STATUS = 'STARTED', END_TIME = null where JOB_EXECUTION_ID = ?";
        sql.update("update BATCH_JOB_EXECUTION" + running, attempt);
        assertThat(sql.update("update BATCH_STEP_EXECUTION" + running + " and STEP_NAME like ?", attempt, step + "%"))
                .isPositive();
        sql.update("update nightly_run set status = 'RUNNING', ended_at = null");
        restart();
    }

    private long partitions(String status) {
        return sql.number(
                "select count(*) from BATCH_STEP_EXECUTION where STEP_NAME like '%:%' and STATUS = ?", status);
    }

    private static Process startAnotherProcess() {
        TestDatabase database = TestDatabase.current();
        var command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Kitahama.class.getName(),
                "nightly",
                "--day=" + SQ_DAY,
                "--kitahama.nightly.partition-size=2",
                "--kitahama.nightly.threads=1",
                "--kitahama.nightly.lease=3s");
        command.environment().put("SPRING_DATASOURCE_URL", database.url());
        command.environment().put("SPRING_DATASOURCE_USERNAME", database.user());
        command.environment().put("SPRING_DATASOURCE_PASSWORD", database.password());
        try {
            return command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void await(BooleanSupplier condition) {
        Instant deadline = Instant.now().plus(Duration.ofMinutes(2));
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now()).isBefore(deadline);
            Leases.pause();
        }
    }
}
