package io.kitahama.calls;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.margin.Transfer;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Where;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Margin calls from the time they are raised: their payment, their deadline and their end. */
@Service
public class MarginCalls {

    /** Null matches all. */
    public record Filter(
            MarginCall.@Nullable Status status,
            @Nullable AccountId account,
            @Nullable LocalDate tradingDay,
            @Nullable Instant dueBy) {

        public static final Filter ALL = new Filter(null, null, null, null);
    }

    /** All open calls together. */
    public record Totals(long open, long overdue, Money outstanding) {}

    private final Sql sql;
    private final Clock clock;
    private final CallStore store;
    private final CallNotices notices;

    MarginCalls(Sql sql, Clock clock, CallStore store, CallNotices notices) {
        this.sql = sql;
        this.clock = clock;
        this.store = store;
        this.notices = notices;
    }

    public MarginCall get(long id) {
        return sql.first("select * from margin_call where id = ?", MarginCall::read, id)
                .orElseThrow(NotFound::new);
    }

    public MarginCall get(AccountId account, long id) {
        return Optional.of(get(id))
                .filter(call -> call.account().equals(account))
                .orElseThrow(NotFound::new);
    }

    /** Oldest first. */
    public List<MarginCall> open(AccountId account) {
        return store.open(account);
    }

    /** The same for those of the accounts that have any. */
    public Map<AccountId, List<MarginCall>> openOfEach(Collection<AccountId> accounts) {
        return store.open(accounts).stream().collect(Collectors.groupingBy(MarginCall::account));
    }

    public Page<MarginCall> of(AccountId account, Paging paging) {
        return list(new Filter(null, account, null, null), paging);
    }

    public Page<MarginCall> list(Filter filter, Paging paging) {
        Where where = new Where()
                .and("status = ?", filter.status())
                .and("account_id = ?", filter.account())
                .and("trading_day = ?", filter.tradingDay())
                .and("due_at <= ?", filter.dueBy());
        String query = "select * from margin_call where " + where.sql() + paging.sql("id");
        return paging.page(sql.list(query, MarginCall::read, where.arguments()), MarginCall::id);
    }

    public List<CallPayment> payments(MarginCall call) {
        String query = "select * from call_payment where account_id = ? and call_day = ? order by id";
        return sql.list(query, CallPayment::read, call.account(), call.tradingDay());
    }

    public Totals totals() {
        String query = """
                select count(*) as calls, count(case when due_at <= ? then 1 end) as overdue,
                       coalesce(sum(greatest(amount - paid, 0)), 0) as outstanding
                from margin_call where status = 'OPEN'""";
        return sql.first(
                        query,
                        row -> new Totals(row.number("calls"), row.number("overdue"), row.money("outstanding")),
                        clock.instant())
                .orElseThrow();
    }

    /** How many calls a mark raised, leaving out those that a correction withdrew. */
    public long countRaisedOn(LocalDate tradingDay) {
        return sql.number(
                "select count(*) from margin_call where trading_day = ? and status <> 'WITHDRAWN'", tradingDay);
    }

    /** The first deadline of an open call that is later than that instant. */
    public Optional<Instant> nextDeadline(Instant after) {
        String query = "select due_at from margin_call where status = 'OPEN' and due_at > ?"
                + " order by status, due_at limit 1";
        return sql.first(query, row -> row.instant("due_at"), after);
    }

    /** The open calls whose deadline has come, the largest debt first. */
    public List<MarginCall> overdue(Instant now) {
        String query = "select * from margin_call where status = 'OPEN' and due_at <= ? order by paid - amount, id";
        return sql.list(query, MarginCall::read, now);
    }

    /** The accounts with such a call, by id. */
    public List<AccountId> overdueAccounts(Instant now) {
        String query = "select distinct account_id from margin_call where status = 'OPEN' and due_at <= ?";
        return sql.list(query, row -> row.account("account_id"), now).stream()
                .sorted()
                .toList();
    }

    /** The locked account has nothing left at risk, which ends every call that it has. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void liquidated(AccountId account) {
        allLiquidated(store.open(account));
    }

    /** The same for all the open calls of several accounts, oldest first. A customer is told of the first that was overdue. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void allLiquidated(List<MarginCall> open) {
        Instant now = clock.instant();
        store.save(open.stream()
                .map(call -> call.closedAs(MarginCall.Status.LIQUIDATED, now))
                .toList());
        Map<AccountId, MarginCall> first = new LinkedHashMap<>();
        open.stream().filter(call -> call.isOverdueAt(now)).forEach(call -> first.putIfAbsent(call.account(), call));
        notices.liquidated(first.values());
    }

    /** Lets a call of a locked account count as met, though it was paid in full only after its deadline. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void acceptLatePayment(MarginCall call) {
        if (call.outstanding().isPositive()) {
            throw new IllegalArgumentException("Call " + call.id() + " is not paid in full");
        }
        save(call.closedAs(MarginCall.Status.MET, clock.instant()));
    }

    /** Only money meets a call: neither a recovery nor closing positions does. The oldest call is paid first. */
    @EventListener
    void pay(Transfer transfer) {
        if (transfer.direction() != Transfer.Direction.TO_MARGIN) {
            return;
        }
        Instant now = clock.instant();
        Money left = transfer.amount();
        for (MarginCall call : store.open(transfer.account())) {
            Money part = left.min(call.outstanding());
            if (part.isPositive()) {
                store.add(List.of(new CallPayment(call.account(), call.tradingDay(), part, transfer.valueDate(), now)));
                save(call.afterPaying(part, now));
                left = left.minus(part);
            }
        }
    }

    /**
     * A sweep has been given back, so what is left of that value date's money is all that it can have paid. The excess
     * comes off the calls of that mark and later ones, the latest payment first.
     */
    void takeBack(AccountId account, LocalDate firstMark, LocalDate valueDate, Money stillPaidIn) {
        record Payment(long id, LocalDate callDay, Money amount) {}
        List<Payment> payments = sql.list(
                "select * from call_payment where account_id = ? and value_date = ? order by id desc",
                row -> new Payment(row.number("id"), row.date("call_day"), row.money("amount")),
                account,
                valueDate);
        Money excess = payments.stream()
                .map(Payment::amount)
                .reduce(Money.ZERO, Money::plus)
                .minus(stillPaidIn);
        for (Payment payment : payments) {
            Money part = payment.amount().min(excess);
            if (part.isPositive() && !payment.callDay().isBefore(firstMark)) {
                sql.update(
                        "update margin_call set paid = paid - ? where account_id = ? and trading_day = ?",
                        part,
                        account,
                        payment.callDay());
                if (part.equals(payment.amount())) {
                    sql.update("delete from call_payment where id = ?", payment.id());
                } else {
                    sql.update("update call_payment set amount = amount - ? where id = ?", part, payment.id());
                }
                excess = excess.minus(part);
            }
        }
    }

    void extend(MarginCall call, Instant deadline) {
        MarginCall extended = call.extendedTo(deadline, clock.instant());
        save(extended);
        if (extended.isOpen()) {
            notices.extended(extended);
        }
    }

    private void save(MarginCall call) {
        store.save(List.of(call));
        if (call.status() == MarginCall.Status.MET) {
            notices.met(call);
        }
    }
}
