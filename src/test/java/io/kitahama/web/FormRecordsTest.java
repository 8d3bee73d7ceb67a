package io.kitahama.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Side;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.BooksTest;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.util.Set;
import org.hibernate.validator.constraints.Range;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** How a request's fields become a record. */
class FormRecordsTest extends BooksTest {

    record Payment(
            @NotBlank String reason,
            @NotNull AccountId account,
            @NotNull Money amount,
            @Nullable Instant at) {}

    record Optionals(
            @Form.Code @Nullable String product,
            String note,
            String password,
            boolean urgent,
            Set<Role> roles,
            @Form.IfAbsent("BUY") @Nullable Side side,

            @Range(max = 12, message = "portal.application.months.range") @Nullable
            Long months) {}

    record Upload(@NotNull InputFile file) {}

    @Test
    void valuesAreReadAsPeopleTypeThem() {
        Form form = form("reason", " rent ", "account", "＃１２", "amount", "1,500円", "at", "2025-04-07T09:00");

        assertThat(form.as(Payment.class))
                .isEqualTo(
                        new Payment("rent", new AccountId(12), Money.of(1_500), Instant.parse("2025-04-07T00:00:00Z")));
        assertThat(form("product", "ＮＫ", "password", " a ", "urgent", "true", "roles", "RISK", "roles", "AUDIT")
                        .as(Optionals.class))
                .isEqualTo(new Optionals("NK", "", " a ", true, Set.of(Role.RISK, Role.AUDIT), Side.BUY, null));
    }

    @Test
    void blankFieldsAreEmptyAndAPartOfAValueCannotBeNamed() {
        assertThat(form("product", " ", "side", "", "months", "").as(Optionals.class))
                .isEqualTo(new Optionals(null, "", "", false, Set.of(), null, null));
        assertThat(refusal(Payment.class, "reason", "rent", "account", "1", "amount.minor", "5"))
                .isEqualTo("amount: Fill in this field.");
    }

    @Test
    void theFirstFieldAtFaultIsRefusedWhetherItIsMissingOrUnreadable() {
        assertThat(refusal(Payment.class, "account", "twelve")).isEqualTo("reason: Fill in this field.");
        assertThat(refusal(Payment.class, "reason", "rent", "account", "twelve"))
                .startsWith("account: ")
                .contains("twelve");
        assertThat(refusal(Optionals.class, "months", "0x10"))
                .startsWith("months: ")
                .contains("0x10");
        assertThat(refusal(Optionals.class, "months", "13"))
                .startsWith("months: ")
                .contains("12");
        assertThat(refusal(Optionals.class, "roles", "KING")).isEqualTo("roles: Choose one of the options.");
        assertThat(refusal(Upload.class)).isEqualTo("file: Choose a file.");
    }

    private String refusal(Class<? extends Record> type, String... fields) {
        FieldRefusal refusal =
                catchThrowableOfType(FieldRefusal.class, () -> form(fields).as(type));
        return FieldRefusal.fieldOf(refusal) + ": " + refusal.reason();
    }

    private Form form(String... fields) {
        var request = new MockHttpServletRequest();
        for (int name = 0; name < fields.length; name += 2) {
            request.addParameter(fields[name], fields[name + 1]);
        }
        return new Form(
                request,
                new MockHttpServletResponse(),
                context.getBean(Submissions.class),
                context.getBean(FormBinder.class));
    }
}
