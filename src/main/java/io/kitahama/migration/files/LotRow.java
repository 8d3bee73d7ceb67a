package io.kitahama.migration.files;

import io.kitahama.accounts.AccountKind;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.Snapshot;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.Column;
import io.kitahama.tabular.Columns;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Row;
import io.kitahama.tabular.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One line of the lots' file. */
public record LotRow(
        long line,
        String customer,
        Series series,
        PositionSide side,
        long quantity,
        Price price,
        Money openingFee,
        LocalDate tradingDay,
        Instant openedAt) {

    public Trade trade(AccountId account) {
        return new Trade(
                account,
                series,
                side.openedBy(),
                Effect.OPEN,
                quantity,
                price,
                openingFee,
                Origin.IMPORT,
                tradingDay,
                tradingDay,
                openedAt,
                "import/" + line);
    }

    /**
     * Reads lots, and refuses one that could not be open today.
     *
     * @param lastPrices null before the first price file, when strikes cannot be checked
     */
    public record Reader(
            Rulebook rulebook, LocalDate today, @Nullable Snapshot lastPrices, Map<String, CustomerRow> customers) {

        private static final long LARGEST_LOT = 1_000_000;
        private static final Column SIDE = Column.required("side", "売買", "建区分");
        private static final Column PRICE = Column.required("price", "建単価", "建値");
        private static final Column TRADING_DAY = Column.required("trading_day", "取引日", "建日");
        private static final Column OPENED = Column.optional("opened", "約定日時");
        private static final Column OPENING_FEE = Column.optional("opening_fee", "新規手数料");
        private static final Table TABLE = Table.of(
                CustomerRow.NUMBER, Columns.SERIES, SIDE, Columns.QUANTITY, PRICE, TRADING_DAY, OPENED, OPENING_FEE);
        private static final CellChoices<PositionSide> SIDES = CellChoices.of(
                        PositionSide.LONG, "long", "buy", "買", "買建")
                .or(PositionSide.SHORT, "short", "sell", "売", "売建");

        public List<LotRow> read(InputFile file) {
            return TABLE.list(file, this::lot);
        }

        private LotRow lot(Row row) {
            String number = row.code(CustomerRow.NUMBER);
            CustomerRow customer = customers.get(number);
            if (customer == null) {
                throw row.bad(Message.of("migration.lot.customer", number));
            }
            Series series = series(row);
            PositionSide side = row.parse(SIDE, SIDES::named);
            if (customer.kind() == AccountKind.LONG_OPTIONS_ONLY && (series.isFuture() || side == PositionSide.SHORT)) {
                throw row.bad(Message.of("migration.lot.kind", number));
            }
            Price price = new Price(row.amount(PRICE));
            // An option that came by transfer has a price of zero.
            if (price.isBelow(Price.ZERO) || (series.isFuture() && !price.isPositive())) {
                throw row.bad(Message.of("migration.lot.price", price.toString()));
            }
            LocalDate tradingDay = row.date(TRADING_DAY);
            if (tradingDay.isAfter(today) || !rulebook.calendar().isBusinessDay(tradingDay)) {
                throw row.bad(Message.of("migration.lot.day", tradingDay.toString(), today.toString()));
            }
            Instant openedAt = row.optional(OPENED, row::dateTime)
                    .map(time -> time.atZone(rulebook.zone()).toInstant())
                    .orElseGet(() -> rulebook.dayOpen(tradingDay));
            long quantity = row.whole(Columns.QUANTITY, 1, LARGEST_LOT);
            return new LotRow(
                    row.line(),
                    customer.number(),
                    series,
                    side,
                    quantity,
                    price,
                    heldFee(row, series),
                    tradingDay,
                    openedAt);
        }

        private Series series(Row row) {
            Series series = row.series(Columns.SERIES);
            LocalDate lastTradingDay = rulebook.expiry(series).lastTradingDay();
            if (lastTradingDay.isBefore(today)) {
                throw row.bad(Message.of("migration.lot.expired", series.toString(), lastTradingDay.toString()));
            }
            if (lastPrices != null && !lastPrices.risk().canPrice(series)) {
                throw row.bad(Message.of(
                        "migration.lot.unpriced",
                        series.toString(),
                        lastPrices.day().toString()));
            }
            return series;
        }

        private Money heldFee(Row row, Series series) {
            Money fee = row.optional(OPENING_FEE, row::amount)
                    .map(rulebook.denomination()::entered)
                    .orElse(Money.ZERO);
            if (fee.isNegative() || (series.isOption() && !fee.isZero())) {
                throw row.bad(Message.of("migration.lot.fee"));
            }
            return fee;
        }
    }
}
