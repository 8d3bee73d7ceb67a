package io.kitahama.nightly.runs;

import io.kitahama.core.Message;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRun.Status;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/**
 * One trading day's run. An edition is the day done from the top, and an attempt is one start of the job. Spring Batch
 * keeps the steps.
 */
@Entity
@DynamicUpdate
@Table(name = "nightly_run")
public class RunEntry {

    private static final int LONGEST_FAILURE = 1_000;

    @Id
    private LocalDate tradingDay;

    @Enumerated(EnumType.STRING)
    private Status status;

    private int edition;
    private int attempt;
    private @Nullable Long snapshotId;
    private boolean reopened;
    private @Nullable String failure;
    private Instant startedAt;
    private @Nullable Instant endedAt;

    protected RunEntry() {}

    public LocalDate day() {
        return tradingDay;
    }

    public Status status() {
        return status;
    }

    public int edition() {
        return edition;
    }

    public boolean isCompleted() {
        return status == Status.COMPLETED;
    }

    public boolean endedAfter(Instant instant) {
        return endedAt != null && endedAt.isAfter(instant);
    }

    /** Whether staff have asked for the day to be done over, or this edition marked by other prices than those. */
    boolean isOutdated(Optional<Long> snapshotInForce) {
        return reopened || (snapshotId != null && !snapshotInForce.equals(Optional.of(snapshotId)));
    }

    public void reopen() {
        reopened = true;
    }

    public void nextEdition() {
        edition++;
        status = Status.RUNNING;
        snapshotId = null;
        reopened = false;
    }

    /** Says whether this edition had not yet marked by that snapshot. */
    public boolean markBy(long snapshot) {
        boolean first = !Objects.equals(snapshotId, snapshot);
        snapshotId = snapshot;
        return first;
    }

    /** Changes nothing if another instance has taken the run over since it was begun. */
    public void end(RunEntry asBegun, Status outcome, @Nullable String cause, Instant now) {
        if (attempt == asBegun.attempt) {
            status = outcome;
            failure = cause == null ? null : cause.substring(0, Math.min(cause.length(), LONGEST_FAILURE));
            endedAt = now;
        }
    }

    public NightlyRun view(List<Message> lacking, List<NightlyRun.Step> steps, long exceptions) {
        return new NightlyRun(tradingDay, status, edition, lacking, failure, startedAt, endedAt, steps, exceptions);
    }
}
