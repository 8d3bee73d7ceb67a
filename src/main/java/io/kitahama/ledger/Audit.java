package io.kitahama.ledger;

import io.kitahama.core.Money;
import io.kitahama.platform.Invariant;
import io.kitahama.platform.Sql;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;

/** Checks every module's {@link Invariant}s against the stored books. */
@Service
public class Audit {

    /** The customers' stored balances and the firm's books, which are kept only as entries. */
    private static final String TRIAL_BALANCE = """
            select sum(balance) from (
                select sum(deposit + reserve_fund + margin_cash + unsettled) as balance from ledger_account
                union all
                select -sum(%s + %s + %s + %s + %s) from ledger_entry) books""".formatted(
                    Balances.takenFrom(Book.BANK),
                    Balances.takenFrom(Book.CLEARING),
                    Balances.takenFrom(Book.FEES),
                    Balances.takenFrom(Book.BAD_DEBTS),
                    Balances.takenFrom(Book.ERRORS));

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

    private final Sql sql;
    private final ObjectProvider<Invariant> invariants;

    Audit(Sql sql, ObjectProvider<Invariant> invariants) {
        this.sql = sql;
        this.invariants = invariants;
    }

    public Report run() {
        List<Break> breaks = invariants.stream()
                .flatMap(invariant ->
                        invariant.breaks().get().stream().map(detail -> new Break(invariant.rule(), detail)))
                .toList();
        return new Report(
                trialBalance(), invariants.stream().map(Invariant::rule).toList(), breaks);
    }

    public Money trialBalance() {
        return Money.of(sql.number(TRIAL_BALANCE));
    }
}
