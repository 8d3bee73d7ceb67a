package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.clearing.BreakKind;
import io.kitahama.clearing.Breaks;
import io.kitahama.clearing.ClearingBreak;
import io.kitahama.clearing.Reconciliation;
import io.kitahama.core.Message;
import io.kitahama.market.Marks;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Where the books and the clearing house's statement disagree (照合不一致). */
@Controller
@RequestMapping(BreaksDesk.PATH)
@Allowed(Who.OPERATIONS)
public class BreaksDesk {

    public static final String PATH = "/backoffice/breaks";

    private final Breaks breaks;
    private final Reconciliation reconciliation;
    private final Marks marks;

    BreaksDesk(Breaks breaks, Reconciliation reconciliation, Marks marks) {
        this.breaks = breaks;
        this.reconciliation = reconciliation;
        this.marks = marks;
    }

    @GetMapping
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        ClearingBreak.Status status = by.choice("status", ClearingBreak.Status.class);
        LocalDate day = by.date("tradingDay");
        return OfficePage.titled("breaks")
                .with(Action.of(
                                "reconcile",
                                PATH,
                                Field.date("tradingDay")
                                        .initially(marks.lastPublishedDay().orElse(null)))
                        .folded())
                .with(Listing.paged("breaks", by, paging -> breaks.list(status, day, paging))
                        .column("tradingDay", ClearingBreak::tradingDay)
                        .prose("kind", ClearingBreak::kind)
                        .column("series", ClearingBreak::series)
                        .column("ours", found -> found.kind() == BreakKind.MISSING_STATEMENT ? null : found.ours())
                        .column("theirs", found -> found.kind() == BreakKind.MISSING_STATEMENT ? null : found.theirs())
                        .column("status", ClearingBreak::status)
                        .prose("note", BreaksDesk::explanation)
                        .action(
                                found -> found.status() == ClearingBreak.Status.OPEN,
                                found -> Action.of(
                                        "resolve", PATH + "/" + found.id() + "/resolve", Field.text("note"))));
    }

    @PostMapping
    String reconcile(Actor.Staff staff, Form form) {
        return form.once(() -> {
            LocalDate day = form.date("tradingDay");
            return Done.at(
                    PATH + "?tradingDay=" + day, Words.of("reconciled", reconciliation.reconcileAgain(staff, day)));
        });
    }

    @PostMapping("/{id}/resolve")
    String resolve(Actor.Staff staff, @PathVariable long id, Form form) {
        return form.once(() -> {
            breaks.resolve(staff, id, form.text("note"));
            return Done.at(PATH, Words.of("saved"));
        });
    }

    private static @Nullable Message explanation(ClearingBreak found) {
        String note = found.note();
        String author = found.resolvedBy();
        return note == null || author == null ? null : Words.of("signed", note, author);
    }
}
