package io.kitahama.draw.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kitahama.core.Sha256;
import java.security.MessageDigest;

/** The one way in which a draw hashes: SHA-256 of fields in UTF-8, each ended by a line feed. Reusable. */
public final class FieldHash {

    private static final byte[] DIGITS = "0123456789abcdef".getBytes(ISO_8859_1);
    private static final int BYTES = 32;

    private final MessageDigest digest = Sha256.digest();
    private final byte[] hex = new byte[2 * BYTES];

    public FieldHash add(String field) {
        digest.update(field.getBytes(UTF_8));
        digest.update((byte) '\n');
        return this;
    }

    FieldHash add(long field) {
        return add(Long.toString(field));
    }

    /** Derives an account's salt from the draw's, and then its pseudonym from that salt. */
    public String salted(String salt, String account) {
        return add(salt).add(account).finishShort();
    }

    /** 64 hexadecimal digits. */
    public String finish() {
        return finish(BYTES);
    }

    /** The first 32 of them. */
    public String finishShort() {
        return finish(BYTES / 2);
    }

    // This runs twice for every account of a pool, and HexFormat would cost more than the hash itself.
    private String finish(int bytes) {
        byte[] hash = digest.digest();
        for (int index = 0; index < bytes; index++) {
            hex[2 * index] = DIGITS[(hash[index] >> 4) & 0xf];
            hex[2 * index + 1] = DIGITS[hash[index] & 0xf];
        }
        return new String(hex, 0, 2 * bytes, ISO_8859_1);
    }
}
