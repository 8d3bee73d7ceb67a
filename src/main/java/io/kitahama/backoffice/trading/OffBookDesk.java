package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.clearing.Firm;
import io.kitahama.clearing.Firms;
import io.kitahama.clearing.GiveUp;
import io.kitahama.clearing.GiveUps;
import io.kitahama.clearing.OffBookEntries;
import io.kitahama.clearing.OffBookEntry;
import io.kitahama.clearing.OffBookReversal;
import io.kitahama.core.AccountId;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.util.function.Predicate;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** What was entered outside the order book, its reversal, give-ups, and the firms on the other side. */
@Controller
@RequestMapping(OffBookDesk.PATH)
@Allowed(Who.OPERATIONS)
public class OffBookDesk {

    public static final String PATH = "/backoffice/off-book";

    private final OffBookEntries entries;
    private final GiveUps giveUps;
    private final Firms firms;
    private final SecondPerson secondPerson;

    OffBookDesk(OffBookEntries entries, GiveUps giveUps, Firms firms, SecondPerson secondPerson) {
        this.entries = entries;
        this.giveUps = giveUps;
        this.firms = firms;
        this.secondPerson = secondPerson;
    }

    static OfficePage page() {
        return OfficePage.titled("offBook")
                .with(Links.tabs()
                        .to("entries", PATH)
                        .to("blockTrade", PATH + "/block-trade")
                        .to("errorCorrection", PATH + "/error-correction")
                        .to("takeUp", PATH + "/take-up")
                        .to("positionTransfer", PATH + "/transfer")
                        .to("charge", PATH + "/charge")
                        .to("firms", PATH + "/firms"));
    }

    @GetMapping
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        OffBookEntry.Kind kind = by.choice("kind", OffBookEntry.Kind.class);
        OffBookEntry.Status status = by.choice("status", OffBookEntry.Status.class);
        AccountId account = by.account();
        Predicate<OffBookEntry> offered = entry -> entry.status() == OffBookEntry.Status.OFFERED;
        return page().with(Notes.one(Tone.PLAIN, "giveUpAdvice"))
                .with(Listing.paged("off-book", by, paging -> entries.list(kind, status, account, paging))
                        .column("enteredAt", OffBookEntry::enteredAt)
                        .column("kind", OffBookEntry::kind)
                        .column("account", OffBookEntry::account)
                        .prose("description", OffBookEntry::description)
                        .column("status", OffBookEntry::status)
                        .action(offered, entry -> Action.of("takenUp", pathOf(entry) + "/taken-up"))
                        .action(offered, entry -> Action.of("notTakenUp", pathOf(entry) + "/declined"))
                        .action(
                                entry -> entry.status() == OffBookEntry.Status.BOOKED,
                                entry -> Action.forApproval("reverse", pathOf(entry) + "/reversal", Field.reason())));
    }

    @PostMapping("/entries/{id}/reversal")
    String reverse(Actor.Staff asker, @PathVariable long id, Form form) {
        return secondPerson.ask(asker, form, () -> new OffBookReversal(id, form.text("reason")));
    }

    @PostMapping("/give-up/{trade}")
    String giveUp(Actor.Staff asker, @PathVariable long trade, Form form) {
        return secondPerson.ask(asker, form, () -> new GiveUp(trade, form.text("firm")));
    }

    @PostMapping("/entries/{id}/taken-up")
    String takenUp(Actor.Staff staff, @PathVariable long id, Form form) {
        return answer(staff, id, true, form);
    }

    @PostMapping("/entries/{id}/declined")
    String declined(Actor.Staff staff, @PathVariable long id, Form form) {
        return answer(staff, id, false, form);
    }

    @GetMapping("/firms")
    OfficePage firms() {
        return page().with(Action.forApproval(
                                "registerFirm",
                                PATH + "/firms",
                                Field.text("code"),
                                Field.text("name").labelled("firmName"),
                                Field.box("registered").initially(true))
                        .advising("firmAdvice"))
                .with(Listing.of("firms", firms.all())
                        .column("code", Firm::code)
                        .prose("firmName", Firm::name)
                        .column("registered", Firm::registered));
    }

    @PostMapping("/firms")
    String registerFirm(Actor.Staff asker, Form form) {
        return secondPerson.ask(
                asker, form, () -> new Firm(form.code("code"), form.text("name"), form.has("registered")));
    }

    private String answer(Actor.Staff staff, long id, boolean takenUp, Form form) {
        return form.once(() -> {
            giveUps.answer(staff, id, takenUp);
            return Done.at(PATH, Words.of("saved"));
        });
    }

    private static String pathOf(OffBookEntry entry) {
        return PATH + "/entries/" + entry.id();
    }
}
