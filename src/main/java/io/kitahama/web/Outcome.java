package io.kitahama.web;

import io.kitahama.core.Message;
import io.kitahama.platform.IdempotencyStore;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What came of a form.
 *
 * @param refused null if it was done
 */
record Outcome(String location, Message message, @Nullable Refused refused) implements IdempotencyStore.Result {

    /**
     * @param form the form's name on its page
     * @param field the field at fault; empty if it is no single field
     * @param input what was typed, to put back
     */
    record Refused(String form, String field, Map<String, List<String>> input) {}

    @Override
    public boolean succeeded() {
        return refused == null;
    }
}
