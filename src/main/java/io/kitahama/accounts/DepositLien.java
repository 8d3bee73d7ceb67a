package io.kitahama.accounts;

import io.kitahama.core.Money;
import io.kitahama.ledger.Cash;

/** A port: the broker takes unpaid debts from the deposit, so that much of it cannot be paid out. */
public interface DepositLien {

    /** What the account owes, or is about to. It is asked under the lock that gave this cash. */
    Money on(Cash cash);
}
