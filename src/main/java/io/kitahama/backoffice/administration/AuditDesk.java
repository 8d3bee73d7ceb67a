package io.kitahama.backoffice.administration;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.StaffAdministration;
import io.kitahama.access.User;
import io.kitahama.access.Who;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.core.AccountId;
import io.kitahama.ledger.Audit;
import io.kitahama.platform.Paging;
import io.kitahama.web.Choice;
import io.kitahama.web.Form;
import java.util.List;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

/** The trail of who did what, and the audit of the books. */
@Controller
@Allowed({Who.AUDIT, Who.OPERATIONS, Who.RISK})
@RequiredArgsConstructor
class AuditDesk {

    static final String TRAIL = "/backoffice/trail";
    static final String BOOKS = "/backoffice/audit";

    record TrailFilter(
            @Nullable AccountId account, @Nullable String author) {

        AuditTrail.Filter toFilter() {
            return new AuditTrail.Filter(account, author, null);
        }
    }

    private final AuditTrail trail;
    private final StaffAdministration administration;
    private final Audit audit;

    @GetMapping(TRAIL)
    @Allowed({Who.AUDIT, Who.ADMINISTRATION})
    String trail(Form form, Model model) {
        model.addAttribute("authors", actors());
        model.addAttribute(
                "entries",
                DeskList.paged(
                                "audit-trail",
                                form,
                                paging -> trail.list(form.as(TrailFilter.class).toFilter(), paging))
                        .column("time", AuditTrail.Entry::at)
                        .column("author", AuditTrail.Entry::actorName)
                        .column("account", AuditTrail.Entry::account)
                        .column("description", AuditTrail.Entry::what)
                        .column("before", AuditTrail.Entry::before)
                        .column("after", AuditTrail.Entry::after));
        return "backoffice/administration/trail";
    }

    /** The audit reads all the books, so it waits to be asked. */
    @GetMapping(BOOKS)
    String books() {
        return "backoffice/administration/audit";
    }

    @GetMapping(BOOKS + "/result")
    String result(Model model) {
        Audit.Report report = audit.run();
        model.addAttribute("report", report);
        model.addAttribute(
                "violations",
                DeskList.unlessEmpty("violations", report.breaks())
                        .column("rule", Audit.Break::rule)
                        .column("description", Audit.Break::detail));
        model.addAttribute("rules", DeskList.of("rulesChecked", report.rules()).column("rule", rule -> rule));
        return "backoffice/administration/audit-result";
    }

    private List<Choice> actors() {
        Stream<Actor> staff = administration.staff(new Paging(null, Paging.LARGEST_SIZE, true)).items().stream()
                .map(User::actor);
        return Stream.concat(Stream.of(Actor.system()), staff)
                .map(actor -> new Choice(actor.reference(), actor.name()))
                .toList();
    }
}
