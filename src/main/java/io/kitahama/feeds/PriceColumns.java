package io.kitahama.feeds;

import io.kitahama.tabular.Column;
import io.kitahama.tabular.Table;

/** The columns of a settlement-price file, under the exchange's headings and the plain ones. */
final class PriceColumns {

    static final Column NAME = Column.required("series", "Issue Name", "銘柄名称", "銘柄名", "銘柄");
    static final Column PRICE = Column.required("settlement_price", "settlement", "price", "清算価格", "清算値段", "清算値");
    static final Column ISSUE_CODE = Column.optional("issue_code", "銘柄コード");
    static final Column RIGHT = Column.optional("Put/Call", "PUT/CAL");
    static final Column MONTH = Column.optional("Contract Month", "限月");
    static final Column STRIKE = Column.optional("Strike Price", "権利行使価格");
    static final Column THEORETICAL = Column.optional("theoretical_price", "理論価格");
    static final Column UNDERLYING = Column.optional("underlying_price", "原資産価格");
    static final Column VOLATILITY = Column.optional("volatility", "ボラティリティ");
    static final Column RATE = Column.optional("rate", "Interest Rate", "金利");
    static final Column DAYS = Column.optional("days_left", "days", "Days until Maturity", "残日数");
    static final Column DATE = Column.optional("date", "trading_day", "日付", "取引日");

    static final Table TABLE = Table.of(
            NAME, PRICE, RIGHT, MONTH, STRIKE, THEORETICAL, UNDERLYING, VOLATILITY, RATE, DAYS, DATE, ISSUE_CODE);

    private PriceColumns() {}
}
