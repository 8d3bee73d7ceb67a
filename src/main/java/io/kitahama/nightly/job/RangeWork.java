package io.kitahama.nightly.job;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.nightly.runs.RunStore;
import io.kitahama.platform.Failures;
import java.time.LocalDate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.transaction.TransactionException;

/**
 * One step over one range of accounts, chunk by chunk. A chunk that fails is halved until the account at fault stands
 * alone and becomes an exception. Trouble with the database, or with too many accounts, fails the step instead.
 */
public final class RangeWork {

    private static final Logger LOG = LoggerFactory.getLogger(RangeWork.class);
    private static final AccountRange NOBODY = new AccountRange(0, 0);
    private static final int MOST_LEFT_OUT = 100;
    private static final int TRIES_AGAINST_A_DEADLOCK = 3;
    private static final int LONGEST_CAUSE = 500;

    private final NightlyStep step;
    private final LocalDate day;
    private final RunStore store;
    private int leftOut;

    public RangeWork(NightlyStep step, LocalDate day, RunStore store) {
        this.step = step;
        this.day = day;
        this.store = store;
    }

    /** Returns the rows written. */
    public long over(AccountRange range, int chunkSize) {
        long rows = 0;
        for (long first = range.first(); first <= range.last(); first += chunkSize) {
            rows += isolating(new AccountRange(first, Math.min(range.last(), first + chunkSize - 1)));
        }
        return rows;
    }

    private long isolating(AccountRange range) {
        try {
            return retrying(range);
        } catch (RuntimeException failure) {
            if (Failures.isTemporary(failure) || failure instanceof TransactionException) {
                throw failure;
            }
            if (range.first() == range.last()) {
                leaveOut(new AccountId(range.first()), failure);
                return 0;
            }
            long middle = range.first() + (range.last() - range.first()) / 2;
            return isolating(new AccountRange(range.first(), middle))
                    + isolating(new AccountRange(middle + 1, range.last()));
        }
    }

    private long retrying(AccountRange range) {
        for (int tries = 1; ; tries++) {
            try {
                return step.work().applyAsLong(day, range);
            } catch (ConcurrencyFailureException deadlock) {
                if (tries == TRIES_AGAINST_A_DEADLOCK) {
                    throw deadlock;
                }
            }
        }
    }

    private void leaveOut(AccountId account, RuntimeException failure) {
        // If the step also fails for an empty range, no account is at fault, and this throws.
        retrying(NOBODY);
        if (++leftOut > MOST_LEFT_OUT) {
            throw new IllegalStateException(
                    "Step " + step.name() + " fails for more than " + MOST_LEFT_OUT + " accounts: " + failure, failure);
        }
        LOG.error("Step {} of {} leaves out account {}", step.name(), day, account, failure);
        store.leaveOut(day, step.name(), account, cause(failure));
    }

    private static Message cause(RuntimeException failure) {
        if (failure instanceof Refusal refusal) {
            return refusal.reason();
        }
        String cause = NestedExceptionUtils.getMostSpecificCause(failure).toString();
        return Message.verbatim(cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE)));
    }
}
