package io.kitahama.api.gate;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Says what is wrong with a body or parameter that could not be read, in the caller's terms and not Java's. */
final class BadInput {

    private static final Set<Class<?>> WHOLE =
            Set.of(int.class, Integer.class, long.class, Long.class, AccountId.class);
    private static final Set<Class<?>> DECIMAL =
            Set.of(Money.class, Price.class, BigDecimal.class, double.class, Double.class);

    private BadInput() {}

    static HttpRefusal ofBody(@Nullable Throwable cause) {
        if (!(cause instanceof JacksonException failure)) {
            return malformed(Message.of("api.body.object"));
        }
        String field = field(failure);
        if (failure instanceof InputCoercionException) {
            return HttpRefusal.ofField(field, Message.of("api.field.range"));
        }
        if (failure instanceof MismatchedInputException mismatch) {
            return field.isEmpty()
                    ? malformed(Message.of("api.body.object"))
                    : HttpRefusal.ofField(field, fault(mismatch));
        }
        TokenStreamLocation at = failure.getLocation();
        boolean located = at != null && at.getLineNr() > 0;
        return malformed(
                located
                        ? Message.of("api.body.syntax", at.getLineNr(), at.getColumnNr())
                        : Message.of("api.body.object"));
    }

    static Message expected(@Nullable Class<?> type) {
        if (type == null) {
            return Message.of("api.field.invalid");
        }
        if (type.isEnum()) {
            String names =
                    Arrays.stream(type.getEnumConstants()).map(String::valueOf).collect(Collectors.joining(", "));
            return Message.of("api.field.oneOf", names);
        }
        if (WHOLE.contains(type)) {
            return Message.of("api.field.whole");
        }
        if (DECIMAL.contains(type)) {
            return Message.of("api.field.number");
        }
        if (type == boolean.class || type == Boolean.class) {
            return Message.of("api.field.boolean");
        }
        if (type == LocalDate.class) {
            return Message.of("api.field.date");
        }
        if (type == Instant.class || type == OffsetDateTime.class) {
            return Message.of("api.field.instant");
        }
        return Message.of("api.field.invalid");
    }

    private static Message fault(MismatchedInputException mismatch) {
        if (mismatch instanceof UnrecognizedPropertyException) {
            return Message.of("api.field.unknown");
        }
        return mismatch instanceof InvalidNullException
                ? Message.of("api.field.missing")
                : expected(mismatch.getTargetType());
    }

    private static String field(JacksonException failure) {
        return failure.getPath().stream()
                .map(step -> step.getPropertyName() == null ? String.valueOf(step.getIndex()) : step.getPropertyName())
                .collect(Collectors.joining("."));
    }

    private static HttpRefusal malformed(Message reason) {
        return new HttpRefusal(HttpStatus.BAD_REQUEST, "MALFORMED_JSON", reason);
    }
}
