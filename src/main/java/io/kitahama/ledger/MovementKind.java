package io.kitahama.ledger;

/** Why money moved. A reversal has the kind of the movement that it undoes. */
public enum MovementKind {
    PAY_IN,
    PAY_OUT,
    OPENING_BALANCE,
    FUND_SWEEP,
    FUND_REDEMPTION,
    /** The customer's own transfer between deposit and margin (振替). */
    TRANSFER,
    /** The broker took an unpaid deficit from the deposit. */
    DEFICIT_SWEEP,
    /** The firm gave up a debt. */
    WRITE_OFF,
    PREMIUM,
    FUTURES_RESULT,
    EXERCISE,
    ASSIGNMENT,
    FEE,
    /** Another cost that staff charged to the customer. */
    CHARGE,
    /** Unsettled cash reached its value date (受渡). */
    SETTLEMENT,
    /** The firm paid for forced trades that its own mistake caused. */
    COMPENSATION
}
