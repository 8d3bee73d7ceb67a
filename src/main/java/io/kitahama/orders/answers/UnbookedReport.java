package io.kitahama.orders.answers;

import io.kitahama.access.Actor;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.orders.ParkedReport;
import io.kitahama.orders.VenueReport;
import io.kitahama.platform.NumberedEntity;
import io.kitahama.platform.StoredJson;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A report from the venue that could not be booked. It is parked until staff have it booked or dismiss it. */
@Entity
@DynamicUpdate
@Table(name = "parked_report")
public class UnbookedReport extends NumberedEntity {

    /** The hash of the report, which is also the subject of its alert. */
    private String fingerprint;

    private @Nullable Long orderId;
    private @Nullable AccountId accountId;
    /** The simple name of the report's record. */
    private String kind;

    private String report;
    private Message reason;

    @Enumerated(EnumType.STRING)
    private ParkedReport.Status status;

    private Instant parkedAt;
    private @Nullable Instant decidedAt;
    private @Nullable String decidedBy;
    private @Nullable String note;

    protected UnbookedReport() {}

    public String fingerprint() {
        return fingerprint;
    }

    public VenueReport report() {
        Class<?> type = Arrays.stream(VenueReport.class.getPermittedSubclasses())
                .filter(each -> each.getSimpleName().equals(kind))
                .findFirst()
                .orElseThrow();
        return (VenueReport) StoredJson.read(report, type);
    }

    public void requireParked() {
        if (status != ParkedReport.Status.PARKED) {
            throw new Refusal("ALREADY_DECIDED", "orders.parked.decided");
        }
    }

    public void decide(ParkedReport.Status outcome, Actor who, String why, Instant now) {
        requireParked();
        status = outcome;
        decidedAt = now;
        decidedBy = who.name();
        note = why;
    }

    public ParkedReport view() {
        ParkedReport.Decision decision = decidedAt == null
                ? null
                : new ParkedReport.Decision(decidedAt, Objects.requireNonNull(decidedBy), Objects.requireNonNull(note));
        return new ParkedReport(id(), orderId, accountId, describe(report()), reason, status, parkedAt, decision);
    }

    private static Message describe(VenueReport report) {
        if (report instanceof VenueReport.Filled fill) {
            return Message.of(
                    "orders.parked.fill",
                    fill.orderId(),
                    fill.executionId(),
                    fill.quantity(),
                    fill.price().toString());
        } else if (report instanceof VenueReport.Busted bust) {
            return Message.of("orders.parked.bust", bust.orderId(), bust.originalId());
        } else if (report instanceof VenueReport.Corrected trade) {
            return Message.of(
                    "orders.parked.correction",
                    trade.orderId(),
                    trade.originalId(),
                    trade.quantity(),
                    trade.price().toString());
        } else if (report instanceof VenueReport.Unusable message) {
            return Message.verbatim(message.text().replace('\u0001', ' ').strip());
        }
        return Message.verbatim(report.toString());
    }
}
