package io.kitahama.ledger;

/** Where money can be. Each customer has the first four books; the rest are the firm's. */
public enum Book {
    /** The securities deposit (預り金). */
    DEPOSIT,
    /** The money reserve fund (MRF), into which an idle deposit is swept until a derivatives account opens. */
    RESERVE_FUND,
    /** Margin cash (証拠金). */
    MARGIN,
    /** What trades will pay or cost on their value date (翌日以降受渡額). */
    UNSETTLED,
    /** The world outside: what customers paid in and took out. */
    BANK,
    /** The clearing house, the other side of every premium, gain and loss. */
    CLEARING,
    /** The firm's income. */
    FEES,
    /** What the firm lost on debts that it wrote off. */
    BAD_DEBTS,
    /** What the firm paid customers for its own mistakes. */
    ERRORS;

    public boolean isCustomers() {
        return compareTo(UNSETTLED) <= 0;
    }
}
