package io.kitahama.access;

import io.kitahama.access.credentials.LoginThrottle;
import io.kitahama.access.credentials.PasswordResetStore;
import io.kitahama.access.credentials.Passwords;
import io.kitahama.access.credentials.Secrets;
import io.kitahama.access.credentials.WebSessionStore;
import io.kitahama.access.users.UserRepository;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Setting a password through a link sent by mail. It leaves the second factor in place. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class PasswordResets {

    public static final Duration VALID_FOR = Duration.ofHours(1);

    /** So that nobody can fill another's mailbox. */
    private static final Duration BETWEEN_MAILS = Duration.ofMinutes(5);

    private static final int MAILED_AT_ONCE = 100;

    /** A link to mail. Its token is not stored. */
    public record Link(User user, String token) {}

    private final PasswordResetStore requests;
    private final UserRepository repository;
    private final Users users;
    private final LoginThrottle throttle;
    private final WebSessionStore sessions;
    private final ApiTokens tokens;
    private final AuditTrail trail;

    /** Tells the caller nothing, so that it cannot be used to find out who has an account. */
    public void ask(String login) {
        users.withLogin(login)
                .filter(user -> user.enabled() && user.email() != null)
                .ifPresent(user -> {
                    Instant now = Instant.now();
                    requests.ask(user.id(), now, now.minus(BETWEEN_MAILS));
                });
    }

    /** Makes a token for each request that waits. Hand back those that could not be mailed to {@link #notMailed}. */
    public List<Link> takeLinksToMail() {
        List<Link> links = requests.waiting(Instant.now().minus(VALID_FOR), MAILED_AT_ONCE).stream()
                .map(user -> new Link(user, Secrets.token()))
                .toList();
        requests.setTokens(links);
        return links;
    }

    public void notMailed(Link link) {
        requests.clearToken(link.token());
    }

    /** A link works once. Whoever knew the old password loses their web sessions and API tokens too. */
    @Transactional
    public void complete(String token, String password) {
        User user = requests.lock(token, Instant.now().minus(VALID_FOR))
                .map(users::get)
                .filter(User::enabled)
                .orElseThrow(() -> new Refusal("LINK_EXPIRED", "access.reset.expired"));
        String hash = Passwords.hash(password);
        repository.lock(user.id()).changePassword(hash);
        requests.delete(user.id());
        sessions.endAll(user);
        tokens.revokeAll(user);
        throttle.forgive(user.login());
        trail.record(user.actor(), user.account(), Message.of("access.reset.done"), null, null);
    }
}
