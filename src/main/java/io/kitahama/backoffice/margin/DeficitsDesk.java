package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.WriteOffs;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.util.List;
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
public class DeficitsDesk {

    public static final String PATH = "/backoffice/deficits";

    private final Deficits deficits;
    private final SecondPerson secondPerson;

    DeficitsDesk(Deficits deficits, SecondPerson secondPerson) {
        this.deficits = deficits;
        this.secondPerson = secondPerson;
    }

    public static Listing<Deficit> columns(Listing<Deficit> listing) {
        return listing.column("valueDate", deficit -> Cell.link(PATH + "/" + deficit.id(), deficit.valueDate()))
                .column("account", Deficit::account)
                .column("amount", Deficit::amount)
                .column("paid", Deficit::paid)
                .column("swept", Deficit::swept)
                .column("writtenOff", Deficit::writtenOff)
                .column("outstanding", Deficit::outstanding)
                .column("dueAt", Deficit::dueAt)
                .column("status", Deficit::status);
    }

    @GetMapping
    String list(Form form, Model model) {
        model.addAttribute("statuses", Deficit.Status.values());
        model.addAttribute(
                "deficits",
                withColumns(DeskList.paged(
                        "deficits",
                        form,
                        paging -> deficits.list(
                                form.optional("status", name -> form.choice(name, Deficit.Status.class))
                                        .orElse(null),
                                form.optional("account", form::account).orElse(null),
                                paging))));
        return "backoffice/margin/deficits";
    }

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
    OfficePage one(@PathVariable long id) {
        Deficit deficit = deficits.get(id);
        return OfficePage.titled("deficitOf", deficit.account().toString(), deficit.valueDate())
                .with(columns(Listing.of("deficit", List.of(deficit))))
                .with(Listing.of("notes", deficits.notes(id))
                        .column("writtenAt", Deficits.Note::writtenAt)
                        .prose("note", Deficits.Note::text)
                        .prose("author", Deficits.Note::author))
                .with(Action.of("addNote", PATH + "/" + id + "/notes", Field.lines("note")))
                .withIf(
                        deficit.status() == Deficit.Status.DEBT,
                        Action.forApproval("writeOff", PATH + "/" + id + "/write-off", Field.reason())
                                .folded());
    }

    @PostMapping("/{id}/notes")
    @Allowed({Who.OPERATIONS, Who.RISK})
    String addNote(Actor.Staff author, @PathVariable long id, Form form) {
        return form.once(() -> {
            deficits.addNote(author, id, form.text("note"));
            return Done.at(PATH + "/" + id, Words.of("saved"));
        });
    }

    @PostMapping("/{id}/write-off")
    @Allowed(Who.OPERATIONS)
    String writeOff(Actor.Staff asker, @PathVariable long id, Form form) {
        return secondPerson.ask(asker, form, () -> new WriteOffs.WriteOff(id, form.text("reason")));
    }
}
