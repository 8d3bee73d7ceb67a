package io.kitahama.ledger.books;

import static io.kitahama.ledger.books.BookSql.takenFrom;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Entry;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.ledger.TradeReference;
import io.kitahama.market.CalendarShift.Dates;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The entries. A row holds both halves of one, and only its dates ever change. */
@Repository
@RequiredArgsConstructor
public class EntryStore {

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public void insert(List<Movement> movements, Instant now) {
        bulk.batch(
                """
                insert into ledger_entry (account_id, kind, from_book, to_book, amount, trading_day, value_date,
                                          reference, series, reverses, posted_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                movements,
                movement -> Bulk.values(
                        movement.account(),
                        movement.kind(),
                        movement.from(),
                        movement.to(),
                        movement.amount(),
                        movement.tradingDay(),
                        movement.valueDate(),
                        movement.reference(),
                        movement.series(),
                        movement.reverses(),
                        now));
    }

    public void setDates(Dates dates, List<Long> ids) {
        jdbc.sql("update ledger_entry set trading_day = :tradingDay, value_date = :valueDate where id in (:ids)")
                .param("tradingDay", dates.tradingDay())
                .param("valueDate", dates.valueDate())
                .param("ids", ids)
                .update();
    }

    public Optional<Entry> find(AccountId account, String reference) {
        return jdbc.sql("select * from ledger_entry where account_id = :account and reference = :reference")
                .param("account", account)
                .param("reference", reference)
                .query(Rows.of(EntryStore::entry))
                .optional();
    }

    public Page<Entry> page(AccountId account, Paging paging) {
        List<Entry> rows = jdbc.sql("select * from ledger_entry where account_id = :account" + paging.sql("id"))
                .param("account", account)
                .query(Rows.of(EntryStore::entry))
                .list();
        return paging.page(rows, Entry::id);
    }

    public List<Entry> between(LocalDate firstDay, LocalDate lastDay, AccountRange range) {
        return jdbc.sql("""
                select * from ledger_entry
                where trading_day between :firstDay and :lastDay and account_id between :first and :last
                order by account_id, id""")
                .param("firstDay", firstDay)
                .param("lastDay", lastDay)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.of(EntryStore::entry))
                .list();
    }

    /** From that trading day on: either the entries of trades, or all the others. */
    public List<Entry> since(LocalDate day, boolean ofTrades) {
        return jdbc.sql("select * from ledger_entry where trading_day >= :day and reference %s :trades"
                        .formatted(ofTrades ? "like" : "not like"))
                .param("day", day)
                .param("trades", TradeReference.PREFIX + "%")
                .query(Rows.of(EntryStore::entry))
                .list();
    }

    public long lastId() {
        return jdbc.sql("select coalesce(max(id), 0) from ledger_entry")
                .query(Long.class)
                .single();
    }

    public List<AccountId> accountsAfter(long id) {
        return jdbc.sql("select account_id from ledger_entry where id > :id")
                .param("id", id)
                .query(Rows.of(row -> row.account("account_id")))
                .list();
    }

    /** The days are named one by one, so that the index narrows each to the range of accounts. */
    public Map<AccountId, Map<MovementKind, Cash>> changesByKind(List<LocalDate> days, AccountRange range) {
        Map<AccountId, Map<MovementKind, Cash>> changes = new TreeMap<>();
        bulk.streaming("""
                select account_id as id, kind, -sum(%s) as deposit, -sum(%s) as reserve_fund,
                       -sum(%s) as margin_cash, -sum(%s) as unsettled
                from ledger_entry where trading_day in (:days) and account_id between :first and :last
                group by account_id, kind""".formatted(
                                takenFrom(Book.DEPOSIT),
                                takenFrom(Book.RESERVE_FUND),
                                takenFrom(Book.MARGIN),
                                takenFrom(Book.UNSETTLED)))
                .param("days", days)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.each(
                        row -> changes.computeIfAbsent(row.account("id"), account -> new EnumMap<>(MovementKind.class))
                                .put(row.constant("kind", MovementKind.class), BalanceStore.cash(row))));
        return changes;
    }

    public Money receivedBy(Book book, LocalDate day) {
        return jdbc.sql("select coalesce(-sum(" + takenFrom(book) + "), 0) from ledger_entry where trading_day = :day")
                .param("day", day)
                .query(Rows.of(Money.class))
                .single();
    }

    private static Entry entry(Row row) {
        var movement = new Movement(
                row.account("account_id"),
                row.constant("kind", MovementKind.class),
                row.constant("from_book", Book.class),
                row.constant("to_book", Book.class),
                row.money("amount"),
                row.date("trading_day"),
                row.date("value_date"),
                row.text("reference"),
                row.optional("series", Row::series).orElse(null),
                row.optional("reverses", Row::text).orElse(null));
        return new Entry(row.number("id"), movement, row.instant("posted_at"));
    }
}
