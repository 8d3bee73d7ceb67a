package io.kitahama.orders;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.orders.alerts.AlertRepository;
import io.kitahama.orders.answers.ParkedReportRepository;
import io.kitahama.orders.answers.ReportBooking;
import io.kitahama.orders.answers.UnbookedReport;
import io.kitahama.orders.answers.VenueReports;
import io.kitahama.platform.Failures;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Reports that could not be booked. Each has an alert, and waits until staff have it tried again or dismiss it. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ParkedReports {

    private static final List<Alert.Kind> ALERTS = List.of(Alert.Kind.UNMATCHED_REPORT, Alert.Kind.PARKED_REPORT);

    private final ParkedReportRepository reports;
    private final ReportBooking booking;
    private final ObjectProvider<ReportReader> readers;
    private final AlertRepository alerts;
    private final AuditTrail trail;
    private final Clock clock;

    /** Null matches all. */
    public Page<ParkedReport> list(ParkedReport.@Nullable Status status, @Nullable Long orderId, Paging paging) {
        return reports.page(paging, Specification.allOf(is("status", status), is("orderId", orderId)))
                .map(UnbookedReport::view);
    }

    public long countParked() {
        return reports.countByStatus(ParkedReport.Status.PARKED);
    }

    /** Books it as if it had just come, with every check. Refuses, with the cause, if it still cannot be. */
    @Transactional
    public ParkedReport retry(Actor who, long id) {
        who.require(Role.OPERATIONS);
        UnbookedReport parked = reports.lock(id);
        parked.requireParked();
        VenueReport report = parked.report();
        try {
            booking.take(reread(report));
        } catch (RuntimeException failure) {
            throw Failures.isTemporary(failure)
                    ? failure
                    : new Refusal("NOT_BOOKABLE", VenueReports.cause(report, failure));
        }
        return decide(who, parked, ParkedReport.Status.BOOKED, "");
    }

    /** For a report that is wrong, or whose trade has been booked in another way. It moves no money. */
    @Transactional
    public ParkedReport dismiss(Actor who, long id, String reason) {
        who.require(Role.OPERATIONS);
        String why = Texts.reason(reason);
        return decide(who, reports.lock(id), ParkedReport.Status.DISMISSED, why);
    }

    private List<VenueReport> reread(VenueReport report) {
        ReportReader reader = readers.getIfAvailable();
        return report instanceof VenueReport.Unusable message && reader != null
                ? reader.reread(message)
                : List.of(report);
    }

    private ParkedReport decide(Actor who, UnbookedReport parked, ParkedReport.Status outcome, String note) {
        Instant now = clock.instant();
        parked.decide(outcome, who, note, now);
        String finding = note.isEmpty() ? outcome.label().toString() : note;
        alerts.findLockedByKindInAndSubject(ALERTS, parked.fingerprint())
                .forEach(alert -> alert.close(who, finding, now));
        ParkedReport decided = parked.view();
        Message what = Message.of("orders.trail.parked", Long.toString(decided.id()), outcome.label());
        trail.record(who, decided.account(), what, null, finding);
        return decided;
    }
}
