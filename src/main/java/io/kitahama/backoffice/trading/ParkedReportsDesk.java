package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.ReasonForm;
import io.kitahama.orders.ParkedReport;
import io.kitahama.orders.ParkedReports;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The member's reports that could not be booked. */
@Controller
@RequestMapping(ParkedReportsDesk.PATH)
@Allowed(Who.STAFF)
@RequiredArgsConstructor
class ParkedReportsDesk {

    static final String PATH = "/backoffice/parked-reports";

    record Filter(ParkedReport.@Nullable Status status) {}

    private final ParkedReports parked;

    /** Every export of parked reports has these columns. */
    static DeskList<ParkedReport> withColumns(DeskList<ParkedReport> list) {
        return list.column("parkedAt", ParkedReport::parkedAt)
                .column("order", ParkedReport::orderId)
                .column("venueReport", ParkedReport::report)
                .column("cause", ParkedReport::reason)
                .column("status", ParkedReport::status)
                .column("decidedBy", ParkedReportsDesk::decision);
    }

    @GetMapping
    String list(Form form, Model model) {
        var found = DeskList.paged(
                "parked-reports",
                form,
                paging -> parked.list(form.as(Filter.class).status(), null, paging));
        model.addAttribute("reports", withColumns(found));
        model.addAttribute("statuses", ParkedReport.Status.values());
        return "backoffice/trading/parked-reports";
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
    String dismiss(Actor.Staff staff, @PathVariable long id, @Valid ReasonForm entered, Form form) {
        return form.once(() -> {
            parked.dismiss(staff, id, entered.reason());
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
