package io.kitahama.ledger.books;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Each account's unsettled balance, split by the day on which it settles. */
@Repository
@RequiredArgsConstructor
public class UnsettledCashStore {

    /** What one value date pays an account; negative if it costs. */
    public record Due(LocalDate valueDate, AccountId account, Money amount) {

        public Due plus(Due other) {
            return new Due(valueDate, account, amount.plus(other.amount));
        }
    }

    private final JdbcClient jdbc;
    private final Bulk bulk;

    /** Adds to what each account already has for the date. */
    public void add(Collection<Due> changes) {
        bulk.batch("""
                insert into unsettled_cash (value_date, account_id, amount) values (?, ?, ?)
                on duplicate key update amount = amount + values(amount)""", changes, change -> Bulk.values(change.valueDate(), change.account(), change.amount()));
    }

    public void delete(LocalDate valueDate, List<AccountId> accounts) {
        jdbc.sql("delete from unsettled_cash where value_date = :valueDate and account_id in (:accounts)")
                .param("valueDate", valueDate)
                .param("accounts", accounts)
                .update();
    }

    public void deleteZeros() {
        jdbc.sql("delete from unsettled_cash where amount = 0").update();
    }

    public List<LocalDate> valueDates() {
        return jdbc.sql("select distinct value_date from unsettled_cash")
                .query(Rows.of(LocalDate.class))
                .list();
    }

    public List<LocalDate> valueDatesThrough(LocalDate day) {
        return jdbc.sql("select distinct value_date from unsettled_cash where value_date <= :day order by value_date")
                .param("day", day)
                .query(Rows.of(LocalDate.class))
                .list();
    }

    public Optional<LocalDate> firstValueDateAfter(LocalDate day) {
        return jdbc.sql("select min(value_date) from unsettled_cash where value_date > :day")
                .param("day", day)
                .query(Rows.of(LocalDate.class))
                .optional();
    }

    /** The key starts with the date, so naming the dates spares reading every account's rows. */
    public List<Due> find(List<LocalDate> valueDates, List<AccountId> accounts) {
        if (valueDates.isEmpty()) {
            return List.of();
        }
        return jdbc.sql("select * from unsettled_cash where value_date in (:valueDates) and account_id in (:accounts)")
                .param("valueDates", valueDates)
                .param("accounts", accounts)
                .query(Rows.of(row -> new Due(row.date("value_date"), row.account("account_id"), row.money("amount"))))
                .list();
    }

    /** The first so many accounts of the range that have cash due on the date. */
    public List<AccountId> accountsDue(LocalDate valueDate, AccountRange range, int most) {
        return jdbc.sql("""
                select account_id from unsettled_cash where value_date = :valueDate and account_id between :first and :last
                order by value_date, account_id limit :most""")
                .param("valueDate", valueDate)
                .param("first", range.first())
                .param("last", range.last())
                .param("most", most)
                .query(Rows.of(row -> row.account("account_id")))
                .list();
    }

    public Map<AccountId, Map<LocalDate, Money>> dueThrough(LocalDate day, AccountRange range) {
        Map<AccountId, Map<LocalDate, Money>> due = new HashMap<>();
        bulk.streaming("select * from unsettled_cash where value_date <= :day and account_id between :first and :last")
                .param("day", day)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.each(row -> due.computeIfAbsent(row.account("account_id"), account -> new HashMap<>())
                        .put(row.date("value_date"), row.money("amount"))));
        return due;
    }

    public SortedMap<AccountId, Money> overdrawnOn(LocalDate valueDate, AccountRange range) {
        SortedMap<AccountId, Money> overdrawn = new TreeMap<>();
        bulk.streaming("""
                select account_id, -(margin_cash + amount) as short_by
                from unsettled_cash join ledger_account on id = account_id
                where value_date = :valueDate and account_id between :first and :last
                  and amount < 0 and margin_cash + amount < 0""")
                .param("valueDate", valueDate)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.each(row -> overdrawn.put(row.account("account_id"), row.money("short_by"))));
        return overdrawn;
    }
}
