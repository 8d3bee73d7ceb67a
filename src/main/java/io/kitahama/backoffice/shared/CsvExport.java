package io.kitahama.backoffice.shared;

import io.kitahama.backoffice.blocks.Download;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.web.Formats;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends every row of a {@link DeskList} as a file for a spreadsheet, in the reader's language. */
final class CsvExport {

    private final RulesInForce rules;
    private final Formats formats;

    CsvExport(RulesInForce rules, Locale language) {
        this.rules = rules;
        this.formats = new Formats(rules::current, language);
    }

    <T> void send(DeskList<T> list, HttpServletResponse response) throws IOException {
        Stream<T> rows = list.everyRow();
        String[] header = list.columns().stream()
                .map(column -> formats.of(column.heading()))
                .toArray(String[]::new);
        Download.begin(response, list.name() + "-" + rules.today() + ".csv", Download.CSV);
        try (CsvOutput csv = CsvOutput.forSpreadsheets(response.getOutputStream(), header)) {
            rows.forEach(row -> csv.row(list.columns().stream()
                    .map(column -> cell(column.value().of(row)))
                    .toList()));
        }
    }

    /** Figures stay figures, which a spreadsheet can sum, and a series keeps its code. */
    private Object cell(@Nullable Object value) {
        if (value == null) {
            return "";
        } else if (value instanceof Money money) {
            return rules.denomination().decimal(money);
        } else if (value instanceof Price price) {
            return price.value();
        } else if (value instanceof Instant instant) {
            return formats.seconds(instant);
        }
        boolean plain = value instanceof Number || value instanceof Series || value instanceof AccountId;
        return plain ? value : formats.of(value);
    }
}
