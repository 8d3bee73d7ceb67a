package io.kitahama.calls;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.platform.Sql;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** The rows of calls and their payments. Whoever writes holds the accounts' locks. */
@Component
class CallStore {

    /** An upsert, so that new and changed calls alike travel as one statement. */
    private static final String SAVE = """
            insert into margin_call (account_id, trading_day, basis_id, equity, required, amount, paid, due_at,
                                     status, raised_at, closed_at)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            on duplicate key update
                basis_id = values(basis_id), equity = values(equity), required = values(required),
                amount = values(amount), paid = values(paid), due_at = values(due_at), status = values(status),
                closed_at = values(closed_at)""";

    private final Sql sql;

    CallStore(Sql sql) {
        this.sql = sql;
    }

    void save(Collection<MarginCall> calls) {
        sql.batch(
                SAVE,
                calls,
                call -> Sql.values(
                        call.account(),
                        call.tradingDay(),
                        call.basisId(),
                        call.equity(),
                        call.required(),
                        call.amount(),
                        call.paid(),
                        call.dueAt(),
                        call.status(),
                        call.raisedAt(),
                        call.closedAt()));
    }

    void add(Collection<CallPayment> payments) {
        sql.batch(
                "insert into call_payment (account_id, call_day, amount, value_date, paid_at) values (?, ?, ?, ?, ?)",
                payments,
                payment -> Sql.values(
                        payment.account(), payment.callDay(), payment.amount(), payment.valueDate(), payment.paidAt()));
    }

    /** Oldest first. */
    List<MarginCall> open(AccountId account) {
        return open(List.of(account));
    }

    List<MarginCall> open(Collection<AccountId> accounts) {
        String query = "select * from margin_call use index (margin_call_by_account) where account_id in ("
                + Sql.marks(accounts) + ") and status = 'OPEN'";
        List<MarginCall> open = accounts.isEmpty() ? List.of() : sql.list(query, MarginCall::read, accounts);
        return open.stream()
                .sorted(Comparator.comparing(MarginCall::account).thenComparing(MarginCall::tradingDay))
                .toList();
    }

    List<AccountId> accountsCalledOn(LocalDate day, AccountRange range) {
        String query = "select account_id from margin_call where trading_day = ? and account_id between ? and ?";
        return sql.list(query, row -> row.account("account_id"), day, range.first(), range.last());
    }

    /** That day's calls, and the earlier ones that were still open when the day ended. */
    Map<AccountId, List<MarginCall>> standingOn(LocalDate day, Instant dayClose, Collection<AccountId> accounts) {
        String query = "select * from margin_call use index (margin_call_by_account) where account_id in ("
                + Sql.marks(accounts) + ") and (trading_day = ? or status = 'OPEN' or closed_at > ?)";
        return sql.list(query, MarginCall::read, accounts, day, dayClose).stream()
                .collect(Collectors.groupingBy(MarginCall::account));
    }

    /** The payments of that day's calls, and any others that its mark has not seen. */
    Map<AccountId, List<CallPayment>> paymentsAround(LocalDate day, Collection<AccountId> accounts) {
        String query = "select * from call_payment where account_id in (" + Sql.marks(accounts)
                + ") and (call_day = ? or value_date > ?)";
        return sql.list(query, CallPayment::read, accounts, day, day).stream()
                .collect(Collectors.groupingBy(CallPayment::account));
    }
}
