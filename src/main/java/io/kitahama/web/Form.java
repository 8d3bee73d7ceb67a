package io.kitahama.web;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Typed;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.WebUtils;

/**
 * The form that a request sends. A controller takes it as an argument.
 *
 * <p>Its fields are a record, with the components named as the fields are and in the page's order. A POST takes the
 * record as a {@code @Valid} argument. If a field cannot be read or breaks a constraint, the method is not called, and
 * the page comes back with its input kept and the refusal at the first such field.
 *
 * <pre>{@code
 * record Payment(@NotNull Money amount, @Nullable LocalDate valueDate, @NotBlank String reason) {}
 *
 * String pay(@Valid Payment payment, Form form) {
 *     return form.once(() -> {
 *         payments.make(payment.amount(), payment.valueDate(), payment.reason());
 *         return Done.at("/backoffice/payments", Message.of("web.done"));
 *     });
 * }
 * }</pre>
 *
 * <p>A page that shows the refusal in its own answer, such as a filtered list or a preview, binds the record inside
 * {@link #attempt}: {@code form.attempt(() -> payments.list(form.as(Filter.class).account()))}.
 *
 * <p>A component is one of these. Values are read as people type them, by {@link Typed}, and a blank field is null.
 *
 * <ul>
 *   <li>{@code Long}, {@code BigDecimal}, {@link Price}, {@link Money}, {@link Series}, {@link AccountId}, an enum, or
 *       {@code Boolean} for a question with the answers yes and no.
 *   <li>{@code LocalDate}, {@code LocalTime}, or {@code Instant} for a date and time in the broker's zone.
 *   <li>{@code String}, stripped unless it is a password. Left blank, it is null only if it is {@code @Nullable}, and
 *       otherwise empty.
 *   <li>{@code boolean} for a check box, a {@code Set} or {@code List} for a repeated field, and {@link InputFile}.
 * </ul>
 *
 * <p>{@code @NotNull} and {@code @NotBlank} ask for the field to be filled in. Any other constraint names a message key
 * as its {@code message}. The record's constructor checks nothing: the rules are in the modules.
 */
public final class Form {

    /** Marks a text as an identifier, whose full-width letters and dashes are made plain. */
    @Target(ElementType.RECORD_COMPONENT)
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Code {}

    /** What a field holds when the request does not have it at all, such as a filter's first choice. */
    @Target(ElementType.RECORD_COMPONENT)
    @Retention(RetentionPolicy.RUNTIME)
    public @interface IfAbsent {
        String value();
    }

    static final String TOKEN = "_token";
    static final String NAME = "_form";
    static final String PAGE = "_page";

    /** The request's attribute for a refusal that {@link #attempt} caught. */
    static final String ATTEMPT = Form.class.getName() + ".attempt";

    /** The names of password fields. */
    static final Pattern PASSWORD = Pattern.compile("current|.*[pP]assword");

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final Submissions submissions;
    private final FormBinder binder;

    Form(HttpServletRequest request, HttpServletResponse response, Submissions submissions, FormBinder binder) {
        this.request = request;
        this.response = response;
        this.submissions = submissions;
        this.binder = binder;
    }

    /**
     * Binds and validates the form's record.
     *
     * @throws FieldRefusal for the first field at fault
     */
    public <R extends Record> R as(Class<R> type) {
        return as(type, UnaryOperator.identity());
    }

    /** As {@link #as(Class)}, for fields that a page repeats: the function gives a component's field name. */
    public <R extends Record> R as(Class<R> type, UnaryOperator<String> fieldName) {
        return binder.bind(type, this, fieldName);
    }

    /**
     * Does a POST's work in one transaction, and only once however often the form is sent. A refusal leads back to the
     * form, with its input kept.
     *
     * @return the view: a redirect
     */
    public String once(Supplier<Done> work) {
        return submissions.once(this, work);
    }

    /** As {@link #once} but in no transaction, for work that commits step by step and is safe to repeat by itself. */
    public String stepwise(Supplier<Done> work) {
        return submissions.stepwise(this, work);
    }

    /** For a GET, such as a search or a preview: the result, or else nothing, and the page shows the first refusal. */
    public <T> Optional<T> attempt(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Refusal refusal) {
            if (request.getAttribute(ATTEMPT) == null) {
                request.setAttribute(ATTEMPT, refusal);
            }
            return Optional.empty();
        }
    }

    /** Whether the field is there and not blank. A check box is there when it is ticked. */
    public boolean has(String name) {
        return !stripped(name).isEmpty();
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public String textOrEmpty(String name) {
        return stripped(name);
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public String text(String name) {
        return read(name, Function.identity());
    }

    /**
     * A password, exactly as typed.
     *
     * @deprecated Bind a record with {@link #as(Class)}.
     */
    @Deprecated
    public String secret(String name) {
        return Objects.requireNonNullElse(request.getParameter(name), "");
    }

    /**
     * Every value of a field that is repeated, in the page's order.
     *
     * @deprecated Bind a record with {@link #as(Class)}.
     */
    @Deprecated
    public List<String> all(String name) {
        return values(name);
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public String code(String name) {
        return read(name, Typed::code);
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public long whole(String name) {
        return read(name, Typed::whole);
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public BigDecimal decimal(String name) {
        return read(name, Typed::decimal);
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public Money money(String name) {
        return read(name, typed -> binder.convert(typed, Money.class));
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public Price price(String name) {
        return read(name, Typed::price);
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public LocalDate date(String name) {
        return read(name, Typed::date);
    }

    /**
     * A date and time in the broker's zone.
     *
     * @deprecated Bind a record with {@link #as(Class)}.
     */
    @Deprecated
    public Instant instant(String name) {
        return read(name, typed -> binder.convert(typed, Instant.class));
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public Series series(String name) {
        return read(name, Typed::series);
    }

    /**
     * Takes the {@code #} that pages put before an account's number.
     *
     * @deprecated Bind a record with {@link #as(Class)}.
     */
    @Deprecated
    public AccountId account(String name) {
        return read(name, typed -> binder.convert(typed, AccountId.class));
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public <E extends Enum<E>> E choice(String name, Class<E> type) {
        return read(name, typed -> binder.convert(typed, type));
    }

    /**
     * The ticked boxes of a group.
     *
     * @deprecated Bind a record with {@link #as(Class)}.
     */
    @Deprecated
    public <E extends Enum<E>> Set<E> choices(String name, Class<E> type) {
        Set<E> chosen = EnumSet.noneOf(type);
        all(name).forEach(value -> chosen.add(constant(name, value, type)));
        return chosen;
    }

    /** @deprecated Bind a record with {@link #as(Class)}. */
    @Deprecated
    public InputFile file(String name) {
        return upload(name).orElseThrow(() -> new FieldRefusal(name, Message.of("web.field.noFile")));
    }

    /**
     * A field that may be left blank: {@code form.optional("until", form::date)}.
     *
     * @deprecated Bind a record with {@link #as(Class)}.
     */
    @Deprecated
    public <T> Optional<T> optional(String name, Function<String, T> field) {
        return has(name) ? Optional.of(field.apply(name)) : Optional.empty();
    }

    /**
     * Reads a field that must be filled in, and lays any refusal at that field.
     *
     * @deprecated Bind a record with {@link #as(Class)}.
     */
    @Deprecated
    public <T> T read(String name, Function<String, T> reader) {
        if (!has(name)) {
            throw new FieldRefusal(name, Message.of("web.field.missing"));
        }
        try {
            return reader.apply(textOrEmpty(name));
        } catch (Refusal refusal) {
            throw new FieldRefusal(name, refusal.reason());
        }
    }

    String stripped(String name) {
        return Objects.requireNonNullElse(request.getParameter(name), "").strip();
    }

    List<String> values(String name) {
        return List.of(request.getParameterMap().getOrDefault(name, new String[0]));
    }

    Optional<InputFile> upload(String name) {
        MultipartRequest parts = WebUtils.getNativeRequest(request, MultipartRequest.class);
        MultipartFile file = parts == null ? null : parts.getFile(name);
        String fileName = file == null ? null : file.getOriginalFilename();
        if (file == null || fileName == null || fileName.isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(InputFile.of(fileName, file.getBytes()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    HttpServletRequest request() {
        return request;
    }

    HttpServletResponse response() {
        return response;
    }

    /** What was typed, by field, without passwords and the hidden fields that every form has. */
    static Map<String, List<String>> input(HttpServletRequest request) {
        Map<String, List<String>> input = new TreeMap<>();
        request.getParameterMap().forEach((name, values) -> {
            if (!name.startsWith("_") && !PASSWORD.matcher(name).matches()) {
                input.put(name, List.of(values));
            }
        });
        return input;
    }

    private <E extends Enum<E>> E constant(String name, String value, Class<E> type) {
        try {
            return binder.convert(value, type);
        } catch (Refusal refusal) {
            throw new FieldRefusal(name, refusal.reason());
        }
    }
}
