package io.kitahama.platform;

import io.kitahama.core.Refusal;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;

/**
 * Which page of a list to read. It pages by id, not by offset, so the last page is as quick as the first and new rows
 * shift none. A store ends its query with {@link #sql} and hands the rows to {@link #page}.
 *
 * @param cursor the {@link Page#next} of the page before; null for the first page
 */
public record Paging(@Nullable String cursor, int size, boolean oldestFirst) {

    public static final int USUAL_SIZE = 100;
    public static final int LARGEST_SIZE = 1_000;
    public static final Paging FIRST = new Paging(null, USUAL_SIZE, false);

    public Paging {
        if (size < 1 || size > LARGEST_SIZE) {
            throw new Refusal("INVALID_REQUEST", "platform.page.size", LARGEST_SIZE);
        }
        if (cursor != null && !cursor.matches("[0-9]{1,18}")) {
            throw new Refusal("INVALID_REQUEST", "platform.page.cursor");
        }
    }

    public Paging after(String next) {
        return new Paging(next, size, oldestFirst);
    }

    /** What follows a where clause: the bound, the order, and a limit of one row more than the page. */
    public String sql(String idColumn) {
        String bound = cursor == null ? "" : " and " + idColumn + (oldestFirst ? " > " : " < ") + cursor;
        return bound + " order by " + idColumn + (oldestFirst ? "" : " desc") + " limit " + (size + 1);
    }

    /** For a repository: the page has ids from this to {@link #highestId}, read as {@link #rows} says. */
    public long lowestId() {
        return cursor != null && oldestFirst ? Long.parseLong(cursor) + 1 : 0;
    }

    public long highestId() {
        return cursor != null && !oldestFirst ? Long.parseLong(cursor) - 1 : Long.MAX_VALUE;
    }

    public Pageable rows() {
        return PageRequest.of(0, size + 1, oldestFirst ? Sort.Direction.ASC : Sort.Direction.DESC, "id");
    }

    /** The page in rows that were read with {@link #sql} or {@link #rows}. */
    public <T> Page<T> page(List<T> rows, ToLongFunction<T> id) {
        if (rows.size() <= size) {
            return new Page<>(rows, null);
        }
        return new Page<>(rows.subList(0, size), Long.toString(id.applyAsLong(rows.get(size - 1))));
    }
}
