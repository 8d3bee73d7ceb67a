package io.kitahama.reports.content;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The columns of a report's table. Issued documents name their layout and store only cells, so a layout never
 * changes: other columns take a new constant.
 */
public enum Layout {
    TRADES(
            true,
            "TRADE_ID EXECUTED_AT PRODUCT MONTH RIGHT STRIKE SIDE EFFECT ORIGIN QUANTITY PRICE PREMIUM"
                    + " FUTURES_RESULT FEE NET_CASH VALUE_DATE REVERSES"),
    LOTS(
            true,
            "PRODUCT MONTH RIGHT STRIKE SIDE QUANTITY ARISEN_QUANTITY PRICE TRADING_DAY LAST_TRADING_DAY"
                    + " EXERCISE_ENDS SETTLEMENT_PRICE UNREALISED"),
    CASH(false, "ITEM DEPOSIT MARGIN_CASH UNSETTLED"),
    YEAR(false, "ITEM AMOUNT"),
    GAINS(true, "PRODUCT MONTH RIGHT STRIKE CLOSED_QUANTITY REALISED"),
    LARGE_POSITIONS(false, "ACCOUNT HOLDER PRODUCT MONTH SIDE QUANTITY THRESHOLD"),
    CATEGORIES(false, "PRODUCT CATEGORY SOLD SOLD_VALUE BOUGHT BOUGHT_VALUE");

    private final boolean totalled;
    private final String fields;

    Layout(boolean totalled, String fields) {
        this.totalled = totalled;
        this.fields = fields;
    }

    /** Whether a last line adds up its amounts. */
    public boolean isTotalled() {
        return totalled;
    }

    public List<ReportColumn> fields() {
        return Pattern.compile(" ")
                .splitAsStream(fields)
                .map(ReportColumn::valueOf)
                .toList();
    }
}
