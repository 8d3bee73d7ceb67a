package io.kitahama.web;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Typed;
import jakarta.validation.Validator;
import java.beans.PropertyEditorSupport;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.ResolvableType;
import org.springframework.stereotype.Component;
import org.springframework.validation.DataBinder;
import org.springframework.validation.FieldError;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/** Binds a form's record with Spring's {@link DataBinder}, and validates it. {@link Form} describes the rules. */
@Component
class FormBinder {

    private static final DateTimeFormatter TIME_OF_DAY = DateTimeFormatter.ofPattern("H:mm", Locale.ROOT);
    private static final Set<String> REQUIRED = Set.of("NotNull", "NotBlank");

    private final SpringValidatorAdapter validator;
    private final Map<Class<?>, Function<String, ?>> converters;

    FormBinder(Validator validator, RulesInForce rules) {
        this.validator = new SpringValidatorAdapter(validator);
        this.converters = Map.ofEntries(
                Map.entry(Long.class, Typed::whole),
                Map.entry(BigDecimal.class, Typed::decimal),
                Map.entry(Boolean.class, Typed::bool),
                Map.entry(Price.class, Typed::price),
                Map.entry(Series.class, Typed::series),
                Map.entry(LocalDate.class, Typed::date),
                Map.entry(LocalTime.class, FormBinder::timeOfDay),
                Map.entry(AccountId.class, FormBinder::account),
                Map.entry(Money.class, typed -> rules.denomination().entered(Typed.decimal(typed))),
                Map.entry(
                        Instant.class,
                        typed -> Typed.dateTime(typed)
                                .atZone(rules.current().zone())
                                .toInstant()));
    }

    /** Refuses the first field, in the record's order, that cannot be read or breaks a constraint. */
    <R extends Record> R bind(Class<R> type, Form form, UnaryOperator<String> fieldName) {
        var binder = new DataBinder(null);
        binder.setTargetType(ResolvableType.forClass(type));
        binder.setValidator(validator);
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (RecordComponent field : type.getRecordComponents()) {
            Class<?> valueType = valueType(field);
            if (valueType.isEnum() || converters.containsKey(valueType)) {
                binder.registerCustomEditor(valueType, new Editor(valueType));
            }
            values.put(field.getName(), sent(field, form, fieldName.apply(field.getName())));
        }
        binder.construct(new SentValues(values));
        binder.validate();
        for (RecordComponent field : type.getRecordComponents()) {
            FieldError error = binder.getBindingResult().getFieldError(field.getName());
            if (error != null) {
                throw new FieldRefusal(fieldName.apply(field.getName()), reason(error, field));
            }
        }
        if (binder.getBindingResult().hasErrors()) {
            throw new IllegalStateException(type + " has a constraint on no field of its own");
        }
        return type.cast(Objects.requireNonNull(binder.getTarget()));
    }

    /** Reads one value as a field of that type is read. */
    <T> T convert(String typed, Class<T> type) {
        if (!type.isEnum()) {
            return type.cast(Objects.requireNonNull(converters.get(type)).apply(typed));
        }
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equals(typed))
                .findFirst()
                .orElseThrow(() -> new Refusal("INVALID_VALUE", "web.field.choose"));
    }

    private static Class<?> valueType(RecordComponent field) {
        ResolvableType type = ResolvableType.forType(field.getGenericType());
        return (type.hasGenerics() ? type.getGeneric() : type).toClass();
    }

    /** What the request holds for a field, before it is converted. */
    private static @Nullable Object sent(RecordComponent field, Form form, String name) {
        Class<?> type = field.getType();
        List<String> all = form.values(name);
        if (Collection.class.isAssignableFrom(type)) {
            return all;
        } else if (type == InputFile.class) {
            return form.upload(name).orElse(null);
        }
        Form.IfAbsent initial = field.getAnnotation(Form.IfAbsent.class);
        String typed = all.stream().findFirst().orElse(initial == null ? "" : initial.value());
        if (type == boolean.class) {
            return !typed.isBlank();
        } else if (Form.PASSWORD.matcher(name).matches()) {
            return typed;
        } else if (typed.isBlank()) {
            return type == String.class && !field.getAnnotatedType().isAnnotationPresent(Nullable.class) ? "" : null;
        }
        return field.isAnnotationPresent(Form.Code.class) ? Typed.code(typed) : typed.strip();
    }

    private static Message reason(FieldError error, RecordComponent field) {
        if (error.isBindingFailure()) {
            TypeMismatchException mismatch = error.unwrap(TypeMismatchException.class);
            if (mismatch.getMostSpecificCause() instanceof Refusal refusal) {
                return refusal.reason();
            }
            throw mismatch;
        }
        String key = Objects.requireNonNull(error.getDefaultMessage());
        if (Message.pattern(key, Locale.ENGLISH).isPresent()) {
            // Spring's first argument is the field. The constraint's own attributes follow, in alphabetical order.
            Object[] arguments = Objects.requireNonNull(error.getArguments());
            return Message.of(key, Arrays.copyOfRange(arguments, 1, arguments.length));
        } else if (REQUIRED.contains(error.getCode())) {
            return Message.of(field.getType() == InputFile.class ? "web.field.noFile" : "web.field.missing");
        }
        return Message.verbatim(key);
    }

    /** Takes the {@code #} that pages put before an account's number. */
    private static AccountId account(String typed) {
        return new AccountId(Typed.whole(Typed.code(typed).replaceFirst("^#", "")));
    }

    private static LocalTime timeOfDay(String typed) {
        try {
            return LocalTime.parse(Typed.code(typed), TIME_OF_DAY);
        } catch (DateTimeParseException unreadable) {
            throw new Refusal("INVALID_VALUE", "backoffice.notATime");
        }
    }

    /** Offers the record's own fields and no others, so that a request cannot name a part of a value. */
    private record SentValues(Map<String, @Nullable Object> values) implements DataBinder.ValueResolver {

        @Override
        public @Nullable Object resolveValue(String name, Class<?> type) {
            return values.get(name);
        }

        @Override
        public Set<String> getNames() {
            return values.keySet();
        }
    }

    /** An editor, because after a failed {@code Converter} Spring tries its own readers, which take 0x10 for 16. */
    private final class Editor extends PropertyEditorSupport {

        private final Class<?> type;

        Editor(Class<?> type) {
            this.type = type;
        }

        @Override
        public void setAsText(String typed) {
            try {
                setValue(convert(typed, type));
            } catch (Refusal refusal) {
                throw new IllegalArgumentException(refusal);
            }
        }
    }
}
