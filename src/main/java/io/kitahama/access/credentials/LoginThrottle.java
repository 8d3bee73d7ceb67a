package io.kitahama.access.credentials;

import io.kitahama.core.Refusal;
import io.kitahama.core.Sha256;
import io.kitahama.platform.BackgroundWork;
import java.time.Duration;
import java.time.Instant;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/**
 * Allows five wrong tries at a login, and then none for a quarter of an hour, on all instances together. A login is
 * given as it is stored, in lower case and half width.
 */
@Component
@RequiredArgsConstructor
public class LoginThrottle implements BackgroundWork {

    private static final int MOST_TRIES = 5;
    private static final Duration LOCKED_FOR = Duration.ofMinutes(15);

    private final LoginAttemptStore attempts;

    /**
     * Counts a try before it is judged, so that tries made at once are all counted. Call it outside a transaction,
     * which a wrong password would roll back. A login that does not exist is counted like any other.
     */
    public void count(String login) {
        Instant now = Instant.now();
        if (!attempts.count(key(login), MOST_TRIES, now, now.minus(LOCKED_FOR))) {
            throw new Refusal("LOGIN_LOCKED", "access.login.locked");
        }
    }

    public void forgive(String login) {
        attempts.reset(key(login));
    }

    @Override
    public String leaseName() {
        return "Throttle";
    }

    @Override
    public void poll() {
        attempts.deleteBefore(Instant.now().minus(LOCKED_FOR));
    }

    @Override
    public Duration pause() {
        return LOCKED_FOR;
    }

    /** Hashed, because people do type their password into the login field. */
    private static String key(String login) {
        return Sha256.hex(login);
    }
}
