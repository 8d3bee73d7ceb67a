package io.kitahama.access;

import io.kitahama.access.credentials.Secrets;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.apache.commons.codec.binary.Base32;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;

/**
 * The one-time codes of RFC 6238, as authenticator apps make them: HMAC-SHA-1, six digits, thirty seconds.
 *
 * @param secret in Base32, as a person types it into their app
 */
public record Totp(String secret) {

    private static final int SECRET_BYTES = 20;
    private static final int STEP_SECONDS = 30;
    private static final int SIX_DIGITS = 1_000_000;

    public static Totp generate() {
        return new Totp(new Base32().encodeToString(Secrets.bytes(SECRET_BYTES)));
    }

    /** The link that sets an app up. */
    public String link(String login) {
        return "otpauth://totp/Kitahama:%s?secret=%s&issuer=Kitahama"
                .formatted(URLEncoder.encode(login, StandardCharsets.UTF_8), secret);
    }

    public String codeAt(Instant instant) {
        return code(instant.getEpochSecond() / STEP_SECONDS);
    }

    /** The time step of a code that is right, allowing the phone's clock one step either way. */
    OptionalLong stepOf(String typed, Instant now) {
        byte[] given = Identity.folded(typed).replace(" ", "").getBytes(StandardCharsets.UTF_8);
        long step = now.getEpochSecond() / STEP_SECONDS;
        return LongStream.rangeClosed(step - 1, step + 1)
                .filter(near -> MessageDigest.isEqual(code(near).getBytes(StandardCharsets.UTF_8), given))
                .max();
    }

    private String code(long step) {
        byte[] hash = new HmacUtils(HmacAlgorithms.HMAC_SHA_1, new Base32().decode(secret))
                .hmac(ByteBuffer.allocate(Long.BYTES).putLong(step).array());
        int number = ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xf) & Integer.MAX_VALUE;
        return String.format(Locale.ROOT, "%06d", number % SIX_DIGITS);
    }

    @Override
    public String toString() {
        return "Totp";
    }
}
