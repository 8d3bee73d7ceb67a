package io.kitahama.reports;

import io.kitahama.core.Message;
import io.kitahama.reports.print.SheetWriter;
import io.kitahama.tabular.CsvOutput;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A report in one language, ready for a page, a CSV file or a PDF.
 *
 * @param fileName without an extension
 * @param note how to read it
 */
public record Sheet(String title, String fileName, String language, List<Fact> facts, List<Table> tables, String note) {

    public record Fact(String name, String value) {}

    /**
     * One table.
     *
     * @param totals a last line; empty if it has none
     */
    public record Table(String title, List<Heading> headings, List<List<Cell>> rows, List<Cell> totals) {}

    /**
     * A column.
     *
     * @param code the same in every language, for programs
     */
    public record Heading(String code, String text, boolean numeric) {}

    /**
     * One value.
     *
     * @param text as people read it
     * @param value for programs: an exact number or a code; null if blank
     */
    public record Cell(String text, @Nullable Object value) {

        public boolean isNumeric() {
            return value instanceof BigDecimal;
        }
    }

    /** For a spreadsheet: numbers are plain, and an empty line parts one table from the next. */
    public byte[] csv() {
        var bytes = new ByteArrayOutputStream();
        String[] header = tables.isEmpty() ? new String[] {title} : header(tables.get(0));
        try (CsvOutput csv = CsvOutput.forSpreadsheets(bytes, header)) {
            for (int index = 0; index < tables.size(); index++) {
                if (index > 0) {
                    csv.row("").row(List.of(header(tables.get(index))));
                }
                for (List<Cell> row : tables.get(index).rows()) {
                    csv.row(row.stream()
                            .map(cell -> cell.isNumeric() ? cell.value() : cell.text())
                            .toList());
                }
            }
            if (fileName.startsWith(SheetWriter.PRACTICE_PREFIX)) {
                csv.row("").row(Message.of("platform.practice").in(Locale.forLanguageTag(language)));
            }
        }
        return bytes.toByteArray();
    }

    private static String[] header(Table table) {
        return table.headings().stream().map(Heading::text).toArray(String[]::new);
    }
}
