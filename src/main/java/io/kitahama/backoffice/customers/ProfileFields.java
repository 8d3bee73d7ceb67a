package io.kitahama.backoffice.customers;

import io.kitahama.access.Identity;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.web.Choice;
import io.kitahama.web.Form;
import java.util.List;
import java.util.Locale;

/** The fields for a person's identity and a customer's profile, and their reading. */
public final class ProfileFields {

    private static final List<Choice> LANGUAGES =
            List.of(new Choice(Locale.JAPANESE, "日本語"), new Choice(Locale.ENGLISH, "English"));

    private ProfileFields() {}

    public static Field language() {
        return Field.list("language", LANGUAGES);
    }

    public static Identity identity(Form form) {
        Locale language = form.text("language").equals("en") ? Locale.ENGLISH : Locale.JAPANESE;
        return new Identity(
                form.text("name"), form.optional("email", form::text).orElse(null), language);
    }
}
