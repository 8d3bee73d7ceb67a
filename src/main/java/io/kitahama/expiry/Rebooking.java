package io.kitahama.expiry;

import io.kitahama.calls.PendingCorrection;
import io.kitahama.core.AccountId;
import io.kitahama.expiry.booking.ExpiryStore;
import io.kitahama.expiry.booking.ExpiryStore.DayToRebook;
import io.kitahama.market.SqCorrected;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Failures;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/**
 * Carries a corrected SQ value, notice or past price file through to every account, range by range. The request commits
 * with the correction and is deleted last, so work that is cut short is taken up again.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Rebooking implements BackgroundWork, PendingCorrection {

    /** Each try begins a new revision of every night's figures, so one that cannot succeed must not spin. */
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMinutes(5);

    private final ExpiringSeries expiring;
    private final ExpiryBooking booking;
    private final Installation installation;
    private final Transactions transactions;
    private final ObjectProvider<Restatement> restatement;
    private final Clock clock;
    private final ExpiryStore store;
    private volatile Instant nextTry = Instant.MIN;

    /** A live server does the work in the background. Elsewhere it is done before the caller's request returns. */
    public void request(LocalDate exerciseDay) {
        store.requestRebooking(exerciseDay);
        if (!installation.isLive()) {
            transactions.afterCommit(this::finish);
        }
    }

    /** The days whose corrections have not reached every account yet. */
    public List<LocalDate> unfinished() {
        return store.daysToRebook().stream().map(DayToRebook::exerciseDay).toList();
    }

    @EventListener
    void correct(SqCorrected sq) {
        if (!expiring.fixedFor(sq.date()).isEmpty()) {
            request(sq.date());
        }
    }

    @Override
    public Collection<AccountId> mayRelieve(Collection<AccountId> accounts) {
        return store.daysToRebook().isEmpty() ? List.of() : accounts;
    }

    @Override
    public boolean isApproved() {
        return true;
    }

    @Override
    public void poll() {
        if (clock.instant().isBefore(nextTry)) {
            return;
        }
        try {
            finish();
        } catch (RuntimeException failure) {
            if (!Failures.isTemporary(failure)) {
                nextTry = clock.instant().plus(PAUSE_AFTER_FAILURE);
            }
            throw failure;
        }
    }

    /** Returns once every correction that has been approved is done. */
    public void finish() {
        if (!store.daysToRebook().isEmpty()) {
            restatement.getObject().alone(() -> store.daysToRebook().forEach(this::carryOut));
        }
    }

    private void carryOut(DayToRebook request) {
        restatement.getObject().from(request.exerciseDay(), range -> booking.rebook(request.exerciseDay(), range));
        store.rebooked(request);
    }
}
