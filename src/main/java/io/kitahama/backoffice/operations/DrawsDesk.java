package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.assignment.Assignments;
import io.kitahama.assignment.DrawCommitment;
import io.kitahama.assignment.DrawDays;
import io.kitahama.assignment.DrawSummary;
import io.kitahama.assignment.NoticeFile;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Download;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.draw.DrawRecord;
import io.kitahama.market.RulesInForce;
import io.kitahama.web.Form;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;

/** The draws that share the clearing house's notice among short positions (割当), and their records. */
@Controller
@RequestMapping(DrawsDesk.PATH)
@Allowed(Who.STAFF)
class DrawsDesk {

    static final String PATH = "/backoffice/draws";

    private final Assignments assignments;
    private final DrawDays days;
    private final RulesInForce rules;

    DrawsDesk(Assignments assignments, DrawDays days, RulesInForce rules) {
        this.assignments = assignments;
        this.days = days;
        this.rules = rules;
    }

    @GetMapping
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        LocalDate day = by.date("exerciseDay");
        return page().with(noticeForm(rules.today()))
                .with(Listing.paged("draws", by, paging -> assignments.draws(day, paging))
                        .column("exerciseDay", draw -> Cell.link(PATH + "/" + draw.id(), draw.day()))
                        .column("series", DrawSummary::series)
                        .column("method", DrawSummary::method)
                        .column("pool", DrawSummary::poolSize)
                        .column("accounts", DrawSummary::accounts)
                        .column("notified", DrawSummary::notice)
                        .column("drawnAt", DrawSummary::drawnAt));
    }

    @GetMapping("/commitments")
    OfficePage commitments(Form form) {
        Filters by = Filters.of(form);
        LocalDate from = by.date("fromDay", rules.today());
        return page().with(Listing.filtered("commitments", by, () -> days.commitments(from))
                .column("exerciseDay", DrawCommitment::day)
                .column("commitment", published -> Cell.code(published.commitment()))
                .column("publishedAt", DrawCommitment::publishedAt));
    }

    @GetMapping("/{id}")
    OfficePage one(@PathVariable long id, Form form) {
        DrawSummary draw = assignments.draw(id);
        return OfficePage.titled("drawOf", draw.day())
                .with(Facts.titled("draw")
                        .and("series", draw.series())
                        .and("method", draw.method())
                        .and("pool", draw.poolSize())
                        .and("notices", draw.notices())
                        .and("drawnAt", draw.drawnAt())
                        .and("digest", Cell.code(draw.digest())))
                .with(Links.buttons().to("drawRecord", PATH + "/" + id + "/record"), noticeForm(draw.day()))
                .with(Listing.paged("draw", Filters.of(form), paging -> assignments.lines(id, paging))
                        .column("account", Assignments.Line::account)
                        .column("shortLots", Assignments.Line::held)
                        .column("assigned", Assignments.Line::assigned));
    }

    @GetMapping("/{id}/record")
    void record(Actor.Staff reader, @PathVariable long id, HttpServletResponse response) throws IOException {
        DrawRecord record = assignments.record(reader, id);
        Download.begin(response, "draw-" + id + ".json", "application/json;charset=UTF-8");
        record.writeJson(response.getWriter());
    }

    private static Action noticeForm(LocalDate day) {
        return FilesDesk.loading("loadNotice", List.of(NoticeFile.KIND), day)
                .advising("noticeAdvice")
                .folded();
    }

    private static OfficePage page() {
        return OfficePage.titled("draws").with(Links.tabs().to("draws", PATH).to("commitments", PATH + "/commitments"));
    }
}
