package io.kitahama.calls;

import io.kitahama.core.AccountId;
import java.util.Collection;

/** A port: a correction that has been asked for, or has yet to reach every account. Liquidation waits for it a while. */
public interface PendingCorrection {

    /** Those of the accounts whose calls it may lower. Cheap while there is no such correction. */
    Collection<AccountId> mayRelieve(Collection<AccountId> accounts);

    /** Whether two people stand behind it. What one person has asked for is not waited for as long. */
    default boolean isApproved() {
        return false;
    }
}
