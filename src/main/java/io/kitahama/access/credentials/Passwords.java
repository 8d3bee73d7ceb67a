package io.kitahama.access.credentials;

import io.kitahama.core.Refusal;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;

/** The rule for a password, and its hash. The hash names its algorithm, so that a later release can change it. */
public final class Passwords {

    private static final int FEWEST_CHARACTERS = 10;

    /** Bcrypt reads no further. */
    private static final int MOST_BYTES = 72;

    private static final PasswordEncoder ENCODER = PasswordEncoderFactories.createDelegatingPasswordEncoder();

    private Passwords() {}

    public static String hash(String password) {
        if (password.codePoints().count() < FEWEST_CHARACTERS || isTooLong(password)) {
            throw new Refusal("INVALID_PASSWORD", "access.password.length", FEWEST_CHARACTERS, MOST_BYTES);
        }
        return Objects.requireNonNull(ENCODER.encode(password));
    }

    /** Takes as long without a hash as with one, so that the time of an answer does not tell who exists. */
    public static boolean matches(String password, @Nullable String hash) {
        if (hash == null || isTooLong(password)) {
            ENCODER.encode("nobody's password");
            return false;
        }
        return ENCODER.matches(password, hash);
    }

    private static boolean isTooLong(String password) {
        return password.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES;
    }
}
