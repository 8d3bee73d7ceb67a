package io.kitahama.orders.answers;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.orders.Alert;
import io.kitahama.orders.VenueListener;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.alerts.AlertStore;
import io.kitahama.orders.fills.FillChecks;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.platform.Failures;
import io.kitahama.platform.Transactions;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Takes what the venue says. A report that cannot be booked is parked, so that it holds up no other. */
@Component
@RequiredArgsConstructor
public class VenueReports implements VenueListener {

    private static final Logger LOG = LoggerFactory.getLogger(VenueReports.class);

    private final ReportBooking booking;
    private final OrderStore orders;
    private final ParkedReportStore parked;
    private final AlertStore alerts;
    private final Transactions transactions;

    @Override
    public void receive(VenueReport report) {
        receiveAll(List.of(report));
    }

    /** Halves a batch that fails, so that one bad report among thousands costs a few transactions. */
    @Override
    public void receiveAll(List<VenueReport> reports) {

        if (reports.isEmpty()) {
            return;
        }
        try {
            booking.take(reports);
        } catch (RuntimeException failure) {
            if (Failures.isTemporary(failure)) {
                throw failure;
            }
            if (reports.size() == 1) {
                park(reports.get(0), failure);
                return;
            }
            int half = reports.size() / 2;
            receiveAll(reports.subList(0, half));
            receiveAll(reports.subList(half, reports.size()));
        }
    }

    /** Logs why a report was not booked, and puts it in words for staff. */
    public static Message cause(VenueReport report, RuntimeException failure) {
        if (failure instanceof Refusal refusal) {
            LOG.warn("The venue's report {} is not booked: {}", report, refusal.getMessage());
            return refusal.reason();
        }
        LOG.error("The venue's report {} could not be booked", report, failure);
        return Message.of("orders.report.failed", failure.getClass().getSimpleName());
    }

    /** Stores a report with its alert, once however often it comes. */
    public void park(VenueReport report, RuntimeException failure) {
        Message reason = cause(report, failure);
        Order order = ClientId.parse(report.orderId())
                .flatMap(named -> orders.find(named.order()))
                .orElse(null);
        boolean unmatched = failure instanceof Refusal refusal && refusal.code().equals(FillChecks.UNMATCHED);
        Alert.Kind kind = unmatched ? Alert.Kind.UNMATCHED_REPORT : Alert.Kind.PARKED_REPORT;
        Message what = order == null
                ? Message.of("orders.alert.parkedAlone", reason)
                : Message.of(
                        "orders.alert.parked",
                        Long.toString(order.id()),
                        order.series().toString(),
                        reason);
        transactions.run(() -> alerts.raise(kind, parked.park(report, order, reason), order, what));
    }
}
