package io.kitahama.accounts.register;

import io.kitahama.access.Texts;
import io.kitahama.accounts.Profile;
import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Names and phone numbers in the one spelling under which they are indexed, as staff may type them in any. */
public final class SearchKeys {

    private SearchKeys() {}

    /** In lower case and half width, without spaces. */
    public static String text(String typed) {
        String folded = halfWidth(typed).toLowerCase(Locale.ROOT).replace(" ", "");
        return folded.substring(0, Math.min(folded.length(), Texts.LONGEST_NAME));
    }

    public static String digits(String typed) {
        return typed.replaceAll("[^0-9]", "");
    }

    static @Nullable String phoneOf(Profile profile) {
        return profile.phone() == null ? null : digits(profile.phone());
    }

    public static String halfWidth(String typed) {
        return Normalizer.normalize(typed, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('‐', '-');
    }
}
