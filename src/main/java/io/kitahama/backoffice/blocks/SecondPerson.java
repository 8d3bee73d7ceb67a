package io.kitahama.backoffice.blocks;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.util.function.Supplier;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Answers a form that needs approval: files the request, and shows it as the approver will see it. */
@Component
@RequiredArgsConstructor
public class SecondPerson {

    private final Approvals approvals;

    /** The supplier reads the form into the payload of some {@link ApprovalKind}. */
    public String ask(Actor.Staff asker, Form form, Supplier<Object> payload) {
        return form.once(() -> asked(approvals.request(asker, payload.get())));
    }

    /** For a module that files the request itself. */
    public static Done asked(long approval) {
        return Done.at("/backoffice/approvals/" + approval, Words.of("asked"));
    }
}
