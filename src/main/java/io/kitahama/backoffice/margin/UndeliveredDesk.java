package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.NoteForm;
import io.kitahama.core.AccountId;
import io.kitahama.notices.UndeliveredCall;
import io.kitahama.notices.UndeliveredCalls;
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

/** Calls that have not reached their customers. */
@Controller
@RequestMapping(UndeliveredDesk.PATH)
@Allowed(Who.STAFF)
@RequiredArgsConstructor
class UndeliveredDesk {

    static final String PATH = "/backoffice/undelivered";

    record Filter(@Nullable AccountId account) {}

    private final UndeliveredCalls calls;

    @GetMapping
    String list(Form form, Model model) {
        var found = DeskList.paged(
                        "undelivered",
                        form,
                        paging -> calls.list(form.as(Filter.class).account(), paging))
                .column("undeliveredNotice", UndeliveredCall::subject)
                .column("account", UndeliveredCall::account)
                .column("raisedAt", UndeliveredCall::createdAt)
                .column("email", UndeliveredCall::email)
                .column("undeliveredCause", UndeliveredCall::cause)
                .column("undeliveredRetried", UndeliveredCall::retried);
        model.addAttribute("calls", found);
        return "backoffice/margin/undelivered-calls";
    }

    @GetMapping("/{id}")
    String one(@PathVariable long id, Model model) {
        UndeliveredCall call = calls.get(id);
        var words = DeskList.excerpt("undeliveredWords", List.of(call))
                .column("undeliveredNotice", UndeliveredCall::subject)
                .column("undeliveredBody", UndeliveredCall::body);
        model.addAttribute("call", call);
        model.addAttribute("words", words);
        return "backoffice/margin/undelivered-call";
    }

    @PostMapping("/{id}/mail")
    @Allowed({Who.OPERATIONS, Who.RISK})
    String sendAgain(Actor.Staff sender, @PathVariable long id, Form form) {
        return form.once(() -> {
            calls.sendAgain(sender, id);
            return Done.at(PATH, Words.of("undeliveredQueued"));
        });
    }

    @PostMapping("/{id}/contact")
    @Allowed({Who.OPERATIONS, Who.RISK})
    String recordContact(Actor.Staff caller, @PathVariable long id, @Valid NoteForm entered, Form form) {
        return form.once(() -> {
            calls.recordContact(caller, id, entered.note());
            return Done.at(PATH, Words.of("saved"));
        });
    }
}
