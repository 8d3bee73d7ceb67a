package io.kitahama.tabular;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.tabular.decoding.WorkbookLimits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one {@code .xlsx} file. Exactly one of its visible sheets must have the header. */
final class Workbook {

    /** A spreadsheet shows 15 digits; those after them are the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    /** A date is a count of days from here. It holds from March 1900, as spreadsheets make that a leap year. */
    private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    private static final LocalDateTime MAC_DAY_ZERO = LocalDateTime.of(1904, 1, 1, 0, 0);
    private static final BigDecimal LAST_DAY = BigDecimal.valueOf(2_958_465);
    private static final int SECONDS_A_DAY = 86_400;
    private static final int LARGEST_EXPONENT = 40;
    private static final Pattern LEADING_ZEROS = Pattern.compile("0{2,20}");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|General|G/標準");
    private static final Pattern DATE_PART = Pattern.compile("[ydYD]");

    private final String file;
    private final List<Column> columns;
    private final Cells cells = new Cells();

    Workbook(String file, List<Column> columns) {
        this.file = file;
        this.columns = columns;
    }

    long read(byte[] content, Consumer<Row> handler) throws IOException {
        WorkbookLimits.check(file, content);
        var withFormats = new ReadingOptions(true, false);
        try (ReadableWorkbook book =
                guarded(() -> new ReadableWorkbook(new ByteArrayInputStream(content), withFormats))) {
            Header best = null;
            SheetRows table = null;
            for (Sheet sheet : book.getSheets().toList()) {
                if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
                    continue;
                }
                var rows = new SheetRows(sheet, book.isDate1904() ? MAC_DAY_ZERO : DAY_ZERO);
                Header candidate = rows.bestHeader();
                if (candidate == null) {
                    continue;
                }
                if (table != null && best != null && best.isWhole() && candidate.isWhole()) {
                    throw new BadFile(file, Message.of("tabular.workbook.sheets", table.name, rows.name));
                }
                if (Header.better(best, candidate) == candidate) {
                    best = candidate;
                    table = rows;
                }
            }
            var row = new Row(file, Header.accepted(file, best), cells, false);
            while (table != null && table.advance()) {
                row.handTo(handler);
            }
            return row.count();
        }
    }

    /** The library reports a damaged workbook with whatever exception it runs into. */
    private <T> T guarded(Callable<T> step) {
        try {
            return step.call();
        } catch (Refusal refusal) {
            throw refusal;
        } catch (Exception damage) {
            throw WorkbookLimits.damaged(file);
        }
    }

    private static String text(@Nullable Cell cell, LocalDateTime dayZero) {
        if (cell == null || cell.getValue() == null) {
            return cell != null && cell.getType() == CellType.ERROR ? "#VALUE!" : "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getValue().toString();
        }
        if (Math.abs((long) number.scale()) > LARGEST_EXPONENT) {
            return number.toString();
        }
        if (isDate(cell) && number.signum() >= 0 && number.compareTo(LAST_DAY) < 0) {
            LocalDateTime moment = dayZero.plusSeconds(Math.round(number.doubleValue() * SECONDS_A_DAY));
            boolean dayOnly = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
            return dayOnly ? moment.toLocalDate().toString() : moment.toString();
        }
        BigDecimal shown = (number.scale() > 0 ? number.round(SHOWN) : number).stripTrailingZeros();
        String digits = shown.toPlainString();
        String format = String.valueOf(cell.getDataFormatString());
        // An account number shown as 0042 is stored as 42.
        boolean padded = LEADING_ZEROS.matcher(format).matches() && shown.scale() <= 0 && shown.signum() >= 0;
        return padded ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits : digits;
    }

    private static boolean isDate(Cell cell) {
        int format = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        // The built-in date formats of ECMA-376, with those of Japanese editions.
        if ((format >= 14 && format <= 17)
                || format == 22
                || (format >= 27 && format <= 36)
                || (format >= 50 && format <= 58)) {
            return true;
        }
        String pattern = cell.getDataFormatString();
        return pattern != null
                && DATE_PART.matcher(LITERALS.matcher(pattern).replaceAll("")).find();
    }

    /** The rows of one sheet that are not empty. */
    private final class SheetRows {

        private final String name;
        private final LocalDateTime dayZero;
        private final Iterator<? extends Iterable<Cell>> rows;
        private long line;

        SheetRows(Sheet sheet, LocalDateTime dayZero) {
            this.dayZero = dayZero;
            name = String.valueOf(sheet.getName());
            rows = guarded(
                    () -> sheet.openStream().peek(row -> line = row.getRowNum()).iterator());
        }

        @Nullable
        Header bestHeader() {
            Header best = null;
            for (int tried = 0;
                    tried < FileLimits.HEADER_ROWS && (best == null || !best.isWhole()) && advance();
                    tried++) {
                best = Header.better(best, new Header(columns, cells));
            }
            return best;
        }

        boolean advance() {
            try {
                return guarded(this::fill);
            } catch (Refusal refusal) {
                throw BadFile.at(file, line, refusal);
            }
        }

        private boolean fill() {
            while (rows.hasNext()) {
                Iterable<Cell> row = rows.next();
                cells.begin(line);
                for (Cell cell : row) {
                    char[] text = text(cell, dayZero).toCharArray();
                    cells.add(text, 0, text.length);
                }
                if (cells.filled() > 0) {
                    return true;
                }
            }
            return false;
        }
    }
}
