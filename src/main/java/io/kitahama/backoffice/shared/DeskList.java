package io.kitahama.backoffice.shared;

import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.web.FieldRefusal;
import io.kitahama.web.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one list on a page, and the columns of its CSV export. A desk puts it in the model, and the page's
 * template draws the rows as it likes. The export's name and columns are promised to outside programs.
 *
 * <pre>{@code
 * model.addAttribute("deficits", DeskList.paged("deficits", form, paging -> deficits.list(null, null, paging))
 *         .column("valueDate", Deficit::valueDate)
 *         .column("amount", Deficit::amount));
 * }</pre>
 */
public final class DeskList<T> {

    private static final int PAGE_SIZE = 50;

    /** Reads one column's value from a row. */
    public interface Getter<T> {
        @Nullable
        Object of(T row);
    }

    record Column<T>(Message heading, Getter<T> value) {}

    /** Which page of a list the request asks for. */
    record Position(String order, @Nullable String cursor) {}

    private final String name;
    private final Page<T> page;
    private final boolean paged;
    private final Supplier<Stream<T>> everyRow;
    private final List<Column<T>> columns = new ArrayList<>();
    private boolean hiddenIfEmpty;
    private boolean excerpt;

    private DeskList(String name, Page<T> page, boolean paged, Supplier<Stream<T>> everyRow) {
        this.name = name;
        this.page = page;
        this.paged = paged;
        this.everyRow = everyRow;
    }

    /** A short list, whole. The name is that of its export. */
    public static <T> DeskList<T> of(String name, List<T> rows) {
        return new DeskList<>(name, Page.whole(rows), false, rows::stream);
    }

    /** A short list that the page shows only if it has rows. */
    public static <T> DeskList<T> unlessEmpty(String name, List<T> rows) {
        DeskList<T> list = of(name, rows);
        list.hiddenIfEmpty = true;
        return list;
    }

    /** As {@link #unlessEmpty}, for a few rows of a longer list. No link leads to its export, which would look complete. */
    public static <T> DeskList<T> excerpt(String name, List<T> rows) {
        DeskList<T> list = unlessEmpty(name, rows);
        list.excerpt = true;
        return list;
    }

    /** A short list that depends on a filter. If the source refuses, the list is empty and its filter bar says why. */
    public static <T> DeskList<T> filtered(String name, Form form, Supplier<List<T>> source) {
        Optional<List<T>> rows = form.attempt(source);
        // An export asks a source that has refused again, so that it answers with the refusal and not an empty file.
        return new DeskList<>(name, Page.whole(rows.orElse(List.of())), false, () -> rows.orElseGet(source).stream());
    }

    /** As {@link #filtered}, for a list of any length. The request says which page to show, so a page has only one. */
    public static <T> DeskList<T> paged(String name, Form form, Function<Paging, Page<T>> source) {
        Position asked = form.as(Position.class);
        boolean oldestFirst = asked.order().equals("ascending");
        Page<T> page = form.attempt(() -> source.apply(new Paging(asked.cursor(), PAGE_SIZE, oldestFirst)))
                .orElse(Page.whole(List.of()));
        return new DeskList<>(name, page, true, () -> pageByPage(source, oldestFirst));
    }

    /** Adds a column to the export, headed by one of the back office's {@link Words}. */
    public DeskList<T> column(String word, Getter<T> value) {
        columns.add(new Column<>(Words.of(word), value));
        return this;
    }

    public String name() {
        return name;
    }

    /** The rows that the page shows. */
    public Page<T> page() {
        return page;
    }

    public boolean isEmpty() {
        return page.items().isEmpty();
    }

    public boolean isPaged() {
        return paged;
    }

    public boolean isShown() {
        return !(hiddenIfEmpty && isEmpty());
    }

    public boolean offersExport() {
        return !excerpt && !isEmpty();
    }

    List<Column<T>> columns() {
        return columns;
    }

    /** The first page is read at once, so a refusal comes before anything is sent. */
    Stream<T> everyRow() {
        try {
            return everyRow.get();
        } catch (FieldRefusal unreadable) {
            throw new Refusal("INVALID_REQUEST", "backoffice.badFilter");
        }
    }

    private static <T> Stream<T> pageByPage(Function<Paging, Page<T>> source, boolean oldestFirst) {
        var first = new Paging(null, Paging.LARGEST_SIZE, oldestFirst);
        return Stream.iterate(
                        Optional.of(source.apply(first)),
                        Optional::isPresent,
                        read -> read.map(Page::next).map(next -> source.apply(first.after(next))))
                .flatMap(read -> read.orElseThrow().items().stream());
    }
}
