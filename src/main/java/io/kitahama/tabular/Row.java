package io.kitahama.tabular;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The current row of a file. One object is reused for every row, so keep its values and never the row itself.
 *
 * <p>A cell that is empty or not of the type asked for is a {@link BadFile} that names file, line and column. On clean
 * cells {@link #whole}, {@link #index} and {@link #series} allocate nothing for a value seen before.
 */
public final class Row {

    private static final int SAFE_DIGITS = 18;
    private static final Pattern POINT_OR_THOUSANDS = Pattern.compile("\\D?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern THREE_DIGITS_APART = Pattern.compile("\\D*[1-9]\\d{0,2}[.,]\\d{3}\\D*");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t\\r\\n]]");
    // Private-use characters are what another code page often becomes when it is read as Shift_JIS.
    private static final Pattern NOT_OF_A_CODE = Pattern.compile("[\\p{Cc}\\p{Co}\\ufffd]");
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|NULL!|#{2,})|\\d(\\.\\d+)?E\\+\\d\\d");

    private final String file;
    private final Header header;
    private final Cells cells;
    private final boolean commaMayBeDecimal;
    private final Codes seriesNames = new Codes();
    private final List<Series> seriesSeen = new ArrayList<>();
    private long count;

    Row(String file, Header header, Cells cells, boolean commaMayBeDecimal) {
        this.file = file;
        this.header = header;
        this.cells = cells;
        this.commaMayBeDecimal = commaMayBeDecimal;
    }

    /** Counted from 1, as an editor or a spreadsheet shows it. */
    public long line() {
        return cells.line();
    }

    /** False if the file lacks the column, or the cell is empty or only a dash. */
    public boolean has(Column column) {
        int cell = header.placeOf(column);
        if (isEmpty(cell)) {
            return false;
        }
        return cells.end(cell) - cells.start(cell) > 1 || !Typed.isDash(cells.characters()[cells.start(cell)]);
    }

    /** As in {@code row.optional(OPENED, row::date)}. */
    public <T> Optional<T> optional(Column column, Function<Column, T> reader) {
        return has(column) ? Optional.of(reader.apply(column)) : Optional.empty();
    }

    /** Words, such as a name, as they were written but for the spaces around them. */
    public String text(Column column) {
        String text = cells.text(filledCell(column));
        if (CONTROL.matcher(text).find()) {
            throw badCell(column, Message.of("tabular.cell.control"));
        }
        return text;
    }

    /** An identifier, such as an account number, with full-width letters and digits made plain. */
    public String code(Column column) {
        int cell = filledCell(column);
        if (isCleanCode(cells.characters(), cells.start(cell), cells.end(cell))) {
            return cells.text(cell);
        }
        String code = Typed.code(cells.text(cell));
        if (code.length() > 3 && code.startsWith("=\"") && code.endsWith("\"")) {
            // The way to keep leading zeros from a spreadsheet.
            code = code.substring(2, code.length() - 1);
        }
        if (code.length() > FileLimits.CODE_CHARACTERS
                || NOT_OF_A_CODE.matcher(code).find()) {
            throw badCell(column, Message.of("tabular.cell.code", FileLimits.CODE_CHARACTERS));
        }
        if (SPREADSHEET_ERROR.matcher(code).matches()) {
            throw badCell(column, Message.of("tabular.cell.spoiled", code));
        }
        return code;
    }

    /** The number of this cell's {@link #code} among the codes, to which it is added if it is new. */
    public int index(Column column, Codes codes) {
        int cell = filledCell(column);
        char[] characters = cells.characters();
        if (isCleanCode(characters, cells.start(cell), cells.end(cell))) {
            return codes.add(characters, cells.start(cell), cells.end(cell));
        }
        return codes.add(code(column));
    }

    public long whole(Column column) {
        int cell = filledCell(column);
        char[] characters = cells.characters();
        boolean negative = characters[cells.start(cell)] == '-';
        int from = cells.start(cell) + (negative ? 1 : 0);
        int to = cells.end(cell);
        boolean clean = from < to && to - from <= SAFE_DIGITS;
        long value = 0;
        for (int index = from; clean && index < to; index++) {
            int digit = characters[index] - '0';
            clean = digit >= 0 && digit <= 9;
            value = value * 10 + digit;
        }
        if (!clean) {
            return parse(column, Typed::whole);
        }
        return negative ? -value : value;
    }

    /** A whole number from {@code least} to {@code most} inclusive. */
    public long whole(Column column, long least, long most) {
        long value = whole(column);
        if (value < least || value > most) {
            throw badCell(column, Message.of("tabular.cell.range", value, least, most));
        }
        return value;
    }

    public BigDecimal decimal(Column column) {
        return parse(column, text -> unambiguous(text, POINT_OR_THOUSANDS));
    }

    public Price price(Column column) {
        return parse(column, text -> new Price(unambiguous(text, POINT_OR_THOUSANDS)));
    }

    /** A sum or price that nothing else can check. Between semicolons even {@code 30.500} is refused: it may be 30,500. */
    public BigDecimal amount(Column column) {
        return parse(column, text -> unambiguous(text, THREE_DIGITS_APART));
    }

    public LocalDate date(Column column) {
        return parse(column, Typed::date);
    }

    /** See {@link Typed#dateTime}. */
    public LocalDateTime dateTime(Column column) {
        return parse(column, Typed::dateTime);
    }

    public boolean bool(Column column) {
        return parse(column, Typed::bool);
    }

    /** Rows that spell a series alike get the same object. */
    public Series series(Column column) {
        int index = index(column, seriesNames);
        while (seriesSeen.size() <= index) {
            seriesSeen.add(Typed.series(seriesNames.get(seriesSeen.size())));
        }
        return seriesSeen.get(index);
    }

    /** Reads a cell with a parser of one's own, whose {@link Refusal} gets file, line and column. */
    public <T> T parse(Column column, Function<String, T> parser) {
        String text = cells.text(filledCell(column));
        try {
            return parser.apply(text);
        } catch (Refusal refusal) {
            throw badCell(column, refusal.reason());
        }
    }

    /** An error at this row, to throw. */
    public BadFile bad(Message cause) {
        return new BadFile(file, line(), cause);
    }

    void handTo(Consumer<Row> handler) {
        count++;
        try {
            handler.accept(this);
        } catch (Refusal refusal) {
            throw BadFile.at(file, line(), refusal);
        }
    }

    /** The rows handed over so far. */
    long count() {
        return count;
    }

    private BigDecimal unambiguous(String text, Pattern doubtful) {
        // Spreadsheets separate with semicolons just where the comma is the decimal point.
        if (commaMayBeDecimal && doubtful.matcher(Typed.code(text)).matches()) {
            throw Typed.unreadable("tabular.number.ambiguous", text);
        }
        return Typed.decimal(text);
    }

    private static boolean isCleanCode(char[] characters, int from, int to) {
        for (int index = from; index < to; index++) {
            if (characters[index] < ',' || characters[index] > 'z') {
                return false;
            }
        }
        return to - from <= FileLimits.CODE_CHARACTERS;
    }

    private boolean isEmpty(int cell) {
        return cell == Header.ABSENT || cell >= cells.count() || cells.start(cell) == cells.end(cell);
    }

    private int filledCell(Column column) {
        int cell = header.placeOf(column);
        if (isEmpty(cell)) {
            throw cell == Header.ABSENT
                    ? new BadFile(file, header.line(), Message.of("tabular.header.missing", column.name()))
                    : badCell(column, Message.of("tabular.cell.empty"));
        }
        return cell;
    }

    private BadFile badCell(Column column, Message cause) {
        return bad(Message.of("tabular.cell", column.name(), cause));
    }
}
