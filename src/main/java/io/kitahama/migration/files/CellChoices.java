package io.kitahama.migration.files;

import io.kitahama.core.Refusal;
import io.kitahama.tabular.Typed;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The words that a cell may hold, in either language and any case, and what each stands for. */
record CellChoices<T>(Map<String, T> byWord) {

    static <T> CellChoices<T> of(T value, String... words) {
        return new CellChoices<T>(Map.of()).or(value, words);
    }

    CellChoices<T> or(T value, String... words) {
        Map<String, T> more = new LinkedHashMap<>(byWord);
        for (String word : words) {
            more.put(word, value);
        }
        return new CellChoices<>(more);
    }

    T named(String cell) {
        T value = byWord.get(Typed.code(cell).toLowerCase(Locale.ROOT));
        if (value == null) {
            throw new Refusal("BAD_FILE", "migration.choice", cell, String.join(", ", byWord.keySet()));
        }
        return value;
    }
}
