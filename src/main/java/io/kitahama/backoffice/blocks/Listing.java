package io.kitahama.backoffice.blocks;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table with a CSV export. A paged one also has a filter bar, and reads from either end. A page holds at most one
 * that is paged.
 *
 * <pre>{@code
 * Filters by = Filters.of(form);
 * AccountId account = by.account();
 * Listing.paged("deficits", by, paging -> deficits.list(null, account, paging))
 *         .column("valueDate", Deficit::valueDate)
 *         .column("amount", Deficit::amount)
 * }</pre>
 *
 * @deprecated Put a {@link io.kitahama.backoffice.shared.DeskList} in the model, and write its table in a template.
 */
@Deprecated
public final class Listing<T> implements Block {

    /** Reads a row's value for one column: a {@link Cell}, or anything that a cell shows. */
    public interface Getter<T> {
        @Nullable
        Object of(T row);
    }

    /** The head of a column. Figures stand to the right. */
    public record Heading(Message label, boolean figures) {}

    public record Row(List<Cell> cells, List<Action> actions) {}

    private record Column<T>(Message label, Getter<T> value) {}

    private record RowAction<T>(Predicate<T> applies, Function<T, Action> action) {}

    private final String name;
    private final @Nullable Filters filters;
    private final Function<Paging, Page<T>> source;
    private final Page<T> page;
    private final List<Column<T>> columns = new ArrayList<>();
    private final List<RowAction<T>> actions = new ArrayList<>();
    private @Nullable Message title;
    private boolean paged;
    private boolean exported = true;

    private Listing(String name, @Nullable Filters filters, Function<Paging, Page<T>> source) {
        this.name = name;
        this.filters = filters;
        this.source = source;
        this.page = filters == null ? source.apply(Paging.FIRST) : filters.page(source);
    }

    /** A list of any length. The name is that of its export. */
    public static <T> Listing<T> paged(String name, Filters filters, Function<Paging, Page<T>> source) {
        Listing<T> listing = new Listing<>(name, filters, source);
        listing.paged = true;
        return listing;
    }

    /** A short list that depends on a filter. */
    public static <T> Listing<T> filtered(String name, Filters filters, Supplier<List<T>> rows) {
        return new Listing<>(name, filters, paging -> Page.whole(rows.get()));
    }

    /** A short list, whole, under a title. */
    public static <T> Listing<T> of(String word, List<T> rows) {
        return new Listing<T>(word, null, paging -> Page.whole(rows)).titled(word);
    }

    /** The first few rows of a list that is whole elsewhere. It has no export, which would look complete. */
    public static <T> Listing<T> excerpt(String word, List<T> rows) {
        Listing<T> listing = of(word, rows);
        listing.exported = false;
        return listing;
    }

    public Listing<T> titled(String word, Object... arguments) {
        title = Words.of(word, arguments);
        return this;
    }

    public Listing<T> column(String word, Getter<T> value) {
        columns.add(new Column<>(Words.of(word), value));
        return this;
    }

    /** A column of sentences. */
    public Listing<T> prose(String word, Getter<T> value) {
        return column(word, row -> Cell.prose(value.of(row)));
    }

    /** A form at the end of each row that it applies to. */
    public Listing<T> action(Predicate<T> applies, Function<T, Action> action) {
        actions.add(new RowAction<>(applies, action));
        return this;
    }

    @Override
    public String fragment() {
        return "listing";
    }

    public String name() {
        return name;
    }

    public @Nullable Message title() {
        return title;
    }

    public List<Field> filters() {
        return filters == null ? List.of() : filters.fields();
    }

    public boolean isExported() {
        return exported;
    }

    public boolean isPaged() {
        return paged;
    }

    public boolean oldestFirst() {
        return filters != null && filters.oldestFirst();
    }

    public Page<T> page() {
        return page;
    }

    public List<Heading> headings() {
        return columns.stream()
                .map(column -> new Heading(
                        column.label(),
                        page.items().stream().anyMatch(row -> cell(column, row).look() == Cell.Look.FIGURE)))
                .toList();
    }

    /** With the actions that the reader may take. */
    public List<Row> rows(Permissions may) {
        return page.items().stream()
                .map(row -> new Row(cells(row), actionsOn(row, may)))
                .toList();
    }

    public boolean hasActions(Permissions may) {
        return page.items().stream().anyMatch(row -> !actionsOn(row, may).isEmpty());
    }

    /** Every row that the filter finds, read a page at a time. */
    Stream<List<Cell>> everyRow() {
        if (filters != null && filters.isRefused()) {
            throw new Refusal("INVALID_REQUEST", "backoffice.badFilter");
        }
        var first = new Paging(null, Paging.LARGEST_SIZE, oldestFirst());
        return Stream.iterate(
                        Optional.of(source.apply(first)),
                        Optional::isPresent,
                        read -> read.flatMap(last -> Optional.ofNullable(last.next()))
                                .map(next -> source.apply(first.after(next))))
                .flatMap(read -> read.orElseThrow().items().stream())
                .map(this::cells);
    }

    private List<Action> actionsOn(T row, Permissions may) {
        return actions.stream()
                .filter(offered -> offered.applies().test(row))
                .map(offered -> offered.action().apply(row))
                .filter(action -> may.post(action.path()))
                .toList();
    }

    private List<Cell> cells(T row) {
        return columns.stream().map(column -> cell(column, row)).toList();
    }

    private Cell cell(Column<T> column, T row) {
        return Cell.of(column.value().of(row));
    }
}
