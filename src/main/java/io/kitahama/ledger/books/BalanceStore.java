package io.kitahama.ledger.books;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.ledger.Cash;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** One row for each account. It holds the account's balances, and is its lock. */
@Repository
@RequiredArgsConstructor
public class BalanceStore {

    /** Whether a read takes the accounts' locks, and what it does about one that another transaction holds. */
    public enum Locking {
        NONE(""),
        WAIT(" for update"),
        SKIP(" for update skip locked");

        private final String clause;

        Locking(String clause) {
            this.clause = clause;
        }
    }

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public List<AccountId> open(int accounts) {
        String insert = "insert into ledger_account (deposit) values (?)";
        return bulk.insertAll(insert, Collections.nCopies(accounts, Money.ZERO), Bulk::values).stream()
                .map(AccountId::new)
                .toList();
    }

    public Optional<Cash> find(AccountId account, Locking locking) {
        return jdbc.sql("select * from ledger_account where id = :account" + locking.clause)
                .param("account", account)
                .query(Rows.of(BalanceStore::cash))
                .optional();
    }

    public List<Cash> find(Collection<AccountId> accounts, Locking locking) {
        if (accounts.isEmpty()) {
            return List.of();
        }
        return jdbc.sql("select * from ledger_account where id in (:accounts) order by id" + locking.clause)
                .param("accounts", accounts.stream().distinct().sorted().toList())
                .query(Rows.of(BalanceStore::cash))
                .list();
    }

    public List<Cash> find(AccountRange range, Locking locking) {
        return jdbc.sql("select * from ledger_account where id between :first and :last order by id" + locking.clause)
                .paramSource(range)
                .query(Rows.of(BalanceStore::cash))
                .list();
    }

    /** Each account's balances now, and the opposite of each of its later entries. One statement, so both are of one moment. */
    public void partsAtEndOf(LocalDate day, AccountRange range, Consumer<Cash> consumer) {
        bulk.streaming("""
                select id, deposit, reserve_fund, margin_cash, unsettled from ledger_account where id between :first and :last
                union all
                select account_id, %s from ledger_entry use index (ledger_entry_by_day)
                where trading_day > :day and account_id between :first and :last""".formatted(BookSql.TAKEN_FROM_CUSTOMER))
                .param("day", day)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.each(row -> consumer.accept(cash(row))));
    }

    /** From the lowest id to the highest; from 1 to 0 if there is no account. */
    public AccountRange everyAccount() {
        return jdbc.sql("select coalesce(min(id), 1) as lowest, coalesce(max(id), 0) as highest from ledger_account")
                .query(Rows.of(row -> new AccountRange(row.number("lowest"), row.number("highest"))))
                .single();
    }

    /** The customers' stored balances plus the firm's books, which are kept only as entries. */
    public Money trialBalance() {
        return jdbc.sql("""
                select coalesce(sum(balance), 0) from (
                    select sum(deposit + reserve_fund + margin_cash + unsettled) as balance from ledger_account
                    union all
                    select -sum(%s) from ledger_entry) books""".formatted(BookSql.TAKEN_FROM_FIRM))
                .query(Rows.of(Money.class))
                .single();
    }

    /** An upsert of rows that exist, because Connector/J sends a batch of those as one statement. */
    public void add(Collection<Cash> changes) {
        bulk.batch(
                """
                insert into ledger_account (id, deposit, reserve_fund, margin_cash, unsettled) values (?, ?, ?, ?, ?)
                on duplicate key update deposit = deposit + values(deposit), reserve_fund = reserve_fund + values(reserve_fund),
                    margin_cash = margin_cash + values(margin_cash), unsettled = unsettled + values(unsettled)""",
                changes,
                change -> Bulk.values(
                        change.account(),
                        change.deposit(),
                        change.reserveFund(),
                        change.marginCash(),
                        change.unsettled()));
    }

    static Cash cash(Row row) {
        return new Cash(
                row.account("id"),
                row.money("deposit"),
                row.money("reserve_fund"),
                row.money("margin_cash"),
                row.money("unsettled"));
    }
}
