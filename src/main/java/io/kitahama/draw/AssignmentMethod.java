package io.kitahama.draw;

import io.kitahama.core.Refusal;
import java.util.Arrays;
import java.util.Locale;

/** How a notice is shared out. No method ever walks the pool contract by contract. */
public enum AssignmentMethod {

    /** Every short contract is equally likely (抽選). */
    RANDOM,

    /** Each account gets the whole part of its share (按分), and one more with the chance of its fraction. */
    PRO_RATA,

    /** Runs of 25 contracts, evenly spaced round the pool from a random start. */
    WHEEL,

    /** The oldest lots first (先入先出). */
    FIFO;

    /** Reads a {@link #label} or a constant's name, in any case. */
    public static AssignmentMethod parse(String text) {
        String label = text.toLowerCase(Locale.ROOT).replace('_', '-');
        return Arrays.stream(values())
                .filter(method -> method.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new Refusal("UNKNOWN_METHOD", "draw.method.unknown", text));
    }

    /** As in commands and records: {@code pro-rata}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
