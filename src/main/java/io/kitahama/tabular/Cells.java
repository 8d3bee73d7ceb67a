package io.kitahama.tabular;

import io.kitahama.core.Refusal;

/** The trimmed cells of the current row, side by side in one buffer that every row of a file reuses. */
final class Cells {

    private final char[] characters = new char[FileLimits.ROW_CHARACTERS];
    private final int[] bounds = new int[FileLimits.COLUMNS + 1];
    private int count;
    private int filled;
    private long line = 1;

    void begin(long line) {
        this.line = line;
        count = 0;
        filled = 0;
    }

    void add(char[] source, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (from < to && Typed.isPadding(source[from])) {
            from++;
        }
        while (from < to && Typed.isPadding(source[to - 1])) {
            to--;
        }
        if (count == FileLimits.COLUMNS) {
            // A spreadsheet may pad a row with any number of empty cells.
            if (from == to) {
                return;
            }
            throw new Refusal("BAD_FILE", "tabular.row.columns", FileLimits.COLUMNS);
        }
        int start = bounds[count];
        if (to - from > characters.length - start) {
            throw tooLong();
        }
        System.arraycopy(source, from, characters, start, to - from);
        bounds[++count] = start + to - from;
        if (from < to) {
            filled = count;
        }
    }

    static Refusal tooLong() {
        return new Refusal("BAD_FILE", "tabular.row.long", FileLimits.ROW_CHARACTERS);
    }

    long line() {
        return line;
    }

    int count() {
        return count;
    }

    /** The number of cells up to the last that is not empty. */
    int filled() {
        return filled;
    }

    char[] characters() {
        return characters;
    }

    int start(int cell) {
        return bounds[cell];
    }

    int end(int cell) {
        return bounds[cell + 1];
    }

    String text(int cell) {
        return new String(characters, start(cell), end(cell) - start(cell));
    }
}
