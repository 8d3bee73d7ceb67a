package io.kitahama.calls;

import io.kitahama.access.Actor;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.CashSettled;
import io.kitahama.margin.Transfer;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Where;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/** Keeps an account's unpaid deficits equal to what its margin cash is below zero. */
@Service
public class Deficits {

    /** What staff did to collect a debt. */
    public record Note(Instant writtenAt, String author, String text) {}

    private final Sql sql;
    private final Clock clock;
    private final RulesInForce rules;
    private final Shortfalls shortfalls;
    private final CallNotices notices;

    Deficits(Sql sql, Clock clock, RulesInForce rules, Shortfalls shortfalls, CallNotices notices) {
        this.sql = sql;
        this.clock = clock;
        this.rules = rules;
        this.shortfalls = shortfalls;
        this.notices = notices;
    }

    public Deficit get(long id) {
        return sql.first("select * from deficit where id = ?", Deficit::read, id)
                .orElseThrow(NotFound::new);
    }

    /** Null matches all. */
    public Page<Deficit> list(Deficit.@Nullable Status status, @Nullable AccountId account, Paging paging) {
        Where where = new Where().and("status = ?", status).and("account_id = ?", account);
        String query = "select * from deficit where " + where.sql() + paging.sql("id");
        return paging.page(sql.list(query, Deficit::read, where.arguments()), Deficit::id);
    }

    /** Open deficits and debts, oldest first. */
    public List<Deficit> unpaid(AccountId account) {
        return unpaid(List.of(account));
    }

    public long count(Deficit.Status status) {
        return sql.number("select count(*) from deficit where status = ?", status);
    }

    public Money outstanding(Deficit.Status status) {
        String query = "select sum(amount - paid - swept - written_off) from deficit where status = ?";
        return status == Deficit.Status.WITHDRAWN ? Money.ZERO : Money.of(sql.number(query, status));
    }

    public List<Note> notes(long id) {
        return sql.list(
                "select * from deficit_note where deficit_id = ? order by id",
                row -> new Note(row.instant("written_at"), row.text("author"), row.text("note")),
                id);
    }

    public void addNote(Actor author, long id, String text) {
        author.require(Role.OPERATIONS, Role.RISK);
        sql.update(
                "insert into deficit_note (deficit_id, written_at, author, note) values (?, ?, ?, ?)",
                get(id).id(),
                clock.instant(),
                author.name(),
                Texts.required(text, Texts.LONGEST_NOTE, Message.of("calls.field.note")));
    }

    /** Margin cash of these locked accounts has changed: a fall below zero is a new deficit, and a rise pays old ones. */
    @EventListener
    public void review(CashSettled settled) {
        Instant usual = rules.current().transferCutOff(settled.valueDate());
        review(settled, usual.isAfter(clock.instant()) ? usual : nextCutOff(clock.instant()));
    }

    /** @param dueAt for the deficits that it raises */
    void review(CashSettled settled, Instant dueAt) {
        List<AccountId> accounts =
                settled.balances().stream().map(Cash::account).toList();
        Map<AccountId, List<Deficit>> unpaid =
                unpaid(accounts).stream().collect(Collectors.groupingBy(Deficit::account));
        Map<AccountId, Money> arisen = new TreeMap<>();
        for (Cash cash : settled.balances()) {
            List<Deficit> earlier = unpaid.getOrDefault(cash.account(), List.of());
            Money known = earlier.stream().map(Deficit::outstanding).reduce(Money.ZERO, Money::plus);
            Money more = cash.marginCash().negated().atLeastZero().minus(known);
            if (more.isPositive()) {
                arisen.put(cash.account(), more);
            } else {
                payOldestFirst(earlier, more.negated());
            }
        }
        arisen.keySet().retainAll(shortfalls.customersAmong(arisen.keySet()));
        if (!arisen.isEmpty()) {
            raise(settled.valueDate(), arisen, dueAt);
        }
    }

    @EventListener
    void pay(Transfer transfer) {
        if (transfer.direction() == Transfer.Direction.TO_MARGIN) {
            payOldestFirst(unpaid(transfer.account()), transfer.amount());
        }
    }

    void save(Deficit deficit) {
        sql.update(
                "update deficit set amount = ?, paid = ?, swept = ?, written_off = ?, status = ? where id = ?",
                deficit.amount(),
                deficit.paid(),
                deficit.swept(),
                deficit.writtenOff(),
                deficit.status(),
                deficit.id());
        if (deficit.outstanding().isZero()) {
            sql.update(
                    "update deficit set sweep_at = null, closed_at = coalesce(closed_at, ?) where id = ?",
                    clock.instant(),
                    deficit.id());
        }
    }

    /** The first cut-off after that instant. */
    Instant nextCutOff(Instant after) {
        Rulebook rulebook = rules.current();
        return rulebook.transferCutOff(rulebook.valueDate(after.plusSeconds(1)));
    }

    private void raise(LocalDate valueDate, Map<AccountId, Money> amounts, Instant dueAt) {
        List<AccountId> accounts = List.copyOf(amounts.keySet());
        List<Long> ids = sql.insertAll(
                "insert into deficit (account_id, value_date, amount, due_at, sweep_at, status)"
                        + " values (?, ?, ?, ?, ?, ?)",
                accounts,
                account -> Sql.values(account, valueDate, amounts.get(account), dueAt, dueAt, Deficit.Status.OPEN));
        String query = "select * from deficit where id in (" + Sql.marks(ids) + ")";
        notices.deficits("DEFICIT", sql.list(query, Deficit::read, ids));
    }

    private void payOldestFirst(List<Deficit> unpaid, Money payment) {
        Money left = payment;
        for (Deficit deficit : unpaid) {
            Money part = left.min(deficit.outstanding());
            if (part.isPositive()) {
                save(deficit.afterPaying(part));
                left = left.minus(part);
            }
        }
    }

    private List<Deficit> unpaid(List<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return List.of();
        }
        String query = "select * from deficit use index (deficit_by_account) where account_id in ("
                + Sql.marks(accounts) + ") and status in ('OPEN', 'DEBT') order by id";
        return sql.list(query, Deficit::read, accounts);
    }
}
