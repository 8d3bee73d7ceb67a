package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.NoteForm;
import io.kitahama.clearing.BreakKind;
import io.kitahama.clearing.Breaks;
import io.kitahama.clearing.ClearingBreak;
import io.kitahama.clearing.Reconciliation;
import io.kitahama.core.Message;
import io.kitahama.market.Marks;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Where the books and the clearing house's statement disagree (照合不一致). */
@Controller
@RequestMapping(BreaksDesk.PATH)
@Allowed(Who.OPERATIONS)
@RequiredArgsConstructor
class BreaksDesk {

    static final String PATH = "/backoffice/breaks";

    record Filter(
            ClearingBreak.@Nullable Status status, @Nullable LocalDate tradingDay) {}

    record DayForm(@NotNull LocalDate tradingDay) {}

    private final Breaks breaks;
    private final Reconciliation reconciliation;
    private final Marks marks;

    @GetMapping
    String list(Form form, Model model) {
        var found = DeskList.paged("breaks", form, paging -> {
            Filter filter = form.as(Filter.class);
            return breaks.list(filter.status(), filter.tradingDay(), paging);
        });
        found.column("tradingDay", ClearingBreak::tradingDay)
                .column("kind", ClearingBreak::kind)
                .column("series", ClearingBreak::series)
                .column("ours", one -> one.kind() == BreakKind.MISSING_STATEMENT ? null : one.ours())
                .column("theirs", one -> one.kind() == BreakKind.MISSING_STATEMENT ? null : one.theirs())
                .column("status", ClearingBreak::status)
                .column("note", BreaksDesk::explanation);
        model.addAttribute("breaks", found);
        model.addAttribute("statuses", ClearingBreak.Status.values());
        marks.lastPublishedDay().ifPresent(day -> model.addAttribute("lastMarked", day));
        return "backoffice/operations/breaks";
    }

    @PostMapping
    String reconcile(Actor.Staff staff, @Valid DayForm entered, Form form) {
        return form.once(() -> {
            LocalDate day = entered.tradingDay();
            return Done.at(
                    PATH + "?tradingDay=" + day, Words.of("reconciled", reconciliation.reconcileAgain(staff, day)));
        });
    }

    @PostMapping("/{id}/resolve")
    String resolve(Actor.Staff staff, @PathVariable long id, @Valid NoteForm entered, Form form) {
        return form.once(() -> {
            breaks.resolve(staff, id, entered.note());
            return Done.at(PATH, Words.of("saved"));
        });
    }

    private static @Nullable Message explanation(ClearingBreak found) {
        String note = found.note();
        String author = found.resolvedBy();
        return note == null || author == null ? null : Words.of("signed", note, author);
    }
}
