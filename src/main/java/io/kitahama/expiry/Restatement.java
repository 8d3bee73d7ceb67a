package io.kitahama.expiry;

import io.kitahama.core.AccountRange;
import java.time.LocalDate;
import java.util.function.Consumer;

/** A port: brings all that followed from a corrected day into line with it. */
public interface Restatement {

    /** Waits until no nightly run or other correction is at work, and keeps them out meanwhile. */
    void alone(Runnable work);

    /**
     * Does that day and every night since over, for all accounts.
     *
     * @param rebooking books that day's expiry anew for a range of accounts, in the caller's transaction
     */
    void from(LocalDate day, Consumer<AccountRange> rebooking);
}
