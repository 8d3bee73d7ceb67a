package io.kitahama.notices.delivery;

import io.kitahama.access.User;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.notices.Notice;
import io.kitahama.notices.UndeliveredCall;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/**
 * A notice, and whether it has been read, mailed or told by staff. It is also its mail's place in the outbox, which runs
 * in real time, whatever the broker's clock says.
 */
@Entity
@Table(name = "notice")
@DynamicUpdate
public class SentNotice extends NumberedEntity {

    public static final String NO_ADDRESS = "The customer has no e-mail address";

    private static final int LONGEST_REASON = 500;
    private static final Duration FIRST_RETRY = Duration.ofSeconds(15);

    /** The wait doubles this often at most, to 16 minutes. */
    private static final int MOST_DOUBLINGS = 6;

    private AccountId accountId;
    private String kind;
    private Message subject;
    private Message body;
    private Instant createdAt;
    private @Nullable Instant readAt;

    @Basic
    private @Nullable Instant contactedAt;

    /** Null once nothing is left to send. */
    private @Nullable Instant mailDueAt;

    private int mailAttempts;
    private @Nullable String mailFailure;
    private @Nullable Instant mailedAt;

    protected SentNotice() {}

    public AccountId account() {
        return accountId;
    }

    /** Keeps the time of the first reading. */
    public void markRead(Instant now) {
        if (readAt == null) {
            readAt = now;
        }
    }

    public void markToldByStaff(Instant now) {
        contactedAt = now;
    }

    /** The mail is tried again, each time after a longer wait, unless the failure is permanent. */
    public void mailFailed(String reason, boolean permanent, Instant now) {
        Duration wait = FIRST_RETRY.multipliedBy(1L << Math.min(mailAttempts, MOST_DOUBLINGS));
        mailAttempts++;
        mailFailure = reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
        mailDueAt = permanent ? null : now.plus(wait);
    }

    /** An earlier due time stands, or a mail that has waited too long would pass for a new one. */
    public void mailAgain(Instant now) {
        if (mailedAt == null && (mailDueAt == null || mailDueAt.isAfter(now))) {
            mailDueAt = now;
            mailAttempts = 0;
        }
    }

    public Notice view() {
        return new Notice(id(), kind, subject, body, createdAt, readAt != null);
    }

    public UndeliveredCall asUndelivered(User reader) {
        boolean retried = mailDueAt != null && reader.email() != null;
        return new UndeliveredCall(
                id(),
                accountId,
                reader.name(),
                reader.email(),
                kind,
                subject,
                body,
                createdAt,
                whyUnmailed(reader),
                retried);
    }

    private Message whyUnmailed(User reader) {
        if (reader.email() == null) {
            return Message.of("notices.undelivered.noAddress");
        }
        if (mailFailure == null) {
            return Message.of("notices.undelivered.waiting");
        }
        return mailFailure.endsWith(NO_ADDRESS)
                ? Message.of("notices.undelivered.hadNoAddress")
                : Message.verbatim(mailFailure);
    }
}
