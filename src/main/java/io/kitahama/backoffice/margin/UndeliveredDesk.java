package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.AccountId;
import io.kitahama.notices.UndeliveredCall;
import io.kitahama.notices.UndeliveredCalls;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Calls that have not reached their customers. */
@Controller
@RequestMapping(UndeliveredDesk.PATH)
@Allowed(Who.STAFF)
public class UndeliveredDesk {

    public static final String PATH = "/backoffice/undelivered";

    private final UndeliveredCalls calls;

    UndeliveredDesk(UndeliveredCalls calls) {
        this.calls = calls;
    }

    @GetMapping
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        AccountId account = by.account();
        return OfficePage.titled("undelivered")
                .with(Listing.paged("undelivered", by, paging -> calls.list(account, paging))
                        .column("undeliveredNotice", call -> Cell.link(PATH + "/" + call.id(), call.subject()))
                        .column("account", UndeliveredCall::account)
                        .column("raisedAt", UndeliveredCall::createdAt)
                        .column("email", UndeliveredCall::email)
                        .prose("undeliveredCause", UndeliveredCall::cause)
                        .column("undeliveredRetried", UndeliveredCall::retried));
    }

    @GetMapping("/{id}")
    OfficePage one(@PathVariable long id) {
        UndeliveredCall call = calls.get(id);
        return OfficePage.titled("undeliveredTo", call.name())
                .with(Facts.titled("undeliveredNotice")
                        .and("account", call.account())
                        .and("raisedAt", call.createdAt())
                        .and("email", call.email())
                        .and("undeliveredCause", call.cause())
                        .and("undeliveredRetried", call.retried()))
                .with(Listing.excerpt("undeliveredWords", List.of(call))
                        .column("undeliveredNotice", UndeliveredCall::subject)
                        .prose("undeliveredBody", UndeliveredCall::body))
                .withIf(call.email() != null, Action.of("undeliveredSend", PATH + "/" + id + "/mail"))
                .with(Action.of("undeliveredContact", PATH + "/" + id + "/contact", Field.lines("note"))
                        .advising("undeliveredContactAdvice"));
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
    String recordContact(Actor.Staff caller, @PathVariable long id, Form form) {
        return form.once(() -> {
            calls.recordContact(caller, id, form.text("note"));
            return Done.at(PATH, Words.of("saved"));
        });
    }
}
