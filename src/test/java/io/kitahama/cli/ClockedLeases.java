package io.kitahama.cli;

import io.kitahama.testing.TestSql;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import net.javacrumbs.shedlock.core.ExtensibleLockProvider;
import net.javacrumbs.shedlock.core.LockConfiguration;
import net.javacrumbs.shedlock.core.SimpleLock;

/** Leases in ShedLock's table by a test's clock. ShedLock's own clock is one for the whole process. */
record ClockedLeases(TestSql sql, Clock clock) implements ExtensibleLockProvider {

    @Override
    public Optional<SimpleLock> lock(LockConfiguration wanted) {
        Instant now = now();
        String holder = UUID.randomUUID().toString();
        Object[] row = {now.plus(wanted.getLockAtMostFor()), now, holder, wanted.getName()};
        String take =
                "update shedlock set lock_until = ?, locked_at = ?, locked_by = ? where name = ? and lock_until <= ?";
        boolean taken = sql.update(take, List.of(row), now) > 0
                || sql.insertOnce(
                        "insert into shedlock (lock_until, locked_at, locked_by, name) values (?, ?, ?, ?)", row);
        return taken ? Optional.of(new Lease(this, wanted.getName(), holder)) : Optional.empty();
    }

    /** As the table keeps it. */
    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    private record Lease(ClockedLeases leases, String name, String holder) implements SimpleLock {

        @Override
        public void unlock() {
            endIn(Duration.ZERO);
        }

        @Override
        public Optional<SimpleLock> extend(Duration atMost, Duration atLeast) {
            return endIn(atMost) ? Optional.of(this) : Optional.empty();
        }

        /** False if another has taken it. */
        private boolean endIn(Duration time) {
            String end = "update shedlock set lock_until = ? where name = ? and locked_by = ?";
            return leases.sql().update(end, leases.now().plus(time), name, holder) > 0;
        }
    }
}
