package io.kitahama.backoffice.administration;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approval;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Requests that wait for a second person (再鑑). Each names the role that may decide it. */
@Controller
@RequestMapping(ApprovalsDesk.PATH)
@Allowed(Who.STAFF)
@RequiredArgsConstructor
public class ApprovalsDesk {

    static final String PATH = "/backoffice/approvals";

    record Filter(@Form.IfAbsent("PENDING") Approval.@Nullable Status status) {}

    record RejectionForm(String reason) {}

    private final Approvals approvals;

    /** Every export of requests begins with these columns. */
    public static DeskList<Approval> withRequestColumns(DeskList<Approval> list) {
        return list.column("askedAt", Approval::askedAt)
                .column("request", Approval::description)
                .column("askedBy", Approval::askerName)
                .column("roleNeeded", Approval::role);
    }

    @GetMapping
    String list(Form form, Model model) {
        var found = DeskList.paged(
                "approvals",
                form,
                paging -> approvals.list(form.as(Filter.class).status(), paging));
        withRequestColumns(found).column("status", Approval::status).column("decidedBy", Approval::deciderName);
        model.addAttribute("approvals", found);
        model.addAttribute("statuses", Approval.Status.values());
        return "backoffice/administration/approvals";
    }

    @GetMapping("/{id}")
    String one(Actor.Staff reader, @PathVariable long id, Model model) {
        Approval asked = approvals.get(id);
        model.addAttribute("asked", asked);
        model.addAttribute("mayDecide", asked.status() == Approval.Status.PENDING && reader.has(asked.role()));
        model.addAttribute("own", asked.wasAskedBy(reader));
        return "backoffice/administration/approval";
    }

    @PostMapping("/{id}/approve")
    String approve(Actor.Staff approver, @PathVariable long id, Form form) {
        return form.once(() -> Done.at(
                PATH, Words.of("approved", approvals.approve(approver, id).description())));
    }

    @PostMapping("/{id}/reject")
    String reject(Actor.Staff decider, @PathVariable long id, @Valid RejectionForm entered, Form form) {
        return form.once(() -> {
            Approval rejected = approvals.reject(decider, id, entered.reason());
            return Done.at(PATH, Words.of("rejected", rejected.description()));
        });
    }
}
