package io.kitahama.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.platform.database.ExistingBooks;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.FailingCommits;
import io.kitahama.testing.Race;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import net.javacrumbs.shedlock.core.LockConfiguration;
import net.javacrumbs.shedlock.core.LockProvider;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class PlatformTest extends BrokerTest {

    @Autowired
    ReferenceCaches caches;

    @Test
    void anInstantReadsBackWholeEvenInTheHourThatTheHostsZoneSkips() {
        Instant skippedInLosAngeles = Instant.parse("2026-03-08T02:30:00.123456Z");

        context.getBean(Timeline.class).advanceTo(skippedInLosAngeles);
        restart();

        assertThat(clock.instant()).isEqualTo(skippedInLosAngeles);
    }

    @Test
    void theClockOnlyMovesForward() {
        assertThatThrownBy(() -> advanceTo("2025-04-01T08:59")).hasFieldOrPropertyWithValue("code", "CLOCK_BACKWARDS");
    }

    @Test
    void aSandboxDatabaseIsRefusedForLiveUse() {
        assertThatThrownBy(() -> ExistingBooks.in(context.getBean(DataSource.class))
                        .orElseThrow()
                        .requireMadeFor(Purpose.LIVE))
                .hasMessageContaining("created for the sandbox");
    }

    @Test
    void keysDifferByCase() {
        assertThat(insertRevision("key")).isTrue();
        assertThat(insertRevision("KEY")).isTrue();
        assertThat(insertRevision("key")).isFalse();
    }

    @Test
    void aCacheShowsACommittedChangeAndNeverOneThatWasRolledBack() {
        ReferenceCache<Long> rows = caches.create("rows", this::storedRows);
        assertThat(rows.get()).isZero();

        assertThatThrownBy(() -> transactions.run(() -> {
                    insertRevision("row 1");
                    rows.changed();
                    throw new IllegalStateException("sees " + rows.get());
                }))
                .hasMessage("sees 1");
        assertThat(rows.get()).isZero();

        transactions.run(() -> {
            insertRevision("row 2");
            rows.changed();
        });
        assertThat(rows.get()).isEqualTo(1);
    }

    @Test
    void aCacheShowsAChangeWhoseCommitWasNeverAnswered() {
        ReferenceCache<Long> rows = caches.create("rows", this::storedRows);
        assertThat(rows.get()).isZero();
        context.getBean(FailingCommits.class).fail(1, FailingCommits.Moment.AFTER);

        assertThatThrownBy(() -> transactions.run(() -> {
                    insertRevision("row 1");
                    rows.changed();
                }))
                .matches(Failures::isTemporary);

        assertThat(rows.get()).isEqualTo(1);
    }

    @Test
    void workAfterACommitHasTransactionsOfItsOwn() {
        List<Long> seen = new ArrayList<>();

        transactions.run(() -> {
            transactions.afterCommit(() -> transactions.run(() -> {
                seen.add(storedRows());
                insertRevision("row 2");
            }));
            insertRevision("row 1");
        });

        assertThat(seen).containsExactly(1L);
        assertThat(storedRows()).isEqualTo(2);
    }

    @Test
    void moreCommitsThanConnectionsAllDoTheirWorkAfterwards() {
        Race.run(40, racer -> {
            transactions.run(() -> {
                insertRevision("first " + racer);
                transactions.afterCommit(() -> transactions.run(() -> insertRevision("row " + racer)));
            });
        });

        assertThat(storedRows()).isEqualTo(40);
    }

    @Test
    void aScheduleLockHasOneHolder() {
        LockProvider locks = context.getBean(LockProvider.class);
        var turn = new LockConfiguration(Instant.now(), "test", Duration.ofMinutes(1), Duration.ZERO);

        var first = locks.lock(turn).orElseThrow();
        assertThat(locks.lock(turn)).isEmpty();
        first.unlock();
    }

    private boolean insertRevision(String name) {
        return sql.insertOnce("insert into cache_revision (name, revision) values (?, 1)", name);
    }

    private long storedRows() {
        return sql.number("select count(*) from cache_revision where name like 'row %'");
    }

    @Test
    void anyTextInABatchStaysText() {
        List<String> texts = List.of(
                "plain", "", "'); drop table notice; --", "\\' or 1=1 \\", "追証 😀", "a\0b\n?{fn now()}", "[\"x\"]");

        List<Long> ids = context.getBean(Bulk.class)
                .insertAll(
                        "insert into liquidation_pause (account_id, reason, started_at) values (?, ?, ?)",
                        texts,
                        text -> Bulk.values(null, text, clock.instant()));

        assertThat(sql.list("select * from liquidation_pause order by id", row -> row.text("reason")))
                .isEqualTo(texts);
        assertThat(sql.list("select * from liquidation_pause order by id", row -> row.number("id")))
                .isEqualTo(ids);
    }
}
