package io.kitahama.access;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Row;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How to address a user. Checked and tidied as it is made.
 *
 * @param language of mail: Japanese, or else English
 */
public record Identity(String name, @Nullable String email, Locale language) {

    private static final int LONGEST_ADDRESS = 254;
    private static final Pattern ADDRESS =
            Pattern.compile("[a-z0-9.!#$%&'*+/=?^_`{|}~-]{1,64}@[a-z0-9-]{1,63}(\\.[a-z0-9-]{1,63}){0,8}");

    public Identity {
        name = Texts.required(name, Texts.LONGEST_NAME, Message.of("access.field.name"));
        email = Texts.optional(email, LONGEST_ADDRESS, Message.of("access.field.email"))
                .map(Identity::folded)
                .orElse(null);
        if (email != null
                && (email.length() > LONGEST_ADDRESS || !ADDRESS.matcher(email).matches())) {
            throw new Refusal("INVALID_REQUEST", "access.email.malformed", email);
        }
        language = language.getLanguage().equals("ja") ? Locale.JAPANESE : Locale.ENGLISH;
    }

    /**
     * From the columns {@code name}, {@code email} and {@code language} of {@code app_user}.
     *
     * @deprecated only this module reads that table; use {@link User#identity}
     */
    @Deprecated
    public static Identity of(Row row) {
        return new Identity(
                row.text("name"),
                row.optional("email", Row::text).orElse(null),
                Locale.forLanguageTag(row.text("language")));
    }

    /** Lower case and half width, so that one login or address has one spelling. */
    static String folded(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    }
}
