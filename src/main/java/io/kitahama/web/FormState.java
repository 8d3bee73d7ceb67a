package io.kitahama.web;

import io.kitahama.core.Message;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One form as a page is to draw it. The field fragments find it in the variable {@code form}.
 *
 * @param input what was typed; empty for a form that has not been sent
 * @param field the field that the refusal is about; empty if it is no single field
 */
public record FormState(
        String name,
        Map<String, List<String>> input,
        @Nullable Message refusal,
        String field) {

    public String newToken() {
        return UUID.randomUUID().toString();
    }

    public String id(String fieldName) {
        return name + "-" + fieldName;
    }

    /** What was typed, or else the initial value. */
    public String value(String fieldName, @Nullable Object initial) {
        List<String> typed = input.getOrDefault(fieldName, List.of());
        return typed.isEmpty() ? plain(initial) : typed.get(0);
    }

    /** Whether an option of a list or a radio button is the one chosen. */
    public boolean is(String fieldName, Object option, @Nullable Object initial) {
        return value(fieldName, initial).equals(plain(option));
    }

    /** Whether a check box is ticked. Browsers send no unticked box, so the initial state counts only for an unsent form. */
    public boolean ticked(String fieldName, Object option, @Nullable Object initial) {
        if (!input.isEmpty()) {
            return input.getOrDefault(fieldName, List.of()).contains(plain(option));
        }
        return initial instanceof Collection<?> options ? options.contains(option) : Boolean.TRUE.equals(initial);
    }

    public @Nullable Message error(String fieldName) {
        return field.equals(fieldName) ? refusal : null;
    }

    /** A value as a form sends it. */
    public String plain(@Nullable Object value) {
        if (value instanceof Choice choice) {
            return plain(choice.value());
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        return value instanceof Enum<?> constant ? constant.name() : Objects.toString(value, "");
    }
}
