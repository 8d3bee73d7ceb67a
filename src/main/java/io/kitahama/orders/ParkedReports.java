package io.kitahama.orders;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.core.Sha256;
import io.kitahama.platform.Failures;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.StoredJson;
import io.kitahama.platform.Transactions;
import io.kitahama.platform.Where;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Reports that could not be booked. Each has an alert, and waits until staff have it tried again or dismiss it. */
@Service
public class ParkedReports {

    /** The code of the refusal of a trade that matches no order or fill. */
    static final String UNMATCHED = "UNMATCHED_REPORT";

    private static final Logger LOG = LoggerFactory.getLogger(ParkedReports.class);

    private record Waiting(ParkedReport view, String fingerprint, VenueReport report) {}

    private final Sql sql;
    private final OrderStore store;
    private final ReportBooking booking;
    private final ObjectProvider<ReportReader> readers;
    private final TradingAlerts alerts;
    private final AuditTrail trail;
    private final Transactions transactions;
    private final Clock clock;

    ParkedReports(
            Sql sql,
            OrderStore store,
            ReportBooking booking,
            ObjectProvider<ReportReader> readers,
            TradingAlerts alerts,
            AuditTrail trail,
            Transactions transactions,
            Clock clock) {
        this.sql = sql;
        this.store = store;
        this.booking = booking;
        this.readers = readers;
        this.alerts = alerts;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** Null matches all. */
    public Page<ParkedReport> list(ParkedReport.@Nullable Status status, @Nullable Long orderId, Paging paging) {
        Where where = new Where().and("status = ?", status).and("order_id = ?", orderId);
        String query = "select * from parked_report where " + where.sql() + paging.sql("id");
        return paging.page(sql.list(query, ParkedReports::view, where.arguments()), ParkedReport::id);
    }

    public long countParked() {
        return sql.number("select count(*) from parked_report where status = 'PARKED'");
    }

    /** Books it as if it had just come, with every check. Refuses, with the cause, if it still cannot be. */
    @Transactional
    public ParkedReport retry(Actor who, long id) {
        who.require(Role.OPERATIONS);
        Waiting waiting = lock(id);
        try {
            booking.take(reread(waiting.report()));
        } catch (RuntimeException failure) {
            throw Failures.isTemporary(failure)
                    ? failure
                    : new Refusal("NOT_BOOKABLE", cause(waiting.report(), failure));
        }
        return decide(who, waiting, ParkedReport.Status.BOOKED, "");
    }

    /** For a report that is wrong, or whose trade has been booked in another way. It moves no money. */
    @Transactional
    public ParkedReport dismiss(Actor who, long id, String reason) {
        who.require(Role.OPERATIONS);
        String why = Texts.reason(reason);
        return decide(who, lock(id), ParkedReport.Status.DISMISSED, why);
    }

    /** The same report is parked once, however often it comes. */
    void park(VenueReport report, RuntimeException failure) {
        Message reason = cause(report, failure);
        String stored = StoredJson.write(report);
        String fingerprint = Sha256.hex(stored);
        Order order = ClientId.parse(report.orderId())
                .flatMap(named -> store.find(named.order()))
                .orElse(null);
        boolean unmatched = failure instanceof Refusal refusal && refusal.code().equals(UNMATCHED);
        Message what = order == null
                ? Message.of("orders.alert.parkedAlone", reason)
                : Message.of("orders.alert.parked", Long.toString(order.id), order.series.toString(), reason);
        transactions.run(() -> {
            sql.insertOnce(
                    """
                    insert into parked_report (fingerprint, order_id, account_id, kind, report, reason, status, parked_at)
                    values (?, ?, ?, ?, ?, ?, 'PARKED', ?)""",
                    fingerprint,
                    order == null ? null : order.id,
                    order == null ? null : order.account,
                    report.getClass().getSimpleName(),
                    stored,
                    reason,
                    clock.instant());
            alerts.raise(unmatched ? Alert.Kind.UNMATCHED_REPORT : Alert.Kind.PARKED_REPORT, fingerprint, order, what);
        });
    }

    private List<VenueReport> reread(VenueReport report) {
        ReportReader reader = readers.getIfAvailable();
        return report instanceof VenueReport.Unusable message && reader != null
                ? reader.reread(message)
                : List.of(report);
    }

    private static Message cause(VenueReport report, RuntimeException failure) {
        if (failure instanceof Refusal refusal) {
            LOG.warn("The venue's report {} is not booked: {}", report, refusal.getMessage());
            return refusal.reason();
        }
        LOG.error("The venue's report {} could not be booked", report, failure);
        return Message.of("orders.report.failed", failure.getClass().getSimpleName());
    }

    private Waiting lock(long id) {
        Waiting waiting = sql.first(
                        "select * from parked_report where id = ? for update",
                        row -> new Waiting(view(row), row.text("fingerprint"), report(row)),
                        id)
                .orElseThrow(NotFound::new);
        if (waiting.view().status() != ParkedReport.Status.PARKED) {
            throw new Refusal("ALREADY_DECIDED", "orders.parked.decided");
        }
        return waiting;
    }

    private ParkedReport decide(Actor who, Waiting waiting, ParkedReport.Status outcome, String note) {
        long id = waiting.view().id();
        sql.update(
                "update parked_report set status = ?, decided_at = ?, decided_by = ?, note = ? where id = ?",
                outcome,
                clock.instant(),
                who.name(),
                note,
                id);
        String finding = note.isEmpty() ? outcome.label().toString() : note;
        alerts.close(
                List.of(Alert.Kind.UNMATCHED_REPORT, Alert.Kind.PARKED_REPORT), waiting.fingerprint(), who, finding);
        Message what = Message.of("orders.trail.parked", Long.toString(id), outcome.label());
        trail.record(who, waiting.view().account(), what, null, finding);
        return sql.first("select * from parked_report where id = ?", ParkedReports::view, id)
                .orElseThrow();
    }

    /** A row names its kind by the record's own name. */
    private static VenueReport report(Row row) {
        String kind = row.text("kind");
        Class<?> type = Arrays.stream(VenueReport.class.getPermittedSubclasses())
                .filter(each -> each.getSimpleName().equals(kind))
                .findFirst()
                .orElseThrow();
        return (VenueReport) StoredJson.read(row.text("report"), type);
    }

    private static ParkedReport view(Row row) {
        Optional<ParkedReport.Decision> decision = row.optional("decided_at", Row::instant)
                .map(at -> new ParkedReport.Decision(at, row.text("decided_by"), row.text("note")));
        return new ParkedReport(
                row.number("id"),
                row.optional("order_id", Row::number).orElse(null),
                row.optional("account_id", Row::account).orElse(null),
                ParkedReport.describe(report(row)),
                row.message("reason"),
                row.constant("status", ParkedReport.Status.class),
                row.instant("parked_at"),
                decision.orElse(null));
    }
}
