package io.kitahama.orders.outbox;

import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The open questions to the venue, one for each placement. */
@Repository
@RequiredArgsConstructor
public class InquiryStore {

    /** In the order in which they are asked. */
    public enum Priority {
        /** Somebody waits for the answer. */
        URGENT(0),
        RESTING(1),
        /** Only a lost bust or correction can have changed it. */
        TRADED(2);

        private final int stored;

        Priority(int stored) {
            this.stored = stored;
        }
    }

    private record Question(ClientId placement, Priority priority) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    void addUrgent(ClientId placement) {
        add(List.of(new Question(placement, Priority.URGENT)));
    }

    /** One for every order that is with the venue. Those that have been asked are asked again. */
    public void addForLiveOrders() {
        jdbc.sql("update order_inquiry set asked_at = null where asked_at is not null")
                .update();
        add(jdbc.sql("""
                select id as order_id, first_request as placement,
                    (stage = 'SENT' or ending is not null or liquidation_id is not null) as urgent
                from broker_order where status = 'WORKING' and stage in ('SENT', 'AT_VENUE') order by id""")
                .query(Rows.of(
                        row -> new Question(placement(row), row.flag("urgent") ? Priority.URGENT : Priority.RESTING)))
                .list());
    }

    public void addForFillsSince(LocalDate day) {
        add(jdbc.sql("select distinct order_id, placement from execution where trading_day >= :day and placement > 0")
                .param("day", day)
                .query(Rows.of(row -> new Question(placement(row), Priority.TRADED)))
                .list());
    }

    /** A question must not overtake the order itself, or the venue would rightly not know it. */
    public List<ClientId> toAsk(Priority priority, long most) {
        return jdbc.sql("""
                select order_id, placement from order_inquiry where priority = :priority and asked_at is null
                and not exists (select 1 from broker_order where id = order_id and stage = 'SENDING') limit :most""")
                .param("priority", priority.stored)
                .param("most", most)
                .query(Rows.of(InquiryStore::placement))
                .list();
    }

    public List<ClientId> askedBy(Priority priority, Instant instant) {
        return jdbc.sql("select order_id, placement from order_inquiry where priority = :priority and asked_at <= :at")
                .param("priority", priority.stored)
                .param("at", instant)
                .query(Rows.of(InquiryStore::placement))
                .list();
    }

    public long countAsked(Priority priority) {
        return jdbc.sql("select count(*) from order_inquiry where priority = :priority and asked_at is not null")
                .param("priority", priority.stored)
                .query(Long.class)
                .single();
    }

    /** When the first question about a live order was asked, of those that were asked later than that. */
    public Optional<Instant> firstAskedAfter(Instant instant) {
        return jdbc.sql("""
                select asked_at from order_inquiry where priority in (:priorities) and asked_at > :at
                order by asked_at limit 1""")
                .param("priorities", List.of(Priority.URGENT.stored, Priority.RESTING.stored))
                .param("at", instant)
                .query(Rows.of(Instant.class))
                .optional();
    }

    public void markAsked(ClientId placement, Instant now, int lastRequestSent) {
        about(placement, "update order_inquiry set asked_at = :now, after_request = :sent")
                .param("now", now)
                .param("sent", lastRequestSent)
                .update();
    }

    /** Closes the question. Returns the order's latest request that had left before it, or 0 if there was none. */
    public long answered(ClientId placement) {
        long after = about(placement, "select after_request from order_inquiry")
                .query(Long.class)
                .optional()
                .orElse(0L);
        forget(placement);
        return after;
    }

    public void forget(ClientId placement) {
        about(placement, "delete from order_inquiry").update();
    }

    private JdbcClient.StatementSpec about(ClientId placement, String statement) {
        return jdbc.sql(statement + " where order_id = :order and placement = :request")
                .param("order", placement.order())
                .param("request", placement.request());
    }

    private void add(List<Question> questions) {
        bulk.batch(
                """
                insert into order_inquiry (order_id, placement, priority) values (?, ?, ?)
                on duplicate key update priority = least(priority, values(priority))""",
                questions,
                each -> Bulk.values(each.placement().order(), each.placement().request(), each.priority().stored));
    }

    private static ClientId placement(Row row) {
        return new ClientId(row.number("order_id"), row.integer("placement"));
    }
}
