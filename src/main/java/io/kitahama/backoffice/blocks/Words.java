package io.kitahama.backoffice.blocks;

import io.kitahama.core.Message;

/** The back office's vocabulary. Desks name messages by single words, which keeps a list of columns short. */
public final class Words {

    private Words() {}

    /** A word of {@code messages/backoffice.properties}, such as {@code dueAt}. One with a dot is a whole key. */
    public static Message of(String word, Object... arguments) {
        return Message.of(word.contains(".") ? word : "backoffice." + word, arguments);
    }
}
