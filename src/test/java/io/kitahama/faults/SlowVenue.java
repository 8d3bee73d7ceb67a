package io.kitahama.faults;

import io.kitahama.orders.Venue;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueRequest;
import io.kitahama.testing.ReportLink;
import io.kitahama.testing.VenueLink;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.springframework.context.ApplicationContext;

/**
 * Stands between the broker and the practice exchange. Requests and reports take seconds, some cancels are lost or
 * refused, some new orders are lost or rejected, and reports come twice or in bunches.
 */
final class SlowVenue {
    private final VenueLink link;
    private final ReportLink reports;
    private final Venue exchange;
    private final Clock clock;
    private final Mishaps mishaps;
    private final Deque<VenueRequest> outward = new ArrayDeque<>();
    private final Deque<VenueReport> inward = new ArrayDeque<>();
    private boolean calm;

    SlowVenue(ApplicationContext context, Mishaps mishaps) {
        this.link = context.getBean(VenueLink.class);
        this.reports = context.getBean(ReportLink.class);
        this.exchange = context.getBean("practiceVenue", Venue.class);
        this.clock = context.getBean(Clock.class);
        this.mishaps = mishaps;
        link.set(VenueLink.State.SILENT);
        link.watch(outward::add);
        reports.divertTo(inward::add);
    }

    /** While it is calm it passes everything on at each turn, and loses nothing. */
    void calm(boolean wanted) {
        calm = wanted;
        link.set(VenueLink.State.SILENT);
    }

    boolean isIdle() {
        return outward.isEmpty() && inward.isEmpty();
    }

    void takeTurn() {
        link.set(!calm && mishaps.chance(10) ? VenueLink.State.DOWN : VenueLink.State.SILENT);
        while (!outward.isEmpty() && (calm || mishaps.chance(85))) {
            handle(outward.remove());
        }
        List<VenueReport> bunch = new ArrayList<>();
        while (!inward.isEmpty() && (calm || mishaps.chance(92))) {
            VenueReport report = inward.remove();
            bunch.addAll(mishaps.chance(10) ? List.of(report, report) : List.of(report));
        }
        reports.deliverAll(bunch);
    }

    private void handle(VenueRequest request) {
        if (calm || mishaps.chance(request instanceof VenueRequest.Cancel ? 40 : 75)) {
            exchange.send(request);
        } else if (request instanceof VenueRequest.New && mishaps.chance(15)) {
            mishaps.count("orders lost");
        } else if (request instanceof VenueRequest.New) {
            mishaps.count("orders rejected");
            inward.add(new VenueReport.Rejected(request.orderId(), clock.instant(), "Busy"));
        } else if (mishaps.chance(50)) {
            mishaps.count("cancels refused");
            inward.add(new VenueReport.CancelRefused(request.orderId(), clock.instant(), request.clientId(), "Busy"));
        } else {
            mishaps.count("cancels lost");
        }
    }
}
