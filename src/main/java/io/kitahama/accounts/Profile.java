package io.kitahama.accounts;

import io.kitahama.access.Identity;
import io.kitahama.access.Texts;
import io.kitahama.accounts.register.SearchKeys;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the broker has on file about a customer. Blanks are allowed here, and fail the opening checks.
 *
 * @param birthDate for a company, the day it was founded
 */
public record Profile(
        Identity identity,
        boolean company,
        InvestorCategory category,
        @Nullable String address,
        @Nullable String phone,
        @Nullable LocalDate birthDate,
        @Nullable String occupation) {

    private static final Pattern PHONE = Pattern.compile("\\+?(?:[ ()-]{0,2}[0-9]){6,15}");
    private static final int LONGEST_PHONE = 32;
    private static final int EARLIEST_YEAR = 1000;
    private static final int LATEST_YEAR = 9999;

    public Profile {
        address = Texts.optional(address, Texts.LONGEST_NAME, Message.of("accounts.field.address"))
                .orElse(null);
        occupation = Texts.optional(occupation, Texts.LONGEST_NAME, Message.of("accounts.field.occupation"))
                .orElse(null);
        phone = Texts.optional(phone, LONGEST_PHONE, Message.of("accounts.field.phone"))
                .map(SearchKeys::halfWidth)
                .orElse(null);
        if (phone != null
                && (phone.length() > LONGEST_PHONE || !PHONE.matcher(phone).matches())) {
            throw new Refusal("INVALID_REQUEST", "accounts.phone.malformed", phone);
        }
        if (birthDate != null && (birthDate.getYear() < EARLIEST_YEAR || birthDate.getYear() > LATEST_YEAR)) {
            throw new Refusal("INVALID_REQUEST", "accounts.birthDate.impossible", birthDate.toString());
        }
    }

    /** A full profile of nobody, at an address that no mail can reach. The number must be this customer's alone. */
    public static Profile generated(long number) {
        return new Profile(
                new Identity("Generated customer " + number, "customer" + number + "@example.invalid", Locale.JAPANESE),
                false,
                InvestorCategory.INDIVIDUAL,
                "Generated address",
                "000-0000-0000",
                LocalDate.of(1980, 1, 1),
                "Generated occupation");
    }

    public String name() {
        return identity.name();
    }

    public Profile withIdentity(Identity other) {
        return new Profile(other, company, category, address, phone, birthDate, occupation);
    }

    public Profile withBirthDate(@Nullable LocalDate other) {
        return new Profile(identity, company, category, address, phone, other, occupation);
    }
}
