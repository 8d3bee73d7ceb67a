package io.kitahama.platform;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The where clause of a list's filter. Whatever the filter leaves null matches all.
 *
 * @deprecated Use {@link EntityRepository#is}, or a store's named parameters.
 */
@Deprecated
public final class Where {

    private final StringBuilder sql = new StringBuilder("true");
    private final List<Object> arguments = new ArrayList<>();

    /** A condition with one question mark, unless its value is null. */
    public Where and(String condition, @Nullable Object value) {
        if (value != null) {
            arguments.add(value);
        }
        return andIf(value != null, condition);
    }

    /** A condition without arguments. */
    public Where andIf(boolean wanted, String condition) {
        if (wanted) {
            sql.append(" and ").append(condition);
        }
        return this;
    }

    public String sql() {
        return sql.toString();
    }

    public List<Object> arguments() {
        return List.copyOf(arguments);
    }
}
