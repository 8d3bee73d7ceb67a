package io.kitahama.backoffice.shared;

import io.kitahama.access.Identity;
import jakarta.validation.constraints.NotBlank;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The fields that say who a customer or a member of staff is. The language is one of {@link Options#LANGUAGES}. */
public record IdentityForm(
        @NotBlank String name,
        @Nullable String email,
        @NotBlank String language) {

    public Identity toIdentity() {
        return new Identity(name, email, language.equals("en") ? Locale.ENGLISH : Locale.JAPANESE);
    }
}
