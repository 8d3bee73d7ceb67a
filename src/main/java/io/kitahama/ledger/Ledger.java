package io.kitahama.ledger;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.platform.Sql;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Locks accounts and posts to them. Whatever changes an account first locks it here, then checks and writes in the
 * same transaction. The ledger refuses nothing for lack of money: that is the caller's rule.
 */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class Ledger {

    private static final String INSERT_ENTRY = """
            insert into ledger_entry (account_id, kind, from_book, to_book, amount, trading_day, value_date,
                                      reference, series, reverses, posted_at)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";

    /** An upsert of rows that exist, because Connector/J sends a batch of those as one statement. */
    private static final String ADD_TO_BALANCES = """
            insert into ledger_account (id, deposit, reserve_fund, margin_cash, unsettled) values (?, ?, ?, ?, ?)
            on duplicate key update
                deposit = deposit + values(deposit), reserve_fund = reserve_fund + values(reserve_fund),
                margin_cash = margin_cash + values(margin_cash), unsettled = unsettled + values(unsettled)""";

    static final String ADD_TO_UNSETTLED = """
            insert into unsettled_cash (value_date, account_id, amount) values (?, ?, ?)
            on duplicate key update amount = amount + values(amount)""";

    private record Due(LocalDate valueDate, AccountId account) {}

    private final Sql sql;
    private final Clock clock;

    Ledger(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Opens empty books for a new customer. */
    public AccountId open() {
        return new AccountId(sql.insert("insert into ledger_account (deposit) values (0)"));
    }

    public List<AccountId> open(int customers) {
        String insert = "insert into ledger_account (deposit) values (?)";
        return sql.insertAll(insert, Collections.nCopies(customers, Money.ZERO), Sql::values).stream()
                .map(AccountId::new)
                .toList();
    }

    /** Takes the account's lock until the transaction ends. */
    public Cash lock(AccountId account) {
        return sql.first("select * from ledger_account where id = ? for update", Cash::read, account)
                .orElseThrow(NotFound::new);
    }

    /** Locks in the order of ids, so that two callers cannot deadlock. */
    public List<Cash> lock(Collection<AccountId> accounts) {
        return lock(accounts, "for update");
    }

    /** Locks those that nobody else has locked, and never waits. */
    public List<Cash> lockIfFree(Collection<AccountId> accounts) {
        return lock(accounts, "for update skip locked");
    }

    private List<Cash> lock(Collection<AccountId> accounts, String how) {
        if (accounts.isEmpty()) {
            return List.of();
        }
        List<AccountId> inOrder = accounts.stream().distinct().sorted().toList();
        String query = "select * from ledger_account where id in (" + Sql.marks(inOrder) + ") order by id " + how;
        return sql.list(query, Cash::read, inOrder);
    }

    public List<Cash> lock(AccountRange range) {
        String query = "select * from ledger_account where id between ? and ? order by id for update";
        return sql.list(query, Cash::read, range.first(), range.last());
    }

    /** Posts to a locked account. A reference that was used before fails the transaction. */
    public void post(Movement movement) {
        post(List.of(movement));
    }

    /** Posts to locked accounts, in three statements however many they are. Movements of zero are left out. */
    public void post(Collection<Movement> movements) {
        List<Movement> real = movements.stream()
                .filter(movement -> !movement.amount().isZero())
                .toList();
        Instant now = clock.instant();
        sql.batch(
                INSERT_ENTRY,
                real,
                movement -> Sql.values(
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
        addToBalances(real);
        addToUnsettled(real);
    }

    /** Whether a movement with this reference has been posted. */
    public boolean isPosted(AccountId account, String reference) {
        return sql.exists("select 1 from ledger_entry where account_id = ? and reference = ?", account, reference);
    }

    /** Undoes a movement by posting its opposite. Each can be undone once. */
    public void reverse(AccountId account, String reference, LocalDate tradingDay, LocalDate valueDate) {
        String query = "select * from ledger_entry where account_id = ? and reference = ?";
        Entry original = sql.first(query, Entry::read, account, reference).orElseThrow(NotFound::new);
        post(original.movement().reversal(tradingDay, valueDate));
    }

    private void addToBalances(List<Movement> movements) {
        Map<AccountId, Cash> changes = new TreeMap<>();
        for (Movement movement : movements) {
            changes.merge(movement.account(), Cash.none(movement.account()).after(movement), Cash::plus);
        }
        sql.batch(
                ADD_TO_BALANCES,
                changes.values(),
                change -> Sql.values(
                        change.account(),
                        change.deposit(),
                        change.reserveFund(),
                        change.marginCash(),
                        change.unsettled()));
    }

    private void addToUnsettled(List<Movement> movements) {
        Map<Due, Money> changes =
                new TreeMap<>(Comparator.comparing(Due::valueDate).thenComparing(Due::account));
        for (Movement movement : movements) {
            Money change = movement.changeTo(Book.UNSETTLED);
            // Settlement deletes its own rows.
            if (!change.isZero() && movement.kind() != MovementKind.SETTLEMENT) {
                changes.merge(new Due(movement.valueDate(), movement.account()), change, Money::plus);
            }
        }
        sql.batch(
                ADD_TO_UNSETTLED,
                changes.entrySet(),
                change ->
                        Sql.values(change.getKey().valueDate(), change.getKey().account(), change.getValue()));
    }
}
