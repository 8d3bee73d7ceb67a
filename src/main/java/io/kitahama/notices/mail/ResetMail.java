package io.kitahama.notices.mail;

import io.kitahama.access.PasswordResets;
import io.kitahama.access.PasswordResets.Link;
import io.kitahama.access.User;
import io.kitahama.core.Message;
import io.kitahama.notices.mail.MailServer.Letter;
import io.kitahama.platform.BackgroundWork;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Mails the links that reset a password. They are secrets, so unlike notices they are never stored or shown. */
@Component
@RequiredArgsConstructor
class ResetMail implements BackgroundWork {

    private static final Logger LOG = LoggerFactory.getLogger(ResetMail.class);

    private final PasswordResets resets;
    private final MailServer server;
    private final MailSettings settings;
    private String lastTrouble = "";

    @Override
    public void poll() {
        if (!server.isSet()) {
            return;
        }
        Map<Letter, Link> letters =
                resets.takeLinksToMail().stream().collect(Collectors.toMap(this::letter, Function.identity()));
        server.send(letters.keySet()).forEach((letter, failure) -> {
            if (!failure.permanent()) {
                resets.notMailed(Objects.requireNonNull(letters.get(letter)));
                logOnce(failure.reason());
            }
        });
    }

    @Override
    public Duration pause() {
        return Duration.ofSeconds(3);
    }

    /** Nothing else shows why an invitation does not arrive. */
    private void logOnce(String trouble) {
        if (!trouble.equals(lastTrouble)) {
            LOG.warn("A link to set a password was not mailed, and will be tried again: {}", trouble);
        }
        lastTrouble = trouble;
    }

    private Letter letter(Link link) {
        User user = link.user();
        Message text = Message.of(
                "notices.reset.text",
                user.name(),
                user.login(),
                settings.link("/password/reset?token=" + link.token()),
                PasswordResets.VALID_FOR.toMinutes());
        return new Letter(
                "reset." + UUID.randomUUID(),
                Objects.requireNonNull(user.email()),
                Message.of("notices.reset.subject").in(user.language()),
                text.in(user.language()),
                user.language());
    }
}
