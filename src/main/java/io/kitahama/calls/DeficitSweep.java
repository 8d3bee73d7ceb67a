package io.kitahama.calls;

import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.margin.Transfer;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Sql;
import io.kitahama.platform.TimedWork;
import io.kitahama.platform.Transactions;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** At the cut-off, takes unpaid deficits from the deposit. What is left is a debt, and is tried at every cut-off. */
@Component
@Order(50)
class DeficitSweep implements TimedWork {

    private static final Logger LOG = LoggerFactory.getLogger(DeficitSweep.class);

    private final Sql sql;
    private final Transactions transactions;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final SecuritiesAccounts securities;
    private final Deficits deficits;
    private final MarginCalls calls;
    private final CallNotices notices;
    private final ApplicationEventPublisher events;

    DeficitSweep(
            Sql sql,
            Transactions transactions,
            RulesInForce rules,
            Ledger ledger,
            SecuritiesAccounts securities,
            Deficits deficits,
            MarginCalls calls,
            CallNotices notices,
            ApplicationEventPublisher events) {
        this.sql = sql;
        this.transactions = transactions;
        this.rules = rules;
        this.ledger = ledger;
        this.securities = securities;
        this.deficits = deficits;
        this.calls = calls;
        this.notices = notices;
        this.events = events;
    }

    @Override
    public Optional<Instant> nextDue(Instant after) {
        String query = "select sweep_at from deficit where sweep_at > ? order by sweep_at limit 1";
        return sql.first(query, row -> row.instant("sweep_at"), after);
    }

    @Override
    public void runDue(Instant now) {
        List<Deficit> due = sql.list("select * from deficit where sweep_at <= ?", Deficit::read, now);
        due.sort(Comparator.comparing(Deficit::id));
        for (Deficit deficit : due) {
            try {
                transactions.run(() -> sweep(deficit, now));
            } catch (RuntimeException failure) {
                LOG.error("Deficit {} could not be swept, and will be tried again", deficit.id(), failure);
            }
        }
    }

    private void sweep(Deficit found, Instant now) {
        AccountId account = found.account();
        ledger.lock(account);
        String claim = "update deficit set sweep_at = ? where id = ? and sweep_at <= ?";
        if (sql.update(claim, deficits.nextCutOff(now), found.id(), now) == 0) {
            return;
        }
        Deficit before = deficits.get(found.id());
        // The deposit of an account that has been closed lies in the reserve fund.
        Money held = securities
                .find(account)
                .map(summary -> summary.deposit().plus(summary.reserveFund()))
                .orElse(Money.ZERO);
        Money taken = held.min(before.outstanding());
        if (taken.isPositive()) {
            take(before, taken, now);
        }
        record(before, taken);
    }

    /**
     * A correction has put that much back into a locked account's deposit. It meets the account's other debts as it would
     * have at their cut-offs.
     */
    void sweepReturned(AccountId account, Money returned) {
        Money left = returned;
        for (Deficit debt : deficits.unpaid(account)) {
            Money taken = left.min(debt.outstanding());
            if (debt.status() == Deficit.Status.DEBT && taken.isPositive()) {
                take(debt, taken, debt.dueAt());
                record(debt, taken);
                left = left.minus(taken);
            }
        }
    }

    private void record(Deficit before, Money taken) {
        Deficit after = before.afterSweeping(taken);
        if (after.equals(before)) {
            return;
        }
        deficits.save(after);
        boolean debt = after.status() == Deficit.Status.DEBT;
        notices.deficits(debt ? "DEBT" : "DEFICIT_SWEPT", List.of(after));
        if (debt) {
            events.publishEvent(new OpeningBarred(List.of(after.account())));
        }
    }

    /** The money reaches margin like a transfer, so it counts toward a call that stands on the same loss. */
    private void take(Deficit deficit, Money amount, Instant cutOff) {
        LocalDate day = rules.current().tradingDay(cutOff);
        String reference = "deficit/" + deficit.id() + "/" + UUID.randomUUID();
        securities.move(Movement.of(
                deficit.account(), MovementKind.DEFICIT_SWEEP, Book.DEPOSIT, Book.MARGIN, amount, day, reference));
        calls.pay(new Transfer(deficit.account(), Transfer.Direction.TO_MARGIN, amount, day));
    }
}
