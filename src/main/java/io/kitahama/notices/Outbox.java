package io.kitahama.notices;

import io.kitahama.access.Identity;
import io.kitahama.core.Message;
import io.kitahama.notices.MailServer.Failure;
import io.kitahama.notices.MailServer.Letter;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Mails the notices that wait, each in its customer's language. With no mail server set they go on waiting.
 *
 * <p>A mail is marked only after the server has taken it, so a crash can repeat one but never lose one.
 */
@Component
class Outbox implements BackgroundWork, MeterBinder {

    static final String NO_ADDRESS = "The customer has no e-mail address";

    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
    private static final int BATCH = 200;
    private static final int BATCHES_A_ROUND = 10;
    private static final int LONGEST_REASON = 500;
    private static final Duration FIRST_RETRY = Duration.ofSeconds(15);

    /** The wait doubles this often at most, to 16 minutes. */
    private static final int MOST_DOUBLINGS = 6;

    private record Waiting(Notice notice, Identity reader, int attempts) {
        static Waiting of(Row row) {
            return new Waiting(Notice.of(row), Identity.of(row), row.integer("mail_attempts"));
        }
    }

    private final Sql sql;
    private final MailServer server;
    private final MailSettings settings;

    Outbox(Sql sql, MailServer server, MailSettings settings) {
        this.sql = sql;
        this.server = server;
        this.settings = settings;
    }

    @Override
    public void poll() {
        sendDue(Instant.now());
    }

    void sendDue(Instant now) {
        boolean more = server.isSet();
        for (int batch = 0; more && batch < BATCHES_A_ROUND; batch++) {
            more = sendBatch(now) > 0;
        }
    }

    private int sendBatch(Instant now) {
        List<Waiting> due = sql.list("""
                select n.*, u.name, u.email, u.language
                from notice n join app_user u on u.account_id = n.account_id
                where n.mail_due_at <= ? order by n.mail_due_at, n.id limit ?""", Waiting::of, now, BATCH);
        Map<Letter, Waiting> letters = new LinkedHashMap<>();
        for (Waiting waiting : due) {
            try {
                letters.put(letter(waiting), waiting);
            } catch (IllegalStateException unmailable) {
                postpone(waiting, new Failure(unmailable.toString(), true), now);
            }
        }
        Map<Letter, Failure> failures = server.send(letters.keySet());
        failures.forEach((letter, failure) -> postpone(Objects.requireNonNull(letters.remove(letter)), failure, now));
        if (!failures.isEmpty()) {
            LOG.warn("{} of {} mails did not leave; see notice.mail_failure", failures.size(), due.size());
        }
        List<Long> sent =
                letters.values().stream().map(waiting -> waiting.notice().id()).toList();
        if (!sent.isEmpty()) {
            String mark = "update notice set mail_due_at = null, mail_failure = null, mailed_at = ? where id in (%s)";
            sql.update(mark.formatted(Sql.marks(sent)), now, sent);
        }
        return sent.size();
    }

    private Letter letter(Waiting waiting) {
        Identity reader = waiting.reader();
        if (reader.email() == null) {
            throw new IllegalStateException(NO_ADDRESS);
        }
        Notice notice = waiting.notice();
        Message text = Message.of("notices.mail", reader.name(), notice.body(), settings.link("/portal"));
        String id = "notice." + notice.id() + "." + notice.createdAt().toEpochMilli();
        return new Letter(
                id,
                reader.email(),
                notice.subject().in(reader.language()),
                text.in(reader.language()),
                reader.language());
    }

    private void postpone(Waiting waiting, Failure failure, Instant now) {
        Duration wait = FIRST_RETRY.multipliedBy(1L << Math.min(waiting.attempts(), MOST_DOUBLINGS));
        sql.update(
                "update notice set mail_attempts = mail_attempts + 1, mail_failure = left(?, ?), mail_due_at = ? where id = ?",
                failure.reason(),
                LONGEST_REASON,
                failure.permanent() ? null : now.plus(wait),
                waiting.notice().id());
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder(
                        "kitahama.mail.waiting",
                        () -> sql.number("select count(*) from notice where mail_due_at is not null"))
                .description("Notices whose mail has not left")
                .register(meters);
    }
}
