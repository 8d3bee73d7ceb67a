package io.kitahama.ledger;

/** The reference of a movement that a trade caused, such as {@code trade/17/fee}. */
public final class TradeReference {

    public static final String PREFIX = "trade/";

    private TradeReference() {}

    /** Names one of the trade's movements. */
    public static String of(long tradeId, String part) {
        return PREFIX + tradeId + "/" + part;
    }

    static long tradeIdIn(String reference) {
        return Long.parseLong(reference.substring(PREFIX.length(), reference.lastIndexOf('/')));
    }
}
