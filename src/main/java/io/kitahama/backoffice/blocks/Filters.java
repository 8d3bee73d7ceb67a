package io.kitahama.backoffice.blocks;

import io.kitahama.core.AccountId;
import io.kitahama.core.Series;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.web.Form;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The filter bar of a list. Each method adds a field and returns what the request holds for it; null matches all.
 *
 * @deprecated Read the filter as a record with {@link Form#as(Class)}, and draw its fields in a template.
 */
@Deprecated
public final class Filters {

    private static final int PAGE_SIZE = 50;

    private final Form form;
    private final List<Field> fields = new ArrayList<>();
    private boolean refused;

    private Filters(Form form) {
        this.form = form;
    }

    public static Filters of(Form form) {
        return new Filters(form);
    }

    public <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
        return read(Field.list(name, type), field -> form.choice(field, type));
    }

    /** A choice that is made for the reader until they make their own. */
    public <E extends Enum<E>> @Nullable E choice(String name, E initial) {
        Class<E> type = initial.getDeclaringClass();
        E chosen = read(Field.list(name, type).initially(initial), field -> form.choice(field, type));
        return form.all(name).isEmpty() ? initial : chosen;
    }

    public @Nullable String option(String name, List<?> options) {
        return read(Field.list(name, options), form::text);
    }

    public @Nullable AccountId account() {
        return read(Field.account(), form::account);
    }

    public @Nullable Series series() {
        return read(Field.text("series"), form::series);
    }

    public @Nullable LocalDate date(String name) {
        return read(Field.date(name), form::date);
    }

    public LocalDate date(String name, LocalDate initial) {
        return Objects.requireNonNullElse(read(Field.date(name).initially(initial), form::date), initial);
    }

    public @Nullable String text(String name) {
        return read(Field.text(name), form::text);
    }

    public @Nullable Long whole(String name) {
        return read(Field.number(name), form::whole);
    }

    public boolean ticked(String name) {
        fields.add(Field.box(name));
        return form.has(name);
    }

    List<Field> fields() {
        return List.copyOf(fields);
    }

    boolean oldestFirst() {
        return form.textOrEmpty("order").equals("ascending");
    }

    /** The page asked for. A filter that cannot be read finds nothing, and the bar says why. */
    <T> Page<T> page(Function<Paging, Page<T>> source) {
        Page<T> nothing = Page.whole(List.of());
        String cursor = form.optional("cursor", form::text).orElse(null);
        return refused
                ? nothing
                : form.attempt(() -> source.apply(new Paging(cursor, PAGE_SIZE, oldestFirst())))
                        .orElse(nothing);
    }

    boolean isRefused() {
        return refused;
    }

    private <T> @Nullable T read(Field field, Function<String, T> reader) {
        fields.add(field.optional());
        if (!form.has(field.name())) {
            return null;
        }
        Optional<T> value = form.attempt(() -> reader.apply(field.name()));
        refused |= value.isEmpty();
        return value.orElse(null);
    }
}
