package io.kitahama.orders;

import io.kitahama.market.RulesInForce;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.TimedWork;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;

/**
 * Asks the venue how orders stand whenever a report may be missing. A question is stored until it is answered, and a
 * live order whose question goes unanswered is put before staff.
 */
@Service
@org.springframework.core.annotation.Order(31)
public class Inquiries implements TimedWork, BackgroundWork {

    private static final Logger LOG = LoggerFactory.getLogger(Inquiries.class);
    private static final String ONE = "order_id = ? and placement = ?";

    /** Of each priority, so many may await an answer. More would queue at a slow venue, with orders behind them. */
    private static final int MOST_UNANSWERED = 200;

    /** The share of the venue's message rate that is left to orders. */
    private static final int PERCENT_KEPT = 50;

    /** A question must not overtake the order itself, or the venue would rightly not know it. */
    private static final String HAS_LEFT =
            "not exists (select 1 from broker_order where id = order_id and stage = 'SENDING')";

    /** In the order in which they are asked. */
    private enum Priority {
        /** Somebody waits for the answer. */
        URGENT(0),
        RESTING(1),
        /** Only a lost bust or correction can have changed it. */
        TRADED(2);

        final int stored;

        Priority(int stored) {
            this.stored = stored;
        }
    }

    private record Question(ClientId placement, Priority priority) {}

    private final Sql sql;
    private final OrderStore store;
    private final OrderOutbox outbox;
    private final MessageRate rate;
    private final Disagreements disagreements;
    private final RulesInForce rules;
    private final Clock clock;

    Inquiries(
            Sql sql,
            OrderStore store,
            OrderOutbox outbox,
            MessageRate rate,
            Disagreements disagreements,
            RulesInForce rules,
            Clock clock) {
        this.sql = sql;
        this.store = store;
        this.outbox = outbox;
        this.rate = rate;
        this.disagreements = disagreements;
        this.rules = rules;
        this.clock = clock;
    }

    /** After a logon, which the venue may have reached with less than it had. Every order with it is asked about. */
    public void askAboutLiveOrders() {
        sql.update("update order_inquiry set asked_at = null where asked_at is not null");
        String query = """
                select id, first_request, (stage = 'SENT' or ending is not null or liquidation_id is not null) as urgent
                from broker_order where status = 'WORKING' and stage in ('SENT', 'AT_VENUE') order by id""";
        add(sql.list(
                query,
                row -> new Question(
                        new ClientId(row.number("id"), row.integer("first_request")),
                        row.flag("urgent") ? Priority.URGENT : Priority.RESTING)));
    }

    /** After messages were skipped. A bust or a correction may be among them, so the day's fills are checked too. */
    public void askAboutTheDay() {
        askAboutLiveOrders();
        String query = "select distinct order_id, placement from execution where trading_day >= ? and placement > 0";
        add(sql.list(query, row -> new Question(placement(row), Priority.TRADED), rules.tradingDay()));
    }

    /** About its present stay at the venue. A question that is open already stands. */
    void ask(Order order) {
        ask(order.firstRequest());
    }

    void ask(ClientId placement) {
        if (outbox.venueCanBeAsked()) {
            add(List.of(new Question(placement, Priority.URGENT)));
        }
    }

    /** Closes the question. Returns the order's latest request that had left before it, or 0 if there was none. */
    long answered(ClientId placement) {
        long after = sql.number(
                "select after_request from order_inquiry where " + ONE, placement.order(), placement.request());
        forget(placement);
        return after;
    }

    @Override
    public void poll() {
        runDue(clock.instant());
    }

    @Override
    public Optional<Instant> nextDue(Instant after) {
        if (!outbox.venueCanBeAsked()) {
            return Optional.empty();
        }
        String query =
                "select asked_at from order_inquiry where priority in (?, ?) and asked_at > ? order by asked_at limit 1";
        return sql.first(
                query,
                row -> row.instant("asked_at").plus(Order.ANSWER_AWAITED),
                Priority.URGENT.stored,
                Priority.RESTING.stored,
                after.minus(Order.ANSWER_AWAITED));
    }

    @Override
    public synchronized void runDue(Instant now) {
        if (!outbox.venueCanBeAsked() || !outbox.venueIsUp()) {
            return;
        }
        for (Priority priority : Priority.values()) {
            where("priority = ? and asked_at <= ?", priority.stored, now.minus(Order.ANSWER_AWAITED))
                    .forEach(this::giveUp);
            long unanswered = sql.number(
                    "select count(*) from order_inquiry where priority = ? and asked_at is not null", priority.stored);
            long room = Math.min(MOST_UNANSWERED - unanswered, rate.available(PERCENT_KEPT));
            if (room > 0) {
                where("priority = ? and asked_at is null and " + HAS_LEFT + " limit ?", priority.stored, room)
                        .forEach(placement -> send(placement, now));
            }
        }
    }

    @Override
    public Duration pause() {
        return Duration.ofMillis(250);
    }

    /** Only the instance that holds the venue's connection finds it up. */
    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    /** It is marked first, as the answer may come at once. If it fails to leave, the next logon asks again. */
    private void send(ClientId placement, Instant now) {
        int lastSent = store.find(placement.order())
                .filter(order -> !order.unsent)
                .map(order -> order.placement.lastRequest())
                .orElse(0);
        try {
            outbox.askStatus(
                    placement,
                    () -> sql.update(
                            "update order_inquiry set asked_at = ?, after_request = ? where " + ONE,
                            now,
                            lastSent,
                            placement.order(),
                            placement.request()));
        } catch (RuntimeException failure) {
            LOG.warn("The venue could not be asked about {}", placement, failure);
        }
    }

    /** A venue need not remember an order that has ended, so only silence about a live one is told. */
    private void giveUp(ClientId placement) {
        store.find(placement.order())
                .filter(order -> order.isAtVenueAs(placement.request()))
                .ifPresent(disagreements::unanswered);
        forget(placement);
    }

    private void forget(ClientId placement) {
        sql.update("delete from order_inquiry where " + ONE, placement.order(), placement.request());
    }

    private void add(List<Question> questions) {
        sql.batch(
                """
                insert into order_inquiry (order_id, placement, priority) values (?, ?, ?)
                on duplicate key update priority = least(priority, values(priority))""",
                questions,
                question -> Sql.values(
                        question.placement().order(), question.placement().request(), question.priority().stored));
    }

    private List<ClientId> where(String condition, Object... arguments) {
        return sql.list(
                "select order_id, placement from order_inquiry where " + condition, Inquiries::placement, arguments);
    }

    private static ClientId placement(Row row) {
        return new ClientId(row.number("order_id"), row.integer("placement"));
    }
}
