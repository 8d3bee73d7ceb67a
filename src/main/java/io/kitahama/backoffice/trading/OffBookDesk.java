package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.ReasonForm;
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
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** What was entered outside the order book, its reversal, give-ups, and the firms on the other side. */
@Controller
@RequestMapping(OffBookDesk.PATH)
@Allowed(Who.OPERATIONS)
@RequiredArgsConstructor
class OffBookDesk {

    static final String PATH = "/backoffice/off-book";

    record Filter(
            OffBookEntry.@Nullable Kind kind,
            OffBookEntry.@Nullable Status status,
            @Nullable AccountId account) {}

    record GiveUpForm(@NotBlank String firm) {}

    record FirmForm(
            @Form.Code @NotBlank String code, @NotBlank String name, boolean registered) {}

    private final OffBookEntries entries;
    private final GiveUps giveUps;
    private final Firms firms;
    private final SecondPerson secondPerson;

    @GetMapping
    String list(Form form, Model model) {
        var found = DeskList.paged("off-book", form, paging -> {
            Filter filter = form.as(Filter.class);
            return entries.list(filter.kind(), filter.status(), filter.account(), paging);
        });
        found.column("enteredAt", OffBookEntry::enteredAt)
                .column("kind", OffBookEntry::kind)
                .column("account", OffBookEntry::account)
                .column("description", OffBookEntry::description)
                .column("status", OffBookEntry::status);
        model.addAttribute("entries", found);
        model.addAttribute("kinds", OffBookEntry.Kind.values());
        model.addAttribute("statuses", OffBookEntry.Status.values());
        return "backoffice/trading/off-book";
    }

    @PostMapping("/entries/{id}/reversal")
    String reverse(Actor.Staff asker, @PathVariable long id, @Valid ReasonForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> new OffBookReversal(id, entered.reason()));
    }

    @PostMapping("/give-up/{trade}")
    String giveUp(Actor.Staff asker, @PathVariable long trade, @Valid GiveUpForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> new GiveUp(trade, entered.firm()));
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
    String firms(Model model) {
        var all = DeskList.of("firms", firms.all())
                .column("code", Firm::code)
                .column("firmName", Firm::name)
                .column("registered", Firm::registered);
        model.addAttribute("firms", all);
        return "backoffice/trading/firms";
    }

    @PostMapping("/firms")
    String registerFirm(Actor.Staff asker, @Valid FirmForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> new Firm(entered.code(), entered.name(), entered.registered()));
    }

    private String answer(Actor.Staff staff, long id, boolean takenUp, Form form) {
        return form.once(() -> {
            giveUps.answer(staff, id, takenUp);
            return Done.at(PATH, Words.of("saved"));
        });
    }
}
