package io.kitahama.draw;

import io.kitahama.core.Sha256;
import io.kitahama.draw.records.DrawTerms;
import io.kitahama.draw.records.FieldHash;
import java.security.SecureRandom;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * What the firm keeps to itself, for good, about the draws of one exercise day.
 *
 * <p>The secret that a record reveals and the salts that hide its accounts both come from the key, by a hash. So the
 * commitment fixes all of them at once, and the revealed secret tells nothing about a salt.
 */
public record DrawKey(String hex) {

    private static final int BYTES = 32;
    private static final Pattern FORM = Pattern.compile("[0-9a-f]{64}");
    private static final SecureRandom RANDOM = new SecureRandom();

    public DrawKey {
        if (!FORM.matcher(hex).matches()) {
            throw new IllegalArgumentException("A draw key is 64 hexadecimal digits");
        }
    }

    public static DrawKey generate() {
        byte[] key = new byte[BYTES];
        RANDOM.nextBytes(key);
        return new DrawKey(HexFormat.of().formatHex(key));
    }

    /** For draws that are meant to repeat. Whoever guesses the text has the key. */
    public static DrawKey fromText(String text) {
        return new DrawKey(Sha256.hex(text));
    }

    /** To be published before the pool is fixed. */
    public String commitment() {
        return DrawTerms.commitmentTo(secret());
    }

    /** To be told to that account's owner alone, who needs it to find their line. */
    public String salt(String series, LocalDate day, String account) {
        return new FieldHash().salted(salting(series, day), account);
    }

    /** What the record of that draw calls the account. */
    public String pseudonym(String series, LocalDate day, String account) {
        return DrawRecord.pseudonym(salt(series, day, account), account);
    }

    String secret() {
        return new FieldHash().add("secret").add(hex).finish();
    }

    /** The source of one draw's salts. It differs between draws, so that no account can be followed across records. */
    String salting(String series, LocalDate day) {
        return new FieldHash()
                .add("salting")
                .add(hex)
                .add(series)
                .add(day.toString())
                .finishShort();
    }

    /** Keeps the key out of logs. */
    @Override
    public String toString() {
        return "DrawKey[commitment=" + commitment() + "]";
    }
}
