package io.kitahama.access;

import io.kitahama.access.credentials.LoginThrottle;
import io.kitahama.access.credentials.PasswordResetStore;
import io.kitahama.access.credentials.Passwords;
import io.kitahama.access.credentials.WebSessionStore;
import io.kitahama.access.users.UserRepository;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Purpose;
import io.kitahama.platform.Transactions;
import java.time.Instant;
import java.util.OptionalLong;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Proving who one is on the web: the password and the second factor. Every guess at either is throttled. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Logins {

    private final UserRepository repository;
    private final PasswordResetStore resets;
    private final Transactions transactions;
    private final Installation installation;
    private final Users users;
    private final LoginThrottle throttle;
    private final WebSessionStore sessions;
    private final AuditTrail trail;

    /** The refusal is the same whichever part was wrong. The code counts only for a user who has set one up. */
    public User authenticate(String login, String password, String code) {
        throttle.count(Identity.folded(login));
        User user = users.withLogin(login).filter(User::enabled).orElse(null);
        boolean rightPassword = user == null
                ? Passwords.matches(password, null)
                : repository.get(user.id()).hasPassword(password);
        if (user == null || !rightPassword || (user.secondFactor() && !spendCode(user, code))) {
            throw new Refusal("LOGIN_FAILED", "access.login.failed");
        }
        throttle.forgive(user.login());
        if (user.isStaff()) {
            trail.record(user.actor(), Message.of("access.login.done"), null, null);
        }
        return user;
    }

    /** Staff can do nothing else until they have a second factor, except in the demo. */
    public boolean mustSetUpSecondFactor(User user) {
        return requiresSecondFactor(user) && !user.secondFactor();
    }

    public boolean requiresSecondFactor(User user) {
        return user.isStaff() && installation.purpose() != Purpose.DEMO;
    }

    /** Ends the user's other web sessions. */
    public void changePassword(User user, String current, String chosen, String ownSession) {
        confirm(user, current);
        String hash = Passwords.hash(chosen);
        transactions.run(() -> {
            repository.lock(user.id()).changePassword(hash);
            resets.delete(user.id());
            changed(user, Message.of("access.password.changed"), ownSession);
        });
    }

    /** Takes a code from the app as proof that it was set up. Ends the user's other web sessions. */
    public void setUpSecondFactor(User user, String password, Totp totp, String code, String ownSession) {
        confirm(user, password);
        long step = totp.stepOf(code, Instant.now()).orElseThrow(Logins::wrongCode);
        transactions.run(() -> {
            if (repository.lock(user.id()).setUpSecondFactor(totp, step)) {
                changed(user, Message.of("access.totp.added"), ownSession);
            }
        });
    }

    /** Staff who do this must set up another at once, which is how they move to a new phone. */
    public void removeSecondFactor(User user, String code, String ownSession) {
        throttle.count(user.login());
        if (!spendCode(user, code)) {
            throw wrongCode();
        }
        throttle.forgive(user.login());
        transactions.run(() -> {
            repository.lock(user.id()).removeSecondFactor();
            changed(user, Message.of("access.totp.removed"), ownSession);
        });
    }

    /** Asks for the password again, before something that a borrowed browser should not be enough for. */
    public void confirm(User user, String password) {
        throttle.count(user.login());
        if (!repository.get(user.id()).hasPassword(password)) {
            throw new Refusal("WRONG_PASSWORD", "access.password.wrong");
        }
        throttle.forgive(user.login());
    }

    private void changed(User user, Message what, String ownSession) {
        sessions.endAllBut(user, ownSession);
        trail.record(user.actor(), user.account(), what, null, null);
    }

    /** A code works once, so one that was overheard is worth nothing. */
    private boolean spendCode(User user, String code) {
        OptionalLong step = repository
                .get(user.id())
                .secondFactor()
                .map(totp -> totp.stepOf(code, Instant.now()))
                .orElse(OptionalLong.empty());
        return step.isPresent() && repository.spendCode(user.id(), step.getAsLong()) > 0;
    }

    private static Refusal wrongCode() {
        return new Refusal("WRONG_CODE", "access.totp.wrong");
    }
}
