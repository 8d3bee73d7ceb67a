package io.kitahama.tabular;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A row taken as the header: where it puts each expected column, and which it lacks. */
final class Header {

    static final int ABSENT = -1;

    private static final Pattern UNIT = Pattern.compile("[(（\\[][^(（\\[]*[)）\\]]$");

    private final Column[] columns;
    private final int[] places;
    private final long line;
    private final int width;
    private final int named;
    private int found;
    private @Nullable Column repeated;

    Header(List<Column> expected, Cells cells) {
        columns = expected.toArray(Column[]::new);
        places = new int[columns.length];
        line = cells.line();
        width = cells.count();
        named = cells.filled();
        Arrays.fill(places, ABSENT);
        List<String> exact = new ArrayList<>();
        List<String> withoutUnit = new ArrayList<>();
        for (int cell = 0; cell < named; cell++) {
            exact.add(Column.key(cells.text(cell)));
            withoutUnit.add(Column.key(UNIT.matcher(cells.text(cell)).replaceFirst("")));
        }
        place(exact);
        // 数量(枚) is 数量, unless another heading is exactly that.
        place(withoutUnit);
    }

    /** For a file that has content, but nothing that could be a header. */
    static Header none(List<Column> expected) {
        return new Header(expected, new Cells());
    }

    private void place(List<String> keys) {
        int[] before = places.clone();
        for (int cell = 0; cell < keys.size(); cell++) {
            for (int index = 0; index < columns.length; index++) {
                if (before[index] != ABSENT || !columns[index].answersTo(keys.get(cell))) {
                    continue;
                }
                if (places[index] == ABSENT) {
                    places[index] = cell;
                    found++;
                } else {
                    repeated = columns[index];
                }
            }
        }
    }

    /** Of two candidates, a whole one, else the one with more of the expected columns, else the earlier. */
    static Header better(@Nullable Header earlier, Header later) {
        if (earlier == null) {
            return later;
        }
        boolean improves = earlier.isWhole() == later.isWhole() ? later.found > earlier.found : later.isWhole();
        return improves ? later : earlier;
    }

    /** Refuses a best candidate that lacks a required column, or repeats one. */
    static Header accepted(String file, @Nullable Header best) {
        if (best == null) {
            throw new BadFile(file, Message.of("tabular.file.empty"));
        }
        if (!best.isWhole()) {
            String missing = String.join(", ", best.missing());
            Message cause = best.found == 0
                    ? Message.of("tabular.header.none", missing)
                    : Message.of("tabular.header.missing", missing);
            throw new BadFile(file, best.line, cause);
        }
        if (best.repeated != null) {
            throw new BadFile(file, best.line, Message.of("tabular.header.repeated", best.repeated.name()));
        }
        return best;
    }

    boolean isWhole() {
        return found > 0 && missing().isEmpty();
    }

    private List<String> missing() {
        return Arrays.stream(columns)
                .filter(column -> column.isRequired() && placeOf(column) == ABSENT)
                .map(Column::name)
                .toList();
    }

    int placeOf(Column column) {
        for (int index = 0; index < columns.length; index++) {
            if (columns[index] == column) {
                return places[index];
            }
        }
        throw new IllegalArgumentException("The table does not declare the column " + column);
    }

    /** The fewest cells that reach every required column. */
    int requiredWidth() {
        return Arrays.stream(columns)
                .filter(Column::isRequired)
                .mapToInt(column -> placeOf(column) + 1)
                .max()
                .orElse(0);
    }

    long line() {
        return line;
    }

    int width() {
        return width;
    }

    /** The number of cells up to the last heading. */
    int named() {
        return named;
    }
}
