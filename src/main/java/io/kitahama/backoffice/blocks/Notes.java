package io.kitahama.backoffice.blocks;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sentences under a heading, such as what a run waits for. Without sentences it shows nothing.
 *
 * @deprecated Use the fragments {@code notes} and {@code refused} of {@code backoffice/parts.html}.
 */
@Deprecated
public record Notes(Tone tone, @Nullable Message heading, List<Message> lines) implements Block {

    public static Notes of(Tone tone, String heading, List<Message> lines) {
        return new Notes(tone, Words.of(heading), lines);
    }

    public static Notes one(Tone tone, String word, Object... arguments) {
        return new Notes(tone, null, List.of(Words.of(word, arguments)));
    }

    /** What a preview answers: its blocks, or else why it was refused. */
    public static Block unlessRefused(Supplier<Block> preview) {
        try {
            return preview.get();
        } catch (Refusal refusal) {
            return new Notes(Tone.BAD, null, List.of(refusal.reason()));
        }
    }

    @Override
    public String fragment() {
        return "notes";
    }
}
