package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.orders.ParkedReport;
import io.kitahama.orders.ParkedReports;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The member's reports that could not be booked. */
@Controller
@RequestMapping(ParkedReportsDesk.PATH)
@Allowed(Who.STAFF)
class ParkedReportsDesk {

    static final String PATH = "/backoffice/parked-reports";

    private final ParkedReports parked;

    ParkedReportsDesk(ParkedReports parked) {
        this.parked = parked;
    }

    static Listing<ParkedReport> columns(Listing<ParkedReport> listing) {
        Predicate<ParkedReport> waiting = report -> report.status() == ParkedReport.Status.PARKED;
        return listing.column("parkedAt", ParkedReport::parkedAt)
                .column(
                        "order",
                        report -> report.orderId() == null
                                ? null
                                : Cell.link(
                                        OrdersDesk.PATH + "/" + report.orderId(),
                                        report.orderId().toString()))
                .prose("venueReport", ParkedReport::report)
                .prose("cause", ParkedReport::reason)
                .column("status", ParkedReport::status)
                .prose("decidedBy", ParkedReportsDesk::decision)
                .action(waiting, report -> Action.of("retry", PATH + "/" + report.id() + "/retry"))
                .action(
                        waiting,
                        report -> Action.of("dismissReport", PATH + "/" + report.id() + "/dismiss", Field.reason()));
    }

    @GetMapping
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        ParkedReport.Status status = by.choice("status", ParkedReport.Status.class);
        return OfficePage.titled("parkedReports")
                .with(Notes.one(Tone.PLAIN, "parkedAdvice"))
                .with(columns(Listing.paged("parked-reports", by, paging -> parked.list(status, null, paging))));
    }

    @PostMapping("/{id}/retry")
    @Allowed(Who.OPERATIONS)
    String retry(Actor.Staff staff, @PathVariable long id, Form form) {
        return form.once(() -> {
            parked.retry(staff, id);
            return Done.at(PATH, Words.of("saved"));
        });
    }

    @PostMapping("/{id}/dismiss")
    @Allowed(Who.OPERATIONS)
    String dismiss(Actor.Staff staff, @PathVariable long id, Form form) {
        return form.once(() -> {
            parked.dismiss(staff, id, form.text("reason"));
            return Done.at(PATH, Words.of("saved"));
        });
    }

    private static @Nullable Object decision(ParkedReport report) {
        ParkedReport.Decision decision = report.decision();
        if (decision == null) {
            return null;
        }
        return decision.note().isEmpty() ? decision.by() : Words.of("signed", decision.note(), decision.by());
    }
}
