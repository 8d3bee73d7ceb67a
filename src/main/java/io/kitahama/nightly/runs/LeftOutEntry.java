package io.kitahama.nightly.runs;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.nightly.LeftOutAccount;
import io.kitahama.nightly.LeftOutAccount.Status;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** An account that one step of a run left out. {@link RunStore} raises them, many at a time. */
@Entity
@DynamicUpdate
@Table(name = "nightly_exception")
public class LeftOutEntry extends NumberedEntity {

    /** The step under which an account is left out of a correction, rather than of a night's run. */
    public static final String CORRECTION = "correction";

    private LocalDate tradingDay;
    private String step;
    private AccountId accountId;
    private Message cause;

    @Enumerated(EnumType.STRING)
    private Status status;

    private @Nullable String note;
    private Instant raisedAt;

    protected LeftOutEntry() {}

    /** Says whether it did: one that is no longer open stays as it is. */
    public boolean resolve(String how) {
        if (status != Status.OPEN) {
            return false;
        }
        status = Status.RESOLVED;
        note = how;
        return true;
    }

    /** Before its step is done again. It is raised again if that fails. */
    public void redo() {
        status = Status.REDONE;
    }

    public LeftOutAccount view() {
        return new LeftOutAccount(id(), tradingDay, step, accountId, cause, status, note, raisedAt);
    }
}
