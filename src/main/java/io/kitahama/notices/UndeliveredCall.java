package io.kitahama.notices;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.platform.Row;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A demand for money, or word of a forced closing, that has not reached its customer.
 *
 * @param id the notice's
 * @param retried whether its mail is still being tried
 */
public record UndeliveredCall(
        long id,
        AccountId account,
        String name,
        @Nullable String email,
        String kind,
        Message subject,
        Message body,
        Instant createdAt,
        Message cause,
        boolean retried) {

    static UndeliveredCall of(Row row) {
        Notice notice = Notice.of(row);
        String email = row.optional("email", Row::text).orElse(null);
        boolean retried = row.optional("mail_due_at", Row::instant).isPresent();
        return new UndeliveredCall(
                notice.id(),
                row.account("account_id"),
                row.text("name"),
                email,
                notice.kind(),
                notice.subject(),
                notice.body(),
                notice.createdAt(),
                email == null ? Message.of("notices.undelivered.noAddress") : cause(row),
                retried && email != null);
    }

    private static Message cause(Row row) {
        return row.optional("mail_failure", Row::text)
                .map(failure -> failure.endsWith(Outbox.NO_ADDRESS)
                        ? Message.of("notices.undelivered.hadNoAddress")
                        : Message.verbatim(failure))
                .orElse(Message.of("notices.undelivered.waiting"));
    }
}
