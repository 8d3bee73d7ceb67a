package io.kitahama.backoffice.customers;

import io.kitahama.access.Identity;
import io.kitahama.accounts.InvestorCategory;
import io.kitahama.accounts.Profile;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.web.Choice;
import io.kitahama.web.Form;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The fields for a person's identity and a customer's profile, and their reading. */
public final class ProfileFields {

    private static final List<Choice> LANGUAGES =
            List.of(new Choice(Locale.JAPANESE, "日本語"), new Choice(Locale.ENGLISH, "English"));

    private ProfileFields() {}

    public static Field language() {
        return Field.list("language", LANGUAGES);
    }

    static Field[] blank() {
        return fields(Optional.empty());
    }

    static Field[] of(Profile profile) {
        return fields(Optional.of(profile));
    }

    public static Identity identity(Form form) {
        Locale language = form.text("language").equals("en") ? Locale.ENGLISH : Locale.JAPANESE;
        return new Identity(
                form.text("name"), form.optional("email", form::text).orElse(null), language);
    }

    static Profile read(Form form) {
        return new Profile(
                identity(form),
                form.has("company"),
                form.choice("category", InvestorCategory.class),
                form.textOrEmpty("address"),
                form.textOrEmpty("phone"),
                form.optional("birthDate", form::date).orElse(null),
                form.textOrEmpty("occupation"));
    }

    private static Field[] fields(Optional<Profile> old) {
        Optional<Identity> identity = old.map(Profile::identity);
        return new Field[] {
            filled(Field.text("name"), identity.map(Identity::name)),
            filled(Field.text("email").optional(), identity.map(Identity::email)),
            filled(language(), identity.map(Identity::language)),
            Field.list("category", InvestorCategory.class)
                    .initially(old.map(Profile::category).orElse(InvestorCategory.INDIVIDUAL)),
            filled(Field.text("address").optional(), old.map(Profile::address)),
            filled(Field.text("phone").optional(), old.map(Profile::phone)),
            filled(Field.date("birthDate").optional(), old.map(Profile::birthDate)),
            filled(Field.text("occupation").optional(), old.map(Profile::occupation)),
            filled(Field.box("company"), old.map(Profile::company))
        };
    }

    private static Field filled(Field field, Optional<?> value) {
        return field.initially(value.orElse(null));
    }
}
