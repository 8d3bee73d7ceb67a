package io.kitahama.orders.alerts;

import io.kitahama.accounts.Encumbrance;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.orders.Alert;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.platform.Inserts;
import io.kitahama.platform.Rows;
import java.time.Clock;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Raises alerts, each once, and keeps the gains that off-market alerts hold back. */
@Repository
@RequiredArgsConstructor
public class AlertStore implements Encumbrance {

    private final JdbcClient jdbc;
    private final Clock clock;

    /** Does nothing if there is already an alert of this kind on this subject. */
    public void raise(Alert.Kind kind, String subject, @Nullable Order order, Message description) {
        raise(kind, subject, order, description, Money.ZERO);
    }

    /** The same, holding that much of the account's money back until the review. */
    public void raise(Alert.Kind kind, String subject, @Nullable Order order, Message description, Money held) {
        Inserts.once(jdbc.sql("""
                insert into order_alert (kind, subject, account_id, order_id, description, raised_at, held_gain)
                values (:kind, :subject, :account, :order, :description, :now, :held)""")
                .param("kind", kind)
                .param("subject", subject)
                .param("account", order == null ? null : order.account())
                .param("order", order == null ? null : order.id())
                .param("description", description)
                .param("now", clock.instant())
                .param("held", held));
    }

    public void releaseGain(String subject) {
        jdbc.sql("update order_alert set held_gain = 0 where kind = 'OFF_MARKET' and subject = :subject")
                .param("subject", subject)
                .update();
    }

    Money heldGain(AccountId account) {
        return jdbc.sql("""
                select coalesce(sum(held_gain), 0) from order_alert use index (order_alert_by_account)
                where account_id = :account and reviewed_at is null""")
                .param("account", account)
                .query(Rows.of(Money.class))
                .single();
    }

    @Override
    public String condition() {
        return """
                exists (select 1 from order_alert use index (order_alert_by_account)
                        where account_id = customer.account_id and reviewed_at is null and held_gain > 0)""";
    }
}
