package io.kitahama.feeds.span;

import io.kitahama.core.Refusal;
import java.io.IOException;
import java.io.Reader;

/** The current line of a positional file. Columns count from 1 and include both ends, as CME's layouts give them. */
final class Pa2Record {

    static final int LONGEST = 1_000;

    private static final int BUFFER = 1 << 16;
    private static final char END_OF_FILE_MARK = 0x1a;

    private final Reader source;
    private final char[] buffer = new char[BUFFER];
    private final char[] characters = new char[LONGEST];
    private int next;
    private int buffered;
    private int length;
    private long line;
    private boolean afterReturn;
    private boolean terminated;

    Pa2Record(Reader source) {
        this.source = source;
    }

    boolean advance() throws IOException {
        length = 0;
        line++;
        while (next < buffered || fill()) {
            char character = buffer[next++];
            boolean restOfLineEnd = afterReturn && character == '\n';
            afterReturn = character == '\r';
            if (restOfLineEnd || character == END_OF_FILE_MARK) {
                continue;
            }
            if (afterReturn || character == '\n') {
                terminated = true;
                return true;
            }
            if (length == LONGEST) {
                throw new Refusal("BAD_FILE", "feeds.pa2.long", LONGEST);
            }
            characters[length++] = character;
        }
        terminated = false;
        return length > 0;
    }

    private boolean fill() throws IOException {
        next = 0;
        buffered = source.read(buffer);
        return buffered > 0;
    }

    long line() {
        return line;
    }

    String type() {
        return text(1, 2);
    }

    /** Trailing blanks may be left off a line, but a last line without its line end must reach this column. */
    void requireWholeTo(int column) {
        if (!terminated && length < column) {
            throw cutOff();
        }
    }

    /** Trimmed. */
    String text(int from, int to) {
        return from > length ? "" : new String(characters, from - 1, Math.min(to, length) - from + 1).trim();
    }

    /** A contract month of six columns, and its day or week code of two. Empty where there is none. */
    String period(int monthFrom, int codeFrom) {
        String month = text(monthFrom, monthFrom + 5);
        String code = text(codeFrom, codeFrom + 1);
        return PeriodCodes.isNone(month) ? "" : month + (code.equals("00") ? "" : code);
    }

    long number(int from, int to) {
        if (to > length) {
            throw cutOff();
        }
        int index = from - 1;
        while (index < to - 1 && characters[index] == ' ') {
            index++;
        }
        long value = 0;
        for (; index < to; index++) {
            int digit = characters[index] - '0';
            if (digit < 0 || digit > 9) {
                throw new Refusal("BAD_FILE", "feeds.pa2.number", from, to, text(from, to));
            }
            value = value * 10 + digit;
        }
        return value;
    }

    /** 0 where the columns are blank. */
    long numberOrZero(int from, int to) {
        return text(from, to).isEmpty() ? 0 : number(from, to);
    }

    /** A number whose sign follows it. */
    long signed(int from, int to) {
        return sign(to + 1) * number(from, to);
    }

    int sign(int column) {
        char sign = column > length ? ' ' : characters[column - 1];
        if (sign != '-' && sign != '+' && sign != ' ') {
            throw new Refusal("BAD_FILE", "feeds.pa2.sign", column, sign);
        }
        return sign == '-' ? -1 : 1;
    }

    private Refusal cutOff() {
        return new Refusal("BAD_FILE", "feeds.pa2.short", type(), length);
    }
}
