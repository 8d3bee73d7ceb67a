package io.kitahama.backoffice.blocks;

import io.kitahama.core.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One input of a form or a filter. Its name is also the word of its label, and {@link Form} reads it by that name.
 *
 * @param fragment the fragment of {@code web/forms.html} that draws it
 * @param blank the label of an option that chooses nothing
 * @deprecated Draw the field with a fragment of {@code web/forms.html}, and read it as a component of a form's record.
 */
@Deprecated
public record Field(
        String fragment,
        String name,
        Message label,
        List<?> options,
        @Nullable Message blank,
        @Nullable Object initial,
        @Nullable Message hint) {

    public static Field text(String name) {
        return of("text", name, List.of());
    }

    public static Field lines(String name) {
        return of("lines", name, List.of());
    }

    public static Field number(String name) {
        return of("number", name, List.of());
    }

    public static Field date(String name) {
        return of("date", name, List.of());
    }

    public static Field dateTime(String name) {
        return of("dateTime", name, List.of());
    }

    public static Field file(String name) {
        return of("file", name, List.of());
    }

    public static Field box(String name) {
        return of("box", name, List.of());
    }

    /** The options are constants, {@link Choice}s or other values. */
    public static Field list(String name, List<?> options) {
        return of("list", name, options);
    }

    public static Field list(String name, Class<? extends Enum<?>> type) {
        return list(name, List.of(type.getEnumConstants()));
    }

    /** For a choice that must be made, not left at its first option. */
    public static Field radios(String name, Class<? extends Enum<?>> type) {
        return of("radios", name, List.of(type.getEnumConstants()));
    }

    public static Field boxes(String name, Class<? extends Enum<?>> type) {
        return of("boxes", name, List.of(type.getEnumConstants()));
    }

    public static Field account() {
        return text("account");
    }

    public static Field series() {
        return text("series").hint("seriesHint");
    }

    public static Field reason() {
        return text("reason");
    }

    public Field optional() {
        return orElse("web.any");
    }

    /** Optional, with a word for choosing nothing. */
    public Field orElse(String word) {
        return new Field(fragment, name, label, options, Words.of(word), initial, hint);
    }

    public Field initially(@Nullable Object value) {
        return new Field(fragment, name, label, options, blank, value, hint);
    }

    public Field hint(String word) {
        return new Field(fragment, name, label, options, blank, initial, Words.of(word));
    }

    public Field labelled(String word) {
        return new Field(fragment, name, Words.of(word), options, blank, initial, hint);
    }

    private static Field of(String fragment, String name, List<?> options) {
        return new Field(fragment, name, Words.of(name), options, null, null, null);
    }
}
