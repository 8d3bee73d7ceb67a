package io.kitahama.calls.demands;

import io.kitahama.calls.CallPayment;
import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Which transfers have gone to which margin calls. */
@Repository
@RequiredArgsConstructor
public class PaymentStore {

    record Payment(long id, AccountId account, LocalDate callDay, Money amount) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public void add(Collection<CallPayment> payments) {
        bulk.batch(
                "insert into call_payment (account_id, call_day, amount, value_date, paid_at) values (?, ?, ?, ?, ?)",
                payments,
                payment -> Bulk.values(
                        payment.account(), payment.callDay(), payment.amount(), payment.valueDate(), payment.paidAt()));
    }

    public List<CallPayment> of(MarginCall call) {
        return jdbc.sql("select * from call_payment where account_id = :account and call_day = :tradingDay order by id")
                .paramSource(call)
                .query(Rows.of(CallPayment.class))
                .list();
    }

    /** The payments of that day's calls, and any others that its mark has not seen. */
    public Map<AccountId, List<CallPayment>> around(LocalDate day, Collection<AccountId> accounts) {
        return jdbc
                .sql(
                        "select * from call_payment where account_id in (:accounts) and (call_day = :day or value_date > :day)")
                .param("accounts", accounts)
                .param("day", day)
                .query(Rows.of(CallPayment.class))
                .list()
                .stream()
                .collect(Collectors.groupingBy(CallPayment::account));
    }

    List<Payment> newestFirst(AccountId account, LocalDate valueDate) {
        return jdbc.sql(
                        "select * from call_payment where account_id = :account and value_date = :valueDate order by id desc")
                .param("account", account)
                .param("valueDate", valueDate)
                .query(Rows.of(Payment.class))
                .list();
    }

    public boolean anySince(AccountId account, Instant since) {
        return jdbc.sql("select id from call_payment where account_id = :account and paid_at >= :since limit 1")
                .param("account", account)
                .param("since", since)
                .query(Long.class)
                .optional()
                .isPresent();
    }

    /** Takes that part off the payment and off its call. A payment of which nothing is left is removed. */
    void takeBack(Payment payment, Money part) {
        jdbc.sql("update margin_call set paid = paid - :part where account_id = :account and trading_day = :day")
                .param("part", part)
                .param("account", payment.account())
                .param("day", payment.callDay())
                .update();
        String statement = part.equals(payment.amount())
                ? "delete from call_payment where id = :id"
                : "update call_payment set amount = amount - :part where id = :id";
        jdbc.sql(statement).param("id", payment.id()).param("part", part).update();
    }

    /** Gives another value date to the payments of one day: to those made by that instant, or to all if it is null. */
    void redate(LocalDate from, LocalDate to, @Nullable Instant paidBy) {
        jdbc.sql("update call_payment set value_date = :to where value_date = :from"
                        + (paidBy == null ? "" : " and paid_at <= :paidBy"))
                .param("from", from)
                .param("to", to)
                .param("paidBy", paidBy)
                .update();
    }
}
