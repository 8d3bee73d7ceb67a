package io.kitahama.accounts;

/** Whether the firm is closing an account's positions by force. Until that ends, nothing is opened or taken out. */
public enum Liquidating {
    NO,
    /** The customer may place no order at all, since a closing one would reserve lots that the firm has to close. */
    YES,
    /** Staff hold the firm back, so the customer may close positions again. */
    PAUSED
}
