package io.kitahama.orders;

import io.kitahama.platform.Failures;
import java.util.List;
import org.springframework.stereotype.Component;

/** Takes what the venue says. A report that cannot be booked is parked, so that it holds up no other. */
@Component
class VenueReports implements VenueListener {

    private final ReportBooking booking;
    private final ParkedReports parked;

    VenueReports(ReportBooking booking, ParkedReports parked) {
        this.booking = booking;
        this.parked = parked;
    }

    @Override
    public void receive(VenueReport report) {
        try {
            booking.take(List.of(report));
        } catch (RuntimeException failure) {
            if (Failures.isTemporary(failure)) {
                throw failure;
            }
            parked.park(report, failure);
        }
    }

    /** Halves a batch that fails, so that one bad report among thousands costs a few transactions. */
    @Override
    public void receiveAll(List<VenueReport> reports) {
        if (reports.size() <= 1) {
            reports.forEach(this::receive);
            return;
        }
        try {
            booking.take(reports);
        } catch (RuntimeException failure) {
            if (Failures.isTemporary(failure)) {
                throw failure;
            }
            int half = reports.size() / 2;
            receiveAll(reports.subList(0, half));
            receiveAll(reports.subList(half, reports.size()));
        }
    }
}
