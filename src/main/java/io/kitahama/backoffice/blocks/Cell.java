package io.kitahama.backoffice.blocks;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import org.jspecify.annotations.Nullable;

/**
 * A value and how to show it, in a list or among facts. A bare value is shown by its type: an account links to its
 * page, a status is a badge, and figures stand to the right.
 *
 * @param value anything that {@link Formats} shows
 * @param href where it leads; empty if nowhere
 * @deprecated Show the value in a template, with the fragment {@code value} of {@code backoffice/parts.html}.
 */
@Deprecated
public record Cell(Look look, @Nullable Object value, String href, Tone tone) {

    public enum Look {
        TEXT,
        /** Sentences, which may wrap. */
        PROSE,
        FIGURE,
        BADGE,
        /** A hash or a record, to be read to the letter. */
        CODE,
        /** Code that is too long to show until it is asked for. */
        FOLDED,
        SERIES,
        SIDE,
        /** A fraction from 0 to 1. */
        PROGRESS
    }

    public static Cell of(@Nullable Object value) {
        if (value instanceof Cell cell) {
            return cell;
        } else if (value instanceof AccountId account) {
            return link("/backoffice/customers/" + account, account);
        } else if (value instanceof Enum<?> status
                && status.getDeclaringClass().getSimpleName().endsWith("Status")) {
            return badge(status, Tone.ofStatus(status));
        } else if (value instanceof Money || value instanceof Price || value instanceof Number) {
            return figure(value);
        } else if (value instanceof Series) {
            return shown(Look.SERIES, value);
        }
        return shown(value instanceof Side || value instanceof PositionSide ? Look.SIDE : Look.TEXT, value);
    }

    public static Cell link(String href, @Nullable Object value) {
        return shown(Look.TEXT, value).leadingTo(href);
    }

    public static Cell badge(Object value, Tone tone) {
        return new Cell(Look.BADGE, value, "", tone);
    }

    public static Cell prose(@Nullable Object value) {
        return shown(Look.PROSE, value);
    }

    /** Stands to the right, even if it is already text, such as a percentage. */
    public static Cell figure(@Nullable Object value) {
        return shown(Look.FIGURE, value);
    }

    public static Cell code(@Nullable Object value) {
        return shown(Look.CODE, value);
    }

    public static Cell folded(@Nullable Object value) {
        return shown(Look.FOLDED, value);
    }

    public static Cell progress(long done, long total) {
        return shown(Look.PROGRESS, (double) done / Math.max(1, total));
    }

    public Cell leadingTo(String path) {
        return new Cell(look, value, path, tone);
    }

    /** Empty text is shown as nothing is. */
    private static Cell shown(Look look, @Nullable Object value) {
        return new Cell(look, "".equals(value) ? null : value, "", Tone.PLAIN);
    }
}
