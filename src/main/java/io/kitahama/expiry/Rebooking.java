package io.kitahama.expiry;

import io.kitahama.calls.PendingCorrection;
import io.kitahama.core.AccountId;
import io.kitahama.market.SqCorrected;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Failures;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/**
 * Carries a corrected SQ value, notice or past price file through to every account, range by range. The request commits with the
 * correction and is deleted last, so work that is cut short is taken up again.
 */
@Service
public class Rebooking implements BackgroundWork, PendingCorrection {

    /** Each try begins a new revision of every night's figures, so one that cannot succeed must not spin. */
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMinutes(5);

    private record Request(LocalDate day, long count) {}

    private final Sql sql;
    private final ExpiringSeries expiring;
    private final ExpiryBooking booking;
    private final Installation installation;
    private final Transactions transactions;
    private final ObjectProvider<Restatement> restatement;
    private final Clock clock;
    private volatile Instant nextTry = Instant.MIN;

    Rebooking(
            Sql sql,
            ExpiringSeries expiring,
            ExpiryBooking booking,
            Installation installation,
            Transactions transactions,
            ObjectProvider<Restatement> restatement,
            Clock clock) {
        this.sql = sql;
        this.expiring = expiring;
        this.booking = booking;
        this.installation = installation;
        this.transactions = transactions;
        this.restatement = restatement;
        this.clock = clock;
    }

    /** A live server does the work in the background. Elsewhere it is done before the caller's request returns. */
    public void request(LocalDate exerciseDay) {
        sql.update(
                "insert into expiry_rebooking (exercise_day, requests) values (?, 1)"
                        + " on duplicate key update requests = requests + 1",
                exerciseDay);
        if (!installation.isLive()) {
            transactions.afterCommit(this::finish);
        }
    }

    /** The days whose corrections have not reached every account yet. */
    public List<LocalDate> unfinished() {
        return requests().stream().map(Request::day).toList();
    }

    @EventListener
    void correct(SqCorrected sq) {
        if (!expiring.fixedFor(sq.date()).isEmpty()) {
            request(sq.date());
        }
    }

    @Override
    public Collection<AccountId> mayRelieve(Collection<AccountId> accounts) {
        return requests().isEmpty() ? List.of() : accounts;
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
        if (!requests().isEmpty()) {
            restatement.getObject().alone(() -> requests().forEach(this::carryOut));
        }
    }

    private void carryOut(Request request) {
        restatement.getObject().from(request.day(), range -> booking.rebook(request.day(), range));
        sql.update(
                "delete from expiry_rebooking where exercise_day = ? and requests = ?", request.day(), request.count());
    }

    private List<Request> requests() {
        return sql.list(
                "select * from expiry_rebooking order by exercise_day",
                row -> new Request(row.date("exercise_day"), row.number("requests")));
    }
}
