package io.kitahama.ledger;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Sql;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.stereotype.Service;

/** Reads the ledger, without locks. */
@Service
public class Balances {

    /** Today's balances, and what later entries added to them. One statement, so both are of one moment. */
    private static final String AT_END_OF_DAY = """
            select id, deposit, reserve_fund, margin_cash, unsettled from ledger_account where id between ? and ?
            union all
            select account_id, %s, %s, %s, %s from ledger_entry use index (ledger_entry_by_day)
            where trading_day > ? and account_id between ? and ?""".formatted(
            takenFrom(Book.DEPOSIT), takenFrom(Book.RESERVE_FUND), takenFrom(Book.MARGIN), takenFrom(Book.UNSETTLED));

    private final Sql sql;

    Balances(Sql sql) {
        this.sql = sql;
    }

    /** SQL for what an entry takes from a book; negative if it adds. */
    static String takenFrom(Book book) {
        return "case when from_book = '%s' then amount when to_book = '%s' then -amount else 0 end"
                .formatted(book, book);
    }

    public Cash of(AccountId account) {
        return sql.first("select * from ledger_account where id = ?", Cash::read, account)
                .orElseThrow(NotFound::new);
    }

    public List<Cash> of(AccountRange range) {
        String query = "select * from ledger_account where id between ? and ? order by id";
        return sql.list(query, Cash::read, range.first(), range.last());
    }

    /** The balances as that trading day left them, whatever has been posted for later days. */
    public SortedMap<AccountId, Cash> atEndOf(LocalDate tradingDay, AccountRange range) {
        SortedMap<AccountId, Cash> balances = new TreeMap<>();
        sql.stream(
                AT_END_OF_DAY,
                row -> {
                    Cash part = Cash.read(row);
                    balances.merge(part.account(), part, Cash::plus);
                },
                range.first(),
                range.last(),
                tradingDay,
                range.first(),
                range.last());
        return balances;
    }

    /** By how much that value date's settlement will leave margin cash below zero, for each account where it will. */
    public SortedMap<AccountId, Money> overdrawnBySettlementOn(LocalDate valueDate, AccountRange range) {
        SortedMap<AccountId, Money> overdrawn = new TreeMap<>();
        sql.stream(
                """
                select account_id, -(margin_cash + amount) as short_by
                from unsettled_cash join ledger_account on id = account_id
                where value_date = ? and account_id between ? and ? and amount < 0 and margin_cash + amount < 0""",
                row -> overdrawn.put(row.account("account_id"), row.money("short_by")),
                valueDate,
                range.first(),
                range.last());
        return overdrawn;
    }

    /** What the account's unsettled cash will pay on each value date. */
    public SortedMap<LocalDate, Money> unsettledByValueDate(AccountId account) {
        // The key starts with the date, and there are only a few, so naming them spares reading every account's rows.
        List<LocalDate> dates =
                sql.list("select distinct value_date from unsettled_cash", row -> row.date("value_date"));
        SortedMap<LocalDate, Money> coming = new TreeMap<>();
        if (!dates.isEmpty()) {
            String query =
                    "select * from unsettled_cash where value_date in (" + Sql.marks(dates) + ") and account_id = ?";
            sql.stream(query, row -> coming.put(row.date("value_date"), row.money("amount")), dates, account);
        }
        return coming;
    }

    /** Every account, in ranges of at most that many ids. */
    public List<AccountRange> ranges(int size) {
        long first = sql.number("select min(id) from ledger_account");
        long last = sql.number("select max(id) from ledger_account");
        List<AccountRange> ranges = new ArrayList<>();
        for (long start = Math.max(1, first); start <= last; start += size) {
            ranges.add(new AccountRange(start, Math.min(last, start + size - 1)));
        }
        return ranges;
    }

    /** 0 if there is none. */
    public long lastEntryId() {
        return sql.number("select max(id) from ledger_entry");
    }

    /** The accounts with an entry later than that one. */
    public List<AccountId> postedAfter(long entryId) {
        return sql.list("select account_id from ledger_entry where id > ?", row -> row.account("account_id"), entryId);
    }

    public Page<Entry> history(AccountId account, Paging paging) {
        String query = "select * from ledger_entry where account_id = ?" + paging.sql("id");
        return paging.page(sql.list(query, Entry::read, account), Entry::id);
    }

    /** The entries of the trading days from {@code first} to {@code last}, by account and in the order of posting. */
    public List<Entry> entries(AccountRange range, LocalDate first, LocalDate last) {
        return sql.list(
                "select * from ledger_entry where trading_day between ? and ? and account_id between ? and ?"
                        + " order by account_id, id",
                Entry::read,
                first,
                last,
                range.first(),
                range.last());
    }

    /** What each kind of movement added to each account's books on the trading days from {@code first} to {@code last}. */
    public Map<AccountId, Map<MovementKind, Cash>> changesByKind(AccountRange range, LocalDate first, LocalDate last) {
        List<LocalDate> days = Sql.days(first, last);
        String query = """
                select account_id as id, kind, -sum(%s) as deposit, -sum(%s) as reserve_fund,
                       -sum(%s) as margin_cash, -sum(%s) as unsettled
                from ledger_entry where trading_day in (%s) and account_id between ? and ? group by account_id, kind""".formatted(
                        takenFrom(Book.DEPOSIT),
                        takenFrom(Book.RESERVE_FUND),
                        takenFrom(Book.MARGIN),
                        takenFrom(Book.UNSETTLED),
                        Sql.marks(days));
        Map<AccountId, Map<MovementKind, Cash>> changes = new TreeMap<>();
        sql.stream(
                query,
                row -> changes.computeIfAbsent(row.account("id"), account -> new EnumMap<>(MovementKind.class))
                        .put(row.constant("kind", MovementKind.class), Cash.read(row)),
                days,
                range.first(),
                range.last());
        return changes;
    }

    /** What a book received, net and over all accounts, on one trading day. */
    public Money receivedBy(Book book, LocalDate tradingDay) {
        String query = "select sum(" + takenFrom(book) + ") from ledger_entry where trading_day = ?";
        return Money.of(sql.number(query, tradingDay)).negated();
    }
}
