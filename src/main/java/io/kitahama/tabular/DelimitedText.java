package io.kitahama.tabular;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvReader.CsvReaderBuilder;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.tabular.decoding.DecodedText;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one CSV file. Its separator is whichever of comma, tab, semicolon and bar yields a header. */
final class DelimitedText {

    private static final String SEPARATORS = ",\t;|";
    private static final Pattern LINE = Pattern.compile("[^\\r\\n]*+(?:\\r\\n?|\\n|\\z)");
    private static final int HEAD = FileLimits.ROW_CHARACTERS;

    private final String file;
    private final List<Column> columns;
    private final Cells cells = new Cells();

    DelimitedText(String file, List<Column> columns) {
        this.file = file;
        this.columns = columns;
    }

    long read(DecodedText text, Consumer<Row> handler) throws IOException {
        String head = head(text);
        Header best = null;
        char separator = ',';
        for (int index = 0; index < SEPARATORS.length() && (best == null || !best.isWhole()); index++) {
            Header candidate = bestHeader(head, SEPARATORS.charAt(index));
            if (candidate != null && Header.better(best, candidate) == candidate) {
                best = candidate;
                separator = SEPARATORS.charAt(index);
            }
        }
        if (best == null && !head.isBlank()) {
            best = Header.none(columns);
        }
        Header header = Header.accepted(file, best);
        var whole = new PushbackReader(text, head.length());
        whole.unread(head.toCharArray());
        CsvReader<Cells> records = format(head, separator).build(new Filler(0), whole);
        records.skipLines((int) header.line() - 1);
        return readRows(records.iterator(), new Row(file, header, cells, separator == ';'), header, text, handler);
    }

    private long readRows(Iterator<Cells> records, Row row, Header header, DecodedText text, Consumer<Row> handler) {
        int requiredWidth = header.requiredWidth();
        int fullRows = 0;
        long shortLine = 0;
        advance(records);
        while (advance(records)) {
            if (cells.filled() == 0) {
                shortLine = 0;
                continue;
            }
            if (cells.count() < requiredWidth) {
                throw row.bad(Message.of("tabular.row.short", cells.count(), header.named()));
            }
            if (cells.count() > header.width() && cells.filled() > header.named()) {
                throw row.bad(Message.of("tabular.row.wide", cells.filled(), header.named()));
            }
            boolean full = cells.count() >= header.named();
            shortLine = !full && fullRows > 0 && fullRows == row.count() ? cells.line() : 0;
            fullRows += full ? 1 : 0;
            row.handTo(handler);
        }
        // People leave off empty cells at the end of a row, but not in the last row alone and without a line end.
        if (shortLine > 0 && text.isMidLine()) {
            throw new BadFile(file, shortLine, Message.of("tabular.row.cutOff"));
        }
        return row.count();
    }

    private String head(DecodedText text) throws IOException {
        char[] head = new char[HEAD];
        int length = 0;
        try {
            for (int read = 0; read >= 0 && length < HEAD; read = text.read(head, length, HEAD - length)) {
                length += read;
            }
        } catch (Refusal undecodable) {
            long line = (new String(head, 0, length) + ".").lines().count();
            throw BadFile.at(file, line, undecodable);
        }
        return new String(head, 0, length);
    }

    /** Tries each line by itself, so that a stray quotation mark in a title cannot hide the header. */
    private @Nullable Header bestHeader(String head, char separator) {
        CsvReaderBuilder format = format(head, separator);
        Matcher lines = LINE.matcher(head);
        Header best = null;
        int tried = 0;
        for (int line = 1;
                tried < FileLimits.HEADER_ROWS && (best == null || !best.isWhole()) && lines.find();
                line++) {
            if (lines.group().isBlank()) {
                continue;
            }
            try {
                format.ofSingleCsvRecord(new Filler(line - 1), head.substring(lines.start()));
            } catch (CsvParseException | Refusal notARow) {
                tried++;
                continue;
            }
            if (cells.filled() > 0) {
                best = Header.better(best, new Header(columns, cells));
                tried++;
            }
        }
        return best;
    }

    private static CsvReaderBuilder format(String head, char separator) {
        // Allowing for spaces around quotes is slower, so it is done only for a file that starts with some.
        boolean spacedQuotes = head.contains(separator + " \"") || head.contains("\" " + separator);
        return CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(spacedQuotes)
                .allowUnclosedQuote(false)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .maxBufferSize(4 * FileLimits.ROW_CHARACTERS);
    }

    private boolean advance(Iterator<Cells> records) {
        try {
            if (!records.hasNext()) {
                return false;
            }
            records.next();
        } catch (CsvParseException | UncheckedIOException | Refusal failure) {
            throw explain(failure);
        }
        if (cells.line() > FileLimits.ROWS) {
            throw new BadFile(file, cells.line(), Message.of("tabular.file.rows", FileLimits.ROWS));
        }
        return true;
    }

    private BadFile explain(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return BadFile.at(file, cells.line(), refusal);
            }
            if (cause instanceof IOException unreadable) {
                return InputFile.unreadable(file, unreadable);
            }
            if (String.valueOf(cause.getMessage()).contains("maximum buffer size")) {
                return BadFile.at(file, cells.line(), Cells.tooLong());
            }
        }
        return new BadFile(file, cells.line(), Message.of("tabular.row.quote"));
    }

    /** Takes fields straight from the parser's buffer, so that a row allocates nothing. */
    private final class Filler extends CsvCallbackHandler<Cells> {

        private final int linesBefore;

        Filler(int linesBefore) {
            this.linesBefore = linesBefore;
        }

        @Override
        protected void beginRecord(long line) {
            cells.begin(linesBefore + line);
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            cells.add(buffer, offset, length);
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {}

        @Override
        protected void setEmpty() {}

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return cells.count();
        }

        @Override
        protected Cells buildRecord() {
            return cells;
        }
    }
}
