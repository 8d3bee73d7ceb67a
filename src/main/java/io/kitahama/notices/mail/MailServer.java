package io.kitahama.notices.mail;

import io.kitahama.core.Message;
import io.kitahama.platform.Installation;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.MimeMessage;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.mail.MailException;
import org.springframework.mail.MailSendException;
import org.springframework.mail.javamail.JavaMailSender;
import org.springframework.mail.javamail.MimeMessageHelper;
import org.springframework.stereotype.Component;

/** Hands plain-text mail to the SMTP server, if one is set. */
@Component
@RequiredArgsConstructor
class MailServer {

    /** One mail. Its id is the same on every try, so that a reader can drop one that arrives twice. */
    record Letter(String id, String to, String subject, String text, Locale language) {}

    /** Why a letter did not leave. A permanent failure is the fault of its address, which no retry will cure. */
    record Failure(String reason, boolean permanent) {}

    private final Optional<JavaMailSender> sender;
    private final MailSettings settings;
    private final Installation installation;

    boolean isSet() {
        return sender.isPresent();
    }

    /** Sends all over one connection, and returns those that failed. */
    Map<Letter, Failure> send(Collection<Letter> letters) {
        Map<Letter, Failure> failures = new HashMap<>();
        IdentityHashMap<MimeMessage, Letter> messages = new IdentityHashMap<>();
        List<MimeMessage> inOrder = new ArrayList<>();
        for (Letter letter : letters) {
            try {
                MimeMessage message = compose(installation.isPractice() ? markedAsPractice(letter) : letter);
                messages.put(message, letter);
                inOrder.add(message);
            } catch (MessagingException malformed) {
                boolean ofReader = malformed instanceof AddressException address
                        && letter.to().equals(address.getRef());
                failures.put(letter, new Failure(malformed.toString(), ofReader));
            }
        }
        if (inOrder.isEmpty()) {
            return failures;
        }
        try {
            sender.orElseThrow().send(inOrder.toArray(MimeMessage[]::new));
        } catch (MailSendException some) {
            some.getFailedMessages().forEach((message, cause) -> failures.put(messages.get(message), failure(cause)));
        } catch (MailException all) {
            messages.values().forEach(letter -> failures.put(letter, failure(all)));
        }
        return failures;
    }

    private static Letter markedAsPractice(Letter letter) {
        Locale language = letter.language();
        String subject =
                Message.of("notices.practice.subject", letter.subject()).in(language);
        String text = Message.of("platform.practice").in(language) + "\n\n" + letter.text();
        return new Letter(letter.id(), letter.to(), subject, text, language);
    }

    private MimeMessage compose(Letter letter) throws MessagingException {
        MimeMessage message = sender.orElseThrow().createMimeMessage();
        var parts = new MimeMessageHelper(message, StandardCharsets.UTF_8.name());
        parts.setFrom(settings.from());
        parts.setTo(letter.to());
        parts.setSubject(letter.subject().replaceAll("\\R", " "));
        parts.setText(letter.text());
        message.setHeader(
                "Message-ID", "<" + letter.id() + "@" + settings.site().getHost() + ">");
        message.setHeader("Auto-Submitted", "auto-generated");
        return message;
    }

    private static Failure failure(Exception cause) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(cause);
        return new Failure(
                Objects.requireNonNullElse(root.getMessage(), root.toString()).strip(),
                Bounces.isFaultOfAddress(cause));
    }
}
