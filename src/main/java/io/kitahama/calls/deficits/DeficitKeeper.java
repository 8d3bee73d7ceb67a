package io.kitahama.calls.deficits;

import io.kitahama.accounts.Accounts;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.arrears.CallNotices;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.CashSettled;
import io.kitahama.margin.Transfer;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Keeps the unpaid deficits of locked accounts equal to what their margin cash is below zero. */
@Component
@RequiredArgsConstructor
public class DeficitKeeper {

    private final Clock clock;
    private final RulesInForce rules;
    private final Accounts accounts;
    private final DeficitRepository deficits;
    private final DeficitStore store;
    private final CallNotices notices;

    /** A fall below zero is a new deficit with that deadline, and a rise pays old ones. */
    public void review(CashSettled settled, Instant dueAt) {
        List<Deficit> unpaid =
                store.unpaid(settled.balances().stream().map(Cash::account).toList());
        Map<AccountId, Money> known =
                unpaid.stream().collect(Collectors.toMap(Deficit::account, Deficit::outstanding, Money::plus));
        Map<AccountId, Money> arisen = new TreeMap<>();
        Map<AccountId, Money> paidIn = new HashMap<>();
        for (Cash cash : settled.balances()) {
            Money more =
                    cash.marginCash().negated().atLeastZero().minus(known.getOrDefault(cash.account(), Money.ZERO));
            if (more.isPositive()) {
                arisen.put(cash.account(), more);
            } else if (more.isNegative()) {
                paidIn.put(cash.account(), more.negated());
            }
        }
        payOldestFirst(unpaid, paidIn);
        // The firm's own account owes the firm nothing.
        accounts.houseAmong(arisen.keySet()).forEach(arisen::remove);
        if (!arisen.isEmpty()) {
            notices.deficits("DEFICIT", store.raise(settled.valueDate(), arisen, dueAt));
        }
    }

    @EventListener
    void pay(Transfer transfer) {
        if (transfer.direction() == Transfer.Direction.TO_MARGIN) {
            payOldestFirst(store.unpaid(List.of(transfer.account())), Map.of(transfer.account(), transfer.amount()));
        }
    }

    /** The first cut-off after that instant. */
    public Instant nextCutOff(Instant after) {
        Rulebook rulebook = rules.current();
        return rulebook.transferCutOff(rulebook.valueDate(after.plusSeconds(1)));
    }

    private void payOldestFirst(List<Deficit> unpaid, Map<AccountId, Money> paidIn) {
        List<Long> ids = unpaid.stream()
                .filter(deficit -> paidIn.containsKey(deficit.account()))
                .map(Deficit::id)
                .toList();
        if (ids.isEmpty()) {
            return;
        }
        Map<AccountId, Money> left = new HashMap<>(paidIn);
        List<CashDeficit> owed = deficits.findByIdInOrderById(ids);
        for (CashDeficit deficit : owed) {
            left.computeIfPresent(
                    deficit.view().account(), (account, money) -> deficit.payFrom(money, clock.instant()));
        }
        store.release(owed);
    }
}
