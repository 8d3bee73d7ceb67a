package io.kitahama.accounts;

/**
 * A port: something that a higher module may hold against an account, such as a margin call. Nearly all accounts have
 * none, so an opening order asks about every kind in the query that reads its account's standing.
 */
public interface Encumbrance {
    /** SQL that is true if the account {@code customer.account_id} has any. */
    String condition();
}
