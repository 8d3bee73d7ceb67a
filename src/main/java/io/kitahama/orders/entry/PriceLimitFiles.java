package io.kitahama.orders.entry;

import io.kitahama.access.Actor;
import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.market.FileKind;
import io.kitahama.market.FileKind.Reading;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.StoredFile;
import io.kitahama.orders.entry.PriceLimitStore.Widths;
import io.kitahama.tabular.Column;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Row;
import io.kitahama.tabular.Table;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** The widths of price limits that the exchange publishes each quarter. The file's date is their first trading day. */
@Component
@RequiredArgsConstructor
class PriceLimitFiles implements FileKind {

    private static final Column PRODUCT = Column.required("product", "商品");
    private static final Column BASE_FROM = Column.required("base_from", "基準値段");
    private static final Column NORMAL = Column.required("normal", "通常時");
    private static final Column FIRST = Column.required("first", "第一次拡大時");
    private static final Column SECOND = Column.required("second", "第二次拡大時");
    private static final Table TABLE = Table.of(PRODUCT, BASE_FROM, NORMAL, FIRST, SECOND);

    private record Band(String product, Price baseFrom) {}

    private final RulesInForce rules;
    private final PriceLimitStore limits;

    @Override
    public String name() {
        return "price-limits";
    }

    @Override
    public Reading read(InputFile file, LocalDate date) {
        Set<Band> bands = new HashSet<>();
        List<Widths> rows = TABLE.list(file, row -> widths(row, date, bands));
        if (rows.isEmpty() || !rows.stream().allMatch(row -> bands.contains(new Band(row.product(), Price.ZERO)))) {
            throw new BadFile(file.name(), Message.of("orders.limitFile.fromZero"));
        }
        return new Reading() {
            @Override
            public List<Message> changes() {
                return rows.stream().map(PriceLimitFiles::describe).toList();
            }

            @Override
            public OptionalLong apply(StoredFile stored, Actor loader) {
                limits.load(stored, rows);
                return OptionalLong.empty();
            }
        };
    }

    private Widths widths(Row row, LocalDate date, Set<Band> seen) {
        String product = rules.current().product(row.code(PRODUCT)).code();
        var widths = new Widths(product, row.price(BASE_FROM), row.price(NORMAL), row.price(FIRST), row.price(SECOND));
        if (widths.baseFrom().isBelow(Price.ZERO)
                || !widths.normal().isPositive()
                || widths.first().isBelow(widths.normal())
                || widths.second().isBelow(widths.first())) {
            throw row.bad(Message.of("orders.limitFile.widths"));
        }
        // It also catches 1.500 written for 1,500.
        Price tick = rules.current().product(product).ticks(date).smallest();
        if (Stream.of(widths.normal(), widths.first(), widths.second())
                .anyMatch(width -> width.value().remainder(tick.value()).signum() != 0)) {
            throw row.bad(Message.of("orders.limitFile.tick", tick.toString()));
        }
        if (!seen.add(new Band(product, widths.baseFrom()))) {
            throw row.bad(Message.of(
                    "orders.limitFile.twice", product, widths.baseFrom().toString()));
        }
        return widths;
    }

    private static Message describe(Widths row) {
        return Message.of(
                "orders.limitFile.change",
                row.product(),
                row.baseFrom().toString(),
                row.normal().toString(),
                row.first().toString(),
                row.second().toString());
    }
}
