package io.kitahama.expiry;

import io.kitahama.access.Approvals;
import io.kitahama.calls.PendingCorrection;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.SqCorrected;
import io.kitahama.market.SqValues;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.positions.Holding;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.stereotype.Service;

/**
 * What an SQ value comes to in cash, before fees, whether or not its day has been booked. Every option in the money is
 * taken to be exercised, and to be assigned unless a draw has passed it over.
 */
@Service
public class FinalSettlements implements PendingCorrection {

    /** Open lots, and those that the expiry has closed. A reversal gives its parts back, so they cancel out. */
    private static final String HELD = """
            select account_id, series, side, price, sum(quantity) as quantity from (
                select account_id, series, side, price, quantity from lot part where %1$s
                union all
                select part.account_id, part.series, part.side, part.price, part.quantity
                from lot_closing part join trade on trade.id = part.trade_id
                where part.closed_on >= ? and %1$s
                and (trade.origin in ('FINAL_SETTLEMENT', 'EXERCISE', 'ASSIGNMENT')
                    or (trade.origin = 'LAPSE' and part.side = 'LONG'))
            ) parts group by account_id, series, side, price""";

    private final Sql sql;
    private final RulesInForce rules;
    private final ExpiringSeries expiring;
    private final SqValues values;
    private final Approvals approvals;

    FinalSettlements(Sql sql, RulesInForce rules, ExpiringSeries expiring, SqValues values, Approvals approvals) {
        this.sql = sql;
        this.rules = rules;
        this.expiring = expiring;
        this.values = values;
        this.approvals = approvals;
    }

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
        if (settled.isEmpty()) {
            return List.of();
        }
        String wanted = "part.series in (" + Sql.marks(settled) + ")"
                + (accounts.isEmpty() ? "" : " and part.account_id in (" + Sql.marks(accounts) + ")");
        return sql.list(HELD.formatted(wanted), FinalSettlements::holding, settled, accounts, day, settled, accounts);
    }

    private static Holding holding(Row row) {
        long quantity = row.constant("side", PositionSide.class).signed(row.number("quantity"));
        return new Holding(row.account("account_id"), row.series("series"), quantity, row.price("price"));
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
