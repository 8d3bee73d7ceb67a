package io.kitahama.core;

import java.util.OptionalLong;

/** A file that cannot be used. Names the file, the line where there is one, and the cause. */
public final class BadFile extends Refusal {

    private static final String CODE = "BAD_FILE";

    private final long line;

    public BadFile(String file, Message cause) {
        super(CODE, "core.file", file, cause);
        this.line = 0;
    }

    public BadFile(String file, long line, Message cause) {
        super(CODE, "core.file.line", file, Long.toString(line), cause);
        this.line = line;
    }

    /** Gives a refusal its file and line, unless it names a file already. */
    public static BadFile at(String file, long line, Refusal refusal) {
        return refusal instanceof BadFile located ? located : new BadFile(file, line, refusal.reason());
    }

    /** Counted from 1. */
    public OptionalLong line() {
        return line == 0 ? OptionalLong.empty() : OptionalLong.of(line);
    }
}
