package io.kitahama.assignment.draws;

import io.kitahama.assignment.DrawCommitment;
import io.kitahama.draw.DrawKey;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** One exercise day's key, and how far the day has got. Each change is made under its row's lock. */
@Entity
@DynamicUpdate
public class DrawDay {

    @Id
    private LocalDate exerciseDay;

    private String drawKey;
    private String commitment;
    private Instant publishedAt;
    private @Nullable Long noticeId;
    private @Nullable Instant runAt;
    private @Nullable Instant drawnAt;

    protected DrawDay() {}

    LocalDate day() {
        return exerciseDay;
    }

    public DrawKey key() {
        return new DrawKey(drawKey);
    }

    public DrawCommitment published() {
        return new DrawCommitment(exerciseDay, commitment, publishedAt);
    }

    /** The file of the notice in force. */
    public Optional<Long> noticeId() {
        return Optional.ofNullable(noticeId);
    }

    /** Whether the nightly run has passed the day's draws, with or without a notice. */
    public boolean hasRun() {
        return runAt != null;
    }

    /** Whether the notice has been used, and so the secret revealed. */
    public boolean isDrawn() {
        return drawnAt != null;
    }

    public void putInForce(long notice) {
        noticeId = notice;
    }

    public void noteRun(Instant now) {
        runAt = Objects.requireNonNullElse(runAt, now);
    }

    void noteDrawn(Instant now) {
        drawnAt = Objects.requireNonNullElse(drawnAt, now);
    }
}
