package io.kitahama.ledger;

import io.kitahama.core.Money;
import io.kitahama.ledger.books.BalanceStore;
import io.kitahama.platform.Invariant;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;

/** Checks every module's {@link Invariant}s against the stored books. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Audit {

    /** One place where a rule does not hold. */
    public record Break(String rule, String detail) {}

    /**
     * What an audit found.
     *
     * @param trialBalance the sum of all books, which is zero if no money was made or lost
     * @param rules every rule that was checked
     */
    public record Report(Money trialBalance, List<String> rules, List<Break> breaks) {
        public boolean ok() {
            return trialBalance.isZero() && breaks.isEmpty();
        }
    }

    private final BalanceStore balances;
    private final ObjectProvider<Invariant> invariants;

    public Report run() {
        List<Break> breaks = invariants.stream()
                .flatMap(invariant ->
                        invariant.breaks().get().stream().map(detail -> new Break(invariant.rule(), detail)))
                .toList();
        return new Report(
                trialBalance(), invariants.stream().map(Invariant::rule).toList(), breaks);
    }

    public Money trialBalance() {
        return balances.trialBalance();
    }
}
