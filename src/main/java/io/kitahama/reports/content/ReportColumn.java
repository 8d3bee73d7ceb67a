package io.kitahama.reports.content;

/** A column of a report. Its type says how a stored cell is shown. */
public enum ReportColumn {
    TRADE_ID(Type.TEXT),
    EXECUTED_AT(Type.TEXT),
    PRODUCT(Type.PRODUCT),
    MONTH(Type.TEXT),
    RIGHT(Type.TERM),
    STRIKE(Type.NUMBER),
    SIDE(Type.TERM),
    EFFECT(Type.TERM),
    ORIGIN(Type.TERM),
    QUANTITY(Type.NUMBER),
    ARISEN_QUANTITY(Type.NUMBER),
    PRICE(Type.NUMBER),
    PREMIUM(Type.MONEY),
    FUTURES_RESULT(Type.MONEY),
    FEE(Type.MONEY),
    NET_CASH(Type.MONEY),
    VALUE_DATE(Type.TEXT),
    REVERSES(Type.TEXT),
    TRADING_DAY(Type.TEXT),
    LAST_TRADING_DAY(Type.TEXT),
    EXERCISE_ENDS(Type.TEXT),
    SETTLEMENT_PRICE(Type.NUMBER),
    UNREALISED(Type.MONEY),
    ITEM(Type.TERM),
    DEPOSIT(Type.MONEY),
    MARGIN_CASH(Type.MONEY),
    UNSETTLED(Type.MONEY),
    AMOUNT(Type.MONEY),
    CLOSED_QUANTITY(Type.NUMBER),
    REALISED(Type.MONEY),
    ACCOUNT(Type.TEXT),
    HOLDER(Type.TEXT),
    THRESHOLD(Type.NUMBER),
    CATEGORY(Type.CATEGORY),
    SOLD(Type.NUMBER),
    SOLD_VALUE(Type.MONEY),
    BOUGHT(Type.NUMBER),
    BOUGHT_VALUE(Type.MONEY);

    public enum Type {
        TEXT,
        /** A constant's name, shown in the reader's language. */
        TERM,
        PRODUCT,
        CATEGORY,
        NUMBER,
        /** In minor units. */
        MONEY
    }

    private final Type type;

    ReportColumn(Type type) {
        this.type = type;
    }

    public Type type() {
        return type;
    }

    public boolean isNumeric() {
        return type == Type.NUMBER || type == Type.MONEY;
    }
}
