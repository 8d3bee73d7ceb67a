package io.kitahama.accounts.register;

import io.kitahama.access.Actor;
import io.kitahama.access.Texts;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Restrictions.Imposed;
import io.kitahama.accounts.Restrictions.Reason;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A restriction that staff put on an account, in force until it is lifted. */
@Entity
@DynamicUpdate
public class AccountRestriction extends NumberedEntity {

    @Column(updatable = false)
    private AccountId accountId;

    @Enumerated(EnumType.STRING)
    private Restriction restriction;

    @Enumerated(EnumType.STRING)
    private Reason reason;

    private @Nullable String note;
    private String authorName;
    private Instant imposedAt;
    private @Nullable Instant liftedAt;

    protected AccountRestriction() {}

    public AccountRestriction(
            AccountId account, Restriction restriction, Reason reason, @Nullable String note, Actor by, Instant now) {
        this.accountId = account;
        this.restriction = restriction;
        this.reason = reason;
        this.note = Texts.optional(note, Texts.LONGEST_NOTE, Message.of("accounts.field.note"))
                .orElse(null);
        this.authorName = by.name();
        this.imposedAt = now;
    }

    /** False if it had been lifted before. */
    public boolean lift(Instant now) {
        if (liftedAt != null) {
            return false;
        }
        liftedAt = now;
        return true;
    }

    public Imposed view() {
        return new Imposed(id(), restriction, reason, note, authorName, imposedAt, liftedAt);
    }
}
