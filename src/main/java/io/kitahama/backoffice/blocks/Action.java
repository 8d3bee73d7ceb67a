package io.kitahama.backoffice.blocks;

import io.kitahama.core.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A form that posts: a card of its own, or a button in a row of a {@link Listing}.
 *
 * @deprecated Write the form in a template, with the fragments of {@code backoffice/forms.html}.
 */
@Deprecated
public final class Action implements Block {

    private final Message title;
    private final String path;
    private final List<Field> fields;
    private Message button;
    private String style = "primary";
    private @Nullable Message advice;
    private @Nullable String previewPath;
    private boolean folded;

    private Action(Message title, String path, List<Field> fields) {
        this.title = title;
        this.path = path;
        this.fields = fields;
        this.button = title;
    }

    /** Takes effect at once. */
    public static Action of(String word, String path, Field... fields) {
        return new Action(Words.of(word), path, List.of(fields));
    }

    /** Takes effect once a second person approves; its route answers through {@link SecondPerson}. */
    public static Action forApproval(String word, String path, Field... fields) {
        Action action = of(word, path, fields);
        if (fields.length > 0) {
            action.button = Words.of("askForApproval");
        }
        return action;
    }

    /** A sentence on what the form does. */
    public Action advising(String word) {
        advice = Words.of(word);
        return this;
    }

    /** Adds a button that posts the same fields there, and shows the answer under the form as it stands. */
    public Action previewedAt(String otherPath) {
        previewPath = otherPath;
        return this;
    }

    /** Shows only its title until it is opened. */
    public Action folded() {
        folded = true;
        return this;
    }

    public Action dangerous() {
        style = "danger";
        return this;
    }

    @Override
    public String fragment() {
        return "action";
    }

    /** Unique on its page, as its path is. */
    public String name() {
        return path.substring("/backoffice/".length()).replace('/', '-');
    }

    public Message title() {
        return title;
    }

    public String path() {
        return path;
    }

    public List<Field> fields() {
        return fields;
    }

    public Message button() {
        return button;
    }

    public String style() {
        return style;
    }

    public @Nullable Message advice() {
        return advice;
    }

    public @Nullable String previewPath() {
        return previewPath;
    }

    public boolean isFolded() {
        return folded;
    }

    public boolean uploads() {
        return fields.stream().anyMatch(field -> field.fragment().equals("file"));
    }
}
