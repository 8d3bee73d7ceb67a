package io.kitahama.backoffice.administration;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approval;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Requests that wait for a second person (再鑑). Each names the role that may decide it. */
@Controller
@RequestMapping(ApprovalsDesk.PATH)
@Allowed(Who.STAFF)
public class ApprovalsDesk {

    public static final String PATH = "/backoffice/approvals";

    private final Approvals approvals;

    ApprovalsDesk(Approvals approvals) {
        this.approvals = approvals;
    }

    public static Listing<Approval> described(Listing<Approval> listing) {
        return listing.column("askedAt", Approval::askedAt)
                .column("request", asked -> Cell.prose(asked.description()).leadingTo(PATH + "/" + asked.id()))
                .prose("askedBy", Approval::askerName)
                .column("roleNeeded", Approval::role);
    }

    @GetMapping
    OfficePage list(Actor.Staff reader, Form form) {
        Filters by = Filters.of(form);
        Approval.Status status = by.choice("status", Approval.Status.PENDING);
        return OfficePage.titled("approvals")
                .with(described(Listing.paged("approvals", by, paging -> approvals.list(status, paging)))
                        .column("status", Approval::status)
                        .prose("decidedBy", Approval::deciderName)
                        .action(asked -> asked.canBeApprovedBy(reader), ApprovalsDesk::approving));
    }

    @GetMapping("/{id}")
    OfficePage one(Actor.Staff reader, @PathVariable long id) {
        Approval asked = approvals.get(id);
        boolean open = asked.status() == Approval.Status.PENDING && reader.has(asked.role());
        Action rejecting = Action.of(
                        asked.wasAskedBy(reader) ? "withdrawRequest" : "reject",
                        PATH + "/" + id + "/reject",
                        Field.reason().optional())
                .dangerous();
        return OfficePage.titled("approval")
                .with(new Notes(Tone.INFO, null, List.of(asked.description())))
                .with(Facts.titled("request")
                        .and("status", asked.status())
                        .and("askedBy", asked.askerName())
                        .and("askedAt", asked.askedAt())
                        .and("roleNeeded", asked.role())
                        .and("decidedBy", asked.deciderName())
                        .and("decidedAt", asked.decidedAt())
                        .and("reason", asked.remark()))
                .withIf(open, asked.wasAskedBy(reader) ? rejecting : Block.beside(approving(asked), rejecting));
    }

    @PostMapping("/{id}/approve")
    String approve(Actor.Staff approver, @PathVariable long id, Form form) {
        return form.once(() -> Done.at(
                PATH, Words.of("approved", approvals.approve(approver, id).description())));
    }

    @PostMapping("/{id}/reject")
    String reject(Actor.Staff decider, @PathVariable long id, Form form) {
        return form.once(() -> {
            Approval rejected = approvals.reject(decider, id, form.textOrEmpty("reason"));
            return Done.at(PATH, Words.of("rejected", rejected.description()));
        });
    }

    private static Action approving(Approval asked) {
        return Action.of("approve", PATH + "/" + asked.id() + "/approve").advising("approveAdvice");
    }
}
