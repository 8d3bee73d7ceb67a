package io.kitahama.notices.mail;

import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.notices.Notice;
import io.kitahama.notices.delivery.NoticeRepository;
import io.kitahama.notices.delivery.SentNotice;
import io.kitahama.notices.mail.MailServer.Failure;
import io.kitahama.notices.mail.MailServer.Letter;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Transactions;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Component;

/**
 * Mails the notices that wait, each in its customer's language. With no mail server set they go on waiting.
 *
 * <p>A mail is marked only after the server has taken it, so a crash can repeat one but never lose one.
 */
@Component
@RequiredArgsConstructor
class MailOutbox implements BackgroundWork {

    private static final Logger LOG = LoggerFactory.getLogger(MailOutbox.class);
    private static final int BATCH = 200;
    private static final int BATCHES_A_ROUND = 10;

    private final NoticeRepository notices;
    private final Users users;
    private final Transactions transactions;
    private final MailServer server;
    private final MailSettings settings;

    @Override
    public String leaseName() {
        return "Outbox";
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
        List<SentNotice> due = notices.dueForMail(now, Limit.of(BATCH));
        Map<AccountId, User> readers =
                users.ofCustomers(due.stream().map(SentNotice::account).toList());
        Map<Letter, SentNotice> letters = new LinkedHashMap<>();
        for (SentNotice notice : due) {
            try {
                letters.put(letter(notice.view(), readers.get(notice.account())), notice);
            } catch (IllegalStateException unmailable) {
                postpone(notice, new Failure(unmailable.toString(), true), now);
            }
        }
        Map<Letter, Failure> failures = server.send(letters.keySet());
        failures.forEach((letter, failure) -> postpone(Objects.requireNonNull(letters.remove(letter)), failure, now));
        if (!failures.isEmpty()) {
            LOG.warn("{} of {} mails did not leave; see notice.mail_failure", failures.size(), due.size());
        }
        List<Long> sent = letters.values().stream().map(SentNotice::id).toList();
        if (!sent.isEmpty()) {
            notices.markMailed(sent, now);
        }
        return sent.size();
    }

    private Letter letter(Notice notice, @Nullable User reader) {
        if (reader == null || reader.email() == null) {
            throw new IllegalStateException(SentNotice.NO_ADDRESS);
        }
        Message text = Message.of("notices.mail", reader.name(), notice.body(), settings.link("/portal"));
        String id = "notice." + notice.id() + "." + notice.createdAt().toEpochMilli();
        return new Letter(
                id,
                reader.email(),
                notice.subject().in(reader.language()),
                text.in(reader.language()),
                reader.language());
    }

    private void postpone(SentNotice notice, Failure failure, Instant now) {
        transactions.run(() -> notices.lock(notice.id()).mailFailed(failure.reason(), failure.permanent(), now));
    }
}
