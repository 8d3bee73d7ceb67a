package io.kitahama.access.credentials;

import java.security.SecureRandom;
import java.util.Base64;

/** Values that nobody can guess. */
public final class Secrets {

    private static final int TOKEN_BYTES = 32;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    public static byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    /** Safe in a URL. With 256 random bits, a plain SHA-256 is enough to store it. */
    public static String token() {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes(TOKEN_BYTES));
    }
}
