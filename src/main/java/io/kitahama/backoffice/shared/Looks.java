package io.kitahama.backoffice.shared;

import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.core.AccountId;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import org.jspecify.annotations.Nullable;

/** How a value is shown, by its type. Templates have it as {@code looks}. */
public final class Looks {

    Looks() {}

    /** The case of the fragment {@code value} that shows it. */
    public String of(@Nullable Object value) {
        if (value instanceof AccountId) {
            return "account";
        } else if (value instanceof Series) {
            return "series";
        } else if (value instanceof Side || value instanceof PositionSide) {
            return "side";
        } else if (value instanceof Enum<?> constant
                && constant.getDeclaringClass().getSimpleName().endsWith("Status")) {
            return "status";
        }
        return "text";
    }

    /** The style of a status's badge. */
    public String tone(Enum<?> status) {
        return Tone.ofStatus(status).style();
    }
}
