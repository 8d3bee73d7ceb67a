package io.kitahama.expiry;

import io.kitahama.access.Approvals;
import io.kitahama.calls.PendingCorrection;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.SqCorrected;
import io.kitahama.market.SqValues;
import io.kitahama.positions.Holding;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * What an SQ value comes to in cash, before fees, whether or not its day has been booked. Every option in the money is
 * taken to be exercised, and to be assigned unless a draw has passed it over.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class FinalSettlements implements PendingCorrection {

    private final RulesInForce rules;
    private final ExpiringSeries expiring;
    private final SqValues values;
    private final Approvals approvals;
    private final Positions positions;

    /** For each account that holds anything that the value settles; negative where the account pays. */
    public Map<AccountId, Money> at(String underlying, LocalDate day, Price value) {
        return cash(held(underlying, day, List.of()), value);
    }

    /** Those of the accounts that do better by the new value. */
    public Set<AccountId> gainers(SqCorrected change, Collection<AccountId> accounts) {
        List<Holding> held = accounts.isEmpty() ? List.of() : held(change.underlying(), change.date(), accounts);
        Map<AccountId, Money> gains = cash(held, change.now());
        cash(held, change.was()).forEach((account, before) -> gains.merge(account, before, Money::minus));
        gains.values().removeIf(gain -> !gain.isPositive());
        return gains.keySet();
    }

    @Override
    public Collection<AccountId> mayRelieve(Collection<AccountId> accounts) {
        Set<AccountId> relieved = new HashSet<>();
        for (SqValues.Entry entry : approvals.pending(SqValues.Entry.class)) {
            values.find(entry.underlying(), entry.date())
                    .map(was -> new SqCorrected(entry.underlying(), entry.date(), was, entry.value()))
                    .ifPresent(change -> relieved.addAll(gainers(change, accounts)));
        }
        return relieved;
    }

    /** @param accounts none for all */
    private List<Holding> held(String underlying, LocalDate day, Collection<AccountId> accounts) {
        Rulebook rulebook = rules.current();
        List<Series> settled = expiring.on(day).stream()
                .filter(series ->
                        rulebook.product(series).underlying().equals(underlying) && rulebook.endsInCash(series))
                .toList();
        return positions.heldIntoExpiry(day, settled, accounts);
    }

    private Map<AccountId, Money> cash(List<Holding> held, Price value) {
        Rulebook rulebook = rules.current();
        Map<AccountId, Money> cash = new HashMap<>();
        for (Holding holding : held) {
            Series series = holding.series();
            Price points = series.isFuture()
                    ? value.minus(holding.price())
                    : series.exerciseValue(value).max(Price.ZERO);
            cash.merge(holding.account(), rulebook.product(series).sqValue(points, holding.quantity()), Money::plus);
        }
        return cash;
    }
}
