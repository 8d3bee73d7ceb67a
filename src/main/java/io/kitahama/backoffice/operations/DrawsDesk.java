package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.assignment.Assignments;
import io.kitahama.assignment.DrawCommitment;
import io.kitahama.assignment.DrawDays;
import io.kitahama.assignment.DrawSummary;
import io.kitahama.assignment.NoticeFile;
import io.kitahama.backoffice.blocks.Download;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.draw.DrawRecord;
import io.kitahama.market.RulesInForce;
import io.kitahama.web.Form;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;

/** The draws that share the clearing house's notice among short positions (割当), and their records. */
@Controller
@RequestMapping(DrawsDesk.PATH)
@Allowed(Who.STAFF)
@RequiredArgsConstructor
class DrawsDesk {

    static final String PATH = "/backoffice/draws";

    record DrawFilter(@Nullable LocalDate exerciseDay) {}

    record CommitmentFilter(@Nullable LocalDate fromDay) {}

    private final Assignments assignments;
    private final DrawDays days;
    private final RulesInForce rules;

    @GetMapping
    String list(Form form, Model model) {
        var draws = DeskList.paged(
                        "draws",
                        form,
                        paging -> assignments.draws(form.as(DrawFilter.class).exerciseDay(), paging))
                .column("exerciseDay", DrawSummary::day)
                .column("series", DrawSummary::series)
                .column("method", DrawSummary::method)
                .column("pool", DrawSummary::poolSize)
                .column("accounts", DrawSummary::accounts)
                .column("notified", DrawSummary::notice)
                .column("drawnAt", DrawSummary::drawnAt);
        model.addAttribute("draws", draws);
        model.addAttribute("today", rules.today());
        model.addAttribute("kinds", FilesDesk.choices(List.of(NoticeFile.KIND)));
        return "backoffice/operations/draws";
    }

    @GetMapping("/commitments")
    String commitments(Form form, Model model) {
        LocalDate today = rules.today();
        var commitments = DeskList.filtered("commitments", form, () -> {
            LocalDate from = form.as(CommitmentFilter.class).fromDay();
            return days.commitments(Objects.requireNonNullElse(from, today));
        });
        commitments
                .column("exerciseDay", DrawCommitment::day)
                .column("commitment", DrawCommitment::commitment)
                .column("publishedAt", DrawCommitment::publishedAt);
        model.addAttribute("commitments", commitments);
        model.addAttribute("today", today);
        return "backoffice/operations/commitments";
    }

    @GetMapping("/{id}")
    String one(@PathVariable long id, Form form, Model model) {
        model.addAttribute("draw", assignments.draw(id));
        var lines = DeskList.paged("draw", form, paging -> assignments.lines(id, paging))
                .column("account", Assignments.Line::account)
                .column("shortLots", Assignments.Line::held)
                .column("assigned", Assignments.Line::assigned);
        model.addAttribute("pool", lines);
        model.addAttribute("kinds", FilesDesk.choices(List.of(NoticeFile.KIND)));
        return "backoffice/operations/draw";
    }

    @GetMapping("/{id}/record")
    void record(Actor.Staff reader, @PathVariable long id, HttpServletResponse response) throws IOException {
        DrawRecord record = assignments.record(reader, id);
        Download.begin(response, "draw-" + id + ".json", "application/json;charset=UTF-8");
        record.writeJson(response.getWriter());
    }
}
