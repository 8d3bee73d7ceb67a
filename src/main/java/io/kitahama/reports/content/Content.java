package io.kitahama.reports.content;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a document says, in no language and no format. This is what is stored. */
public record Content(List<Table> tables) {

    public static final Content NONE = new Content(List.of());

    /** A blank cell is an empty string. */
    public record Table(Layout layout, List<List<String>> rows) {}

    static Content of(Layout layout, List<List<String>> rows) {
        return NONE.and(layout, rows);
    }

    public static Map<AccountId, Content> each(Layout layout, Map<AccountId, List<List<String>>> rows) {
        return rows.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, account -> of(layout, account.getValue())));
    }

    /** A table with no rows is left out. */
    Content and(Layout layout, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return this;
        }
        return new Content(Stream.concat(tables.stream(), Stream.of(new Table(layout, rows)))
                .toList());
    }

    /** One row. A series takes four cells: product, month, put or call, and strike. */
    public static List<String> row(@Nullable Object... values) {
        List<String> cells = new ArrayList<>(values.length + 3);
        for (Object value : values) {
            if (value instanceof Series series) {
                cells.add(series.product());
                cells.add(series.period().toString());
                cells.add(series.isOption() ? series.right().name() : "");
                cells.add(series.isOption() ? series.strike().toString() : "");
            } else if (value instanceof Money money) {
                cells.add(Long.toString(money.minor()));
            } else {
                cells.add(Objects.toString(value, ""));
            }
        }
        return cells;
    }
}
