package io.kitahama.orders;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Where;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** The staff's list of alerts on trading. An alert stays open until somebody has written down what they found. */
@Component
public class TradingAlerts {

    /** Null matches all. */
    public record Filter(
            Alert.@Nullable Kind kind, @Nullable AccountId account, boolean openOnly) {
        public static final Filter ALL = new Filter(null, null, false);
        public static final Filter OPEN = new Filter(null, null, true);
    }

    private final Sql sql;
    private final Clock clock;
    private final AuditTrail trail;

    TradingAlerts(Sql sql, Clock clock, AuditTrail trail) {
        this.sql = sql;
        this.clock = clock;
        this.trail = trail;
    }

    public Page<Alert> list(Filter filter, Paging paging) {
        Where where = new Where()
                .and("kind = ?", filter.kind())
                .and("account_id = ?", filter.account())
                .andIf(filter.openOnly(), "reviewed_at is null");
        String query = "select * from order_alert where " + where.sql() + paging.sql("id");
        return paging.page(sql.list(query, TradingAlerts::alert, where.arguments()), Alert::id);
    }

    public long countOpen() {
        return sql.number("select count(*) from order_alert where reviewed_at is null");
    }

    @Transactional
    public Alert review(Actor who, long id, String note) {
        who.require(Role.RISK, Role.REVIEW);
        String finding = Texts.reason(note);
        boolean closed = close(id, who, finding);
        Alert alert = sql.first("select * from order_alert where id = ?", TradingAlerts::alert, id)
                .orElseThrow(NotFound::new);
        if (!closed) {
            throw new Refusal("ALREADY_REVIEWED", "orders.alert.reviewed");
        }
        trail.record(who, alert.account(), Message.of("orders.trail.review", alert.description()), null, finding);
        return alert;
    }

    /** False if it was not open. */
    boolean close(long id, Actor who, String finding) {
        return sql.update(
                        "update order_alert set reviewed_at = ?, reviewed_by = ?, review_note = ? where id = ? and reviewed_at is null",
                        clock.instant(),
                        who.name(),
                        finding,
                        id)
                > 0;
    }

    /** Closes whatever alert is open on that subject. */
    void close(List<Alert.Kind> kinds, String subject, Actor who, String finding) {
        String query = "select id from order_alert where kind in (" + Sql.marks(kinds) + ") and subject = ?";
        sql.list(query, row -> row.number("id"), kinds, subject).forEach(id -> close(id, who, finding));
    }

    boolean wasRaised(Alert.Kind kind, String subject) {
        return sql.exists("select 1 from order_alert where kind = ? and subject = ?", kind, subject);
    }

    /** Does nothing if there is already an alert of this kind on this subject. */
    void raise(Alert.Kind kind, String subject, @Nullable Order order, Message description) {
        raise(kind, subject, order, description, Money.ZERO);
    }

    /** The same, holding that much of the account's money back until the review. */
    void raise(Alert.Kind kind, String subject, @Nullable Order order, Message description, Money held) {
        sql.insertOnce(
                """
                insert into order_alert (kind, subject, account_id, order_id, description, raised_at, held_gain)
                values (?, ?, ?, ?, ?, ?, ?)""",
                kind,
                subject,
                order == null ? null : order.account,
                order == null ? null : order.id,
                description,
                clock.instant(),
                held);
    }

    private static Alert alert(Row row) {
        Optional<Alert.Review> review = row.optional("reviewed_at", Row::instant)
                .map(at -> new Alert.Review(at, row.text("reviewed_by"), row.text("review_note")));
        return new Alert(
                row.number("id"),
                row.constant("kind", Alert.Kind.class),
                row.optional("account_id", Row::account).orElse(null),
                row.optional("order_id", Row::number).orElse(null),
                row.message("description"),
                row.instant("raised_at"),
                review.orElse(null));
    }
}
