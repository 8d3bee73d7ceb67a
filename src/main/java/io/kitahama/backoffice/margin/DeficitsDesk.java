package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.NoteForm;
import io.kitahama.backoffice.shared.ReasonForm;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.WriteOffs;
import io.kitahama.core.AccountId;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Deficits (不足金), the debts that unpaid ones become (立替金), their collection and their write-off. */
@Controller
@RequestMapping(DeficitsDesk.PATH)
@Allowed(Who.STAFF)
@RequiredArgsConstructor
public class DeficitsDesk {

    static final String PATH = "/backoffice/deficits";

    record Filter(Deficit.@Nullable Status status, @Nullable AccountId account) {}

    private final Deficits deficits;
    private final SecondPerson secondPerson;

    @GetMapping
    String list(Form form, Model model) {
        var found = DeskList.paged("deficits", form, paging -> {
            Filter filter = form.as(Filter.class);
            return deficits.list(filter.status(), filter.account(), paging);
        });
        model.addAttribute("deficits", withColumns(found));
        model.addAttribute("statuses", Deficit.Status.values());
        return "backoffice/margin/deficits";
    }

    /** Every export of deficits has these columns. */
    public static DeskList<Deficit> withColumns(DeskList<Deficit> list) {
        return list.column("valueDate", Deficit::valueDate)
                .column("account", Deficit::account)
                .column("amount", Deficit::amount)
                .column("paid", Deficit::paid)
                .column("swept", Deficit::swept)
                .column("writtenOff", Deficit::writtenOff)
                .column("outstanding", Deficit::outstanding)
                .column("dueAt", Deficit::dueAt)
                .column("status", Deficit::status);
    }

    @GetMapping("/{id}")
    String one(@PathVariable long id, Model model) {
        Deficit deficit = deficits.get(id);
        var notes = DeskList.of("notes", deficits.notes(id))
                .column("writtenAt", Deficits.Note::writtenAt)
                .column("note", Deficits.Note::text)
                .column("author", Deficits.Note::author);
        model.addAttribute("deficit", deficit);
        model.addAttribute("figures", withColumns(DeskList.of("deficit", List.of(deficit))));
        model.addAttribute("notes", notes);
        return "backoffice/margin/deficit";
    }

    @PostMapping("/{id}/notes")
    @Allowed({Who.OPERATIONS, Who.RISK})
    String addNote(Actor.Staff author, @PathVariable long id, @Valid NoteForm entered, Form form) {
        return form.once(() -> {
            deficits.addNote(author, id, entered.note());
            return Done.at(PATH + "/" + id, Words.of("saved"));
        });
    }

    @PostMapping("/{id}/write-off")
    @Allowed(Who.OPERATIONS)
    String writeOff(Actor.Staff asker, @PathVariable long id, @Valid ReasonForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> new WriteOffs.WriteOff(id, entered.reason()));
    }
}
