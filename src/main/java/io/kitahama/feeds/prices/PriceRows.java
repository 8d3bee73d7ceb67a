package io.kitahama.feeds.prices;

import io.kitahama.core.BadFile;
import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.feeds.span.PeriodCodes;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.Column;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Row;
import io.kitahama.tabular.Table;
import io.kitahama.tabular.Typed;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The prices and issue codes in one settlement-price file, checked row by row. */
public final class PriceRows {

    /** Ten times the longest list of the rulebook's products so far. */
    static final int MOST_PRICES = 200_000;

    private static final int MOST_DAYS = 36_500;
    private static final int MOST_VOLATILITY = 10_000;
    private static final int MOST_RATE = 100;
    private static final int DATE_DIGITS = 6;

    /** A whole listing has more calls than this; a table made by hand may have calls alone. */
    private static final int FEWEST_LISTED_CALLS = 50;

    // The exchange's headings, and the plain ones.
    private static final Column NAME = Column.required("series", "Issue Name", "銘柄名称", "銘柄名", "銘柄");
    private static final Column PRICE =
            Column.required("settlement_price", "settlement", "price", "清算価格", "清算値段", "清算値");
    private static final Column ISSUE_CODE = Column.optional("issue_code", "銘柄コード");
    private static final Column RIGHT = Column.optional("Put/Call", "PUT/CAL");
    private static final Column MONTH = Column.optional("Contract Month", "限月");
    private static final Column STRIKE = Column.optional("Strike Price", "権利行使価格");
    private static final Column THEORETICAL = Column.optional("theoretical_price", "理論価格");
    private static final Column UNDERLYING = Column.optional("underlying_price", "原資産価格");
    private static final Column VOLATILITY = Column.optional("volatility", "ボラティリティ");
    private static final Column RATE = Column.optional("rate", "Interest Rate", "金利");
    private static final Column DAYS = Column.optional("days_left", "days", "Days until Maturity", "残日数");
    private static final Column DATE = Column.optional("date", "trading_day", "日付", "取引日");

    private static final Table TABLE = Table.of(
            NAME, PRICE, RIGHT, MONTH, STRIKE, THEORETICAL, UNDERLYING, VOLATILITY, RATE, DAYS, DATE, ISSUE_CODE);

    private final Rulebook rulebook;
    private final Map<String, Product> byPrefix = new HashMap<>();
    private final Map<String, ContractPeriod> periods = new HashMap<>();
    private final Map<String, LocalDate> lastTradingDays = new HashMap<>();
    private final Map<Series, Long> lines = new HashMap<>();
    private final List<SettlementPrice> prices = new ArrayList<>();
    private final Map<Series, String> issueCodes = new HashMap<>();
    private final PriceDay day;
    private boolean endsInAnIssue;

    private PriceRows(Rulebook rulebook) {
        this.rulebook = rulebook;
        day = new PriceDay(rulebook);
        for (Product product : rulebook.products()) {
            product.priceFilePrefixes().forEach(prefix -> byPrefix.put(prefix, product));
        }
    }

    public static PriceRows read(InputFile file, Rulebook rulebook) {
        PriceRows rows = new PriceRows(rulebook);
        TABLE.read(file, rows::add);
        if (rows.prices.isEmpty()) {
            throw new BadFile(file.name(), Message.of("feeds.prices.none"));
        }
        rows.refuseIfCutOff(file.name());
        return rows;
    }

    public List<SettlementPrice> prices() {
        return prices;
    }

    public Map<Series, String> issueCodes() {
        return issueCodes;
    }

    public Optional<LocalDate> day() {
        return day.shown();
    }

    private void add(Row row) {
        String name = Typed.code(row.text(NAME));
        endsInAnIssue = false;
        if (name.indexOf(':') >= 0 || !(row.has(MONTH) || name.indexOf('_') >= 0)) {
            Series series = row.series(NAME);
            Product product = rulebook.product(series);
            add(row, series, product.expiry(series.period()).lastTradingDay());
            return;
        }
        int prefixEnd = name.indexOf('_', name.indexOf('_') + 1) + 1;
        Product product = byPrefix.get(name.substring(0, prefixEnd));
        if (product != null) {
            addIssue(row, product, name, prefixEnd);
            endsInAnIssue = true;
        }
    }

    /** An issue name is like {@code PUT_225_250508_30000}: the prefix, the last trading day and the strike. */
    private void addIssue(Row row, Product product, String name, int prefixEnd) {
        if (name.length() < prefixEnd + DATE_DIGITS) {
            throw row.bad(Message.of("feeds.prices.name", name));
        }
        LocalDate lastTradingDay = lastTradingDays.computeIfAbsent(
                name.substring(prefixEnd, prefixEnd + DATE_DIGITS), digits -> PeriodCodes.day("20" + digits));
        ContractPeriod period = periods.computeIfAbsent(row.text(MONTH), PriceRows::period);
        if (product.isFuture()) {
            add(row, Series.future(product.code(), period), lastTradingDay);
            return;
        }
        Right right = name.startsWith("P") ? Right.PUT : Right.CALL;
        Series series = Series.option(product.code(), period, right, row.price(STRIKE));
        boolean otherRight = row.has(RIGHT)
                && Typed.code(row.text(RIGHT)).startsWith(right.opposite().letter());
        if (otherRight || !name.endsWith("_" + series.strike())) {
            throw row.bad(Message.of("feeds.prices.name", name));
        }
        add(row, series, lastTradingDay);
    }

    private static ContractPeriod period(String cell) {
        String code = Typed.code(cell);
        return code.matches("\\d{6}") ? PeriodCodes.period(code) : ContractPeriod.of(Typed.date(code));
    }

    private void add(Row row, Series series, LocalDate lastTradingDay) {
        if (!row.has(PRICE)) {
            throw row.bad(Message.of("feeds.prices.missing", series));
        }
        Price price = row.price(PRICE);
        if (series.isFuture() ? !price.isPositive() : price.isBelow(Price.ZERO)) {
            throw row.bad(Message.of("feeds.prices.negative", series, price));
        }
        Long earlier = lines.putIfAbsent(series, row.line());
        if (earlier != null) {
            throw row.bad(Message.of("feeds.prices.twice", series, earlier.toString()));
        }
        if (prices.size() == MOST_PRICES) {
            throw row.bad(Message.of("feeds.prices.many", MOST_PRICES));
        }
        var settlement = new SettlementPrice(
                series,
                price,
                row.has(THEORETICAL) ? row.price(THEORETICAL) : null,
                row.has(UNDERLYING) ? row.price(UNDERLYING) : null,
                fraction(row, series, VOLATILITY, 0, MOST_VOLATILITY),
                fraction(row, series, RATE, -MOST_RATE, MOST_RATE),
                row.has(DAYS) ? (int) row.whole(DAYS, 0, MOST_DAYS) : null,
                lastTradingDay);
        prices.add(settlement);
        if (row.has(ISSUE_CODE)) {
            issueCodes.put(series, Typed.code(row.text(ISSUE_CODE)));
        }
        day.note(row, settlement, row.optional(DATE, row::date));
    }

    private static @Nullable Double fraction(Row row, Series series, Column column, int least, int most) {
        if (!row.has(column)) {
            return null;
        }
        BigDecimal percent = row.decimal(column);
        if (percent.doubleValue() < least || percent.doubleValue() > most) {
            throw row.bad(Message.of("feeds.prices.range", column.name(), series, percent.toString(), least, most));
        }
        return percent.movePointLeft(2).doubleValue();
    }

    /** The exchange lists a put for every call, and after all the calls. */
    private void refuseIfCutOff(String file) {
        Series last = prices.get(prices.size() - 1).series();
        if (!endsInAnIssue || last.isFuture()) {
            return;
        }
        long calls = count(last.product(), Right.CALL);
        long puts = count(last.product(), Right.PUT);
        if (calls >= FEWEST_LISTED_CALLS && puts < calls) {
            throw new BadFile(file, Message.of("feeds.prices.cutOff", last.product(), calls, puts));
        }
    }

    private long count(String product, Right right) {
        return prices.stream()
                .map(SettlementPrice::series)
                .filter(series -> series.product().equals(product) && series.right() == right)
                .count();
    }
}
