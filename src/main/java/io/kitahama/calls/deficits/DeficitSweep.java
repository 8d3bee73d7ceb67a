package io.kitahama.calls.deficits;

import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.OpeningBarred;
import io.kitahama.calls.arrears.CallNotices;
import io.kitahama.calls.demands.CallPayments;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.Ledger;
import io.kitahama.margin.Transfer;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.TimedWork;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** At the cut-off, takes unpaid deficits from the deposit. What is left is a debt, and is tried at every cut-off. */
@Component
@Order(50)
@RequiredArgsConstructor
public class DeficitSweep implements TimedWork {

    private static final Logger LOG = LoggerFactory.getLogger(DeficitSweep.class);

    private final Transactions transactions;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final SecuritiesAccounts securities;
    private final CallNotices notices;
    private final ApplicationEventPublisher events;
    private final Clock clock;
    private final DeficitRepository deficits;
    private final DeficitStore store;
    private final DeficitKeeper keeper;
    private final CallPayments payments;

    @Override
    public Optional<Instant> nextDue(Instant after) {
        return store.nextSweep(after);
    }

    @Override
    public void runDue(Instant now) {
        List<Deficit> due = deficits.findBySweepAtLessThanEqual(now).stream()
                .sorted(Comparator.comparing(Deficit::id))
                .toList();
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
        if (deficits.claimSweep(found.id(), now, keeper.nextCutOff(now)) == 0) {
            return;
        }
        CashDeficit deficit = deficits.get(found.id());
        // The deposit of an account that has been closed lies in the reserve fund.
        Money held = securities
                .find(account)
                .map(summary -> summary.deposit().plus(summary.reserveFund()))
                .orElse(Money.ZERO);
        take(deficit, held.min(deficit.outstanding()), now);
    }

    /**
     * A correction has put that much back into a locked account's deposit. It meets the account's other debts as it would
     * have at their cut-offs.
     */
    public void sweepReturned(AccountId account, Money returned) {
        Money left = returned;
        for (Deficit debt : store.unpaid(List.of(account))) {
            Money taken = left.min(debt.outstanding());
            if (debt.status() == Deficit.Status.DEBT && taken.isPositive()) {
                CashDeficit deficit = deficits.get(debt.id());
                take(deficit, taken, debt.dueAt());
                store.release(List.of(deficit));
                left = left.minus(taken);
            }
        }
    }

    /** The money reaches margin like a transfer, so it counts toward a call that stands on the same loss. */
    private void take(CashDeficit deficit, Money amount, Instant cutOff) {
        Deficit before = deficit.view();
        if (amount.isPositive()) {
            LocalDate day = rules.current().tradingDay(cutOff);
            securities.move(DeficitCover.sweep(before, amount, day));
            payments.pay(new Transfer(before.account(), Transfer.Direction.TO_MARGIN, amount, day));
        }
        deficit.sweep(amount, clock.instant());
        Deficit after = deficit.view();
        if (after.equals(before)) {
            return;
        }
        boolean debt = after.status() == Deficit.Status.DEBT;
        notices.deficits(debt ? "DEBT" : "DEFICIT_SWEPT", List.of(after));
        if (debt) {
            events.publishEvent(new OpeningBarred(List.of(after.account())));
        }
    }
}
