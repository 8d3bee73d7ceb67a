package io.kitahama.backoffice.blocks;

import io.kitahama.core.Message;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Terms and their values, under a title.
 *
 * @deprecated Write a {@code <dl>} in a template, with the fragment {@code fact} of {@code backoffice/parts.html}.
 */
@Deprecated
public final class Facts implements Block {

    /** One line. A total sums up those above it. */
    public record Fact(Object term, Cell value, boolean total) {}

    private final Message title;
    private final List<Fact> facts = new ArrayList<>();
    private String style = "facts";

    private Facts(Message title) {
        this.title = title;
    }

    public static Facts titled(String word, Object... arguments) {
        return new Facts(Words.of(word, arguments));
    }

    public Facts and(String word, @Nullable Object value) {
        return and(Words.of(word), value);
    }

    public Facts and(Message term, @Nullable Object value) {
        facts.add(new Fact(term, Cell.of(value), false));
        return this;
    }

    public Facts total(String word, Object value) {
        facts.add(new Fact(Words.of(word), Cell.of(value), true));
        return this;
    }

    /** As a row of large figures. */
    public Facts large() {
        style = "stats";
        return this;
    }

    @Override
    public String fragment() {
        return "facts";
    }

    public Message title() {
        return title;
    }

    public List<Fact> facts() {
        return List.copyOf(facts);
    }

    public String style() {
        return style;
    }
}
