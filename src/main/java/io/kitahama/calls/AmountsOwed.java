package io.kitahama.calls;

import io.kitahama.accounts.ClosingObjection;
import io.kitahama.accounts.Encumbrance;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.margin.Arrears;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Sql;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** An open call or an unpaid deficit stops the account from opening, withdrawing and closing. */
@Component
class AmountsOwed implements Arrears, ClosingObjection, Encumbrance {

    private static final String OWED = """
            select case when due_at > ? then 'call' else 'overdue' end as kind, amount - paid as owed, due_at
            from margin_call use index (margin_call_by_account) where account_id = ? and status = 'OPEN'
            union all
            select case when status = 'DEBT' then 'debt' else 'deficit' end, amount - paid - swept, due_at
            from deficit use index (deficit_by_account) where account_id = ? and status in ('OPEN', 'DEBT')""";

    private record Owed(String kind, Money amount, Instant dueAt) {}

    private final Sql sql;
    private final Clock clock;
    private final RulesInForce rules;

    AmountsOwed(Sql sql, Clock clock, RulesInForce rules) {
        this.sql = sql;
        this.clock = clock;
        this.rules = rules;
    }

    /** Names what is due first. */
    @Override
    public Optional<Message> of(AccountId account) {
        List<Owed> owed = sql.list(
                OWED,
                row -> new Owed(row.text("kind"), row.money("owed"), row.instant("due_at")),
                clock.instant(),
                account,
                account);
        return owed.stream()
                .min(Comparator.comparing(Owed::dueAt))
                .map(first -> Message.of(
                        "calls.owed." + first.kind(),
                        rules.denomination().format(first.amount()),
                        Message.time(first.dueAt(), rules.current().zone())));
    }

    @Override
    public Optional<Message> toClosing(AccountId account) {
        return of(account);
    }

    @Override
    public String condition() {
        return """
                exists (select 1 from margin_call use index (margin_call_by_account)
                        where account_id = customer.account_id and status = 'OPEN')
                or exists (select 1 from deficit use index (deficit_by_account)
                           where account_id = customer.account_id and status in ('OPEN', 'DEBT'))""";
    }
}
