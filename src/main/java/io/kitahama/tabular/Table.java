package io.kitahama.tabular;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.tabular.decoding.DecodedText;
import io.kitahama.tabular.decoding.Unpacked;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A kind of file, known by its columns, and the way to read one: delimited text or a workbook, as people save it.
 *
 * <pre>{@code
 * static final Column CLOSE = Column.required("close", "終値");
 * static final Table HISTORY = Table.of(Columns.DATE, CLOSE);
 *
 * HISTORY.read(InputFile.of(path), row -> closes.put(row.date(Columns.DATE), row.price(CLOSE)));
 * }</pre>
 *
 * <p>Title rows, empty rows and undeclared columns are passed over. Rows are streamed, so a fault may come to light
 * after earlier rows were handled: apply nothing until the reading has returned.
 */
public final class Table {

    private static final String OLD_OR_LOCKED_WORKBOOK = "\u00d0\u00cf\u0011\u00e0";

    private final List<Column> columns;

    private Table(List<Column> columns) {
        this.columns = columns;
    }

    public static Table of(Column... columns) {
        return new Table(List.of(columns));
    }

    /**
     * Hands each row to the handler. A {@link Refusal} that it throws becomes a {@link BadFile} with file and line.
     *
     * @return the number of rows, which is 0 for a file with only a header
     */
    public long read(InputFile file, Consumer<Row> handler) {
        return file.read(content -> {
            if (Unpacked.start(content).startsWith(OLD_OR_LOCKED_WORKBOOK)) {
                throw new BadFile(file.name(), Message.of("tabular.workbook.old"));
            }
            if (Unpacked.isWorkbook(content)) {
                return new Workbook(file.name(), columns).read(InputFile.hold(file.name(), content), handler);
            }
            return new DelimitedText(file.name(), columns).read(new DecodedText(content), handler);
        });
    }

    /** One value for each row, in the file's order. */
    public <T> List<T> list(InputFile file, Function<Row, T> reader) {
        List<T> values = new ArrayList<>();
        read(file, row -> values.add(reader.apply(row)));
        return values;
    }
}
