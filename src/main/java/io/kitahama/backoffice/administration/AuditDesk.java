package io.kitahama.backoffice.administration;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.StaffAdministration;
import io.kitahama.access.User;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.ledger.Audit;
import io.kitahama.platform.Paging;
import io.kitahama.web.Choice;
import io.kitahama.web.Form;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** The trail of who did what, and the audit of the books. */
@Controller
@Allowed({Who.AUDIT, Who.OPERATIONS, Who.RISK})
public class AuditDesk {

    public static final String TRAIL = "/backoffice/trail";
    static final String BOOKS = "/backoffice/audit";

    private final AuditTrail trail;
    private final StaffAdministration administration;
    private final Audit audit;

    AuditDesk(AuditTrail trail, StaffAdministration administration, Audit audit) {
        this.trail = trail;
        this.administration = administration;
        this.audit = audit;
    }

    @GetMapping(TRAIL)
    @Allowed({Who.AUDIT, Who.ADMINISTRATION})
    OfficePage trail(Form form) {
        Filters by = Filters.of(form);
        var filter = new AuditTrail.Filter(by.account(), by.option("author", actors()), null);
        return OfficePage.titled("trail")
                .with(Listing.paged("audit-trail", by, paging -> trail.list(filter, paging))
                        .column("time", AuditTrail.Entry::at)
                        .column("author", AuditTrail.Entry::actorName)
                        .column("account", AuditTrail.Entry::account)
                        .prose("description", AuditTrail.Entry::what)
                        .column("before", entry -> Cell.folded(entry.before()))
                        .column("after", entry -> Cell.folded(entry.after())));
    }

    /** The audit reads all the books, so it waits to be asked. */
    @GetMapping(BOOKS)
    OfficePage books() {
        return OfficePage.titled("audit")
                .with(Notes.one(Tone.PLAIN, "auditAdvice"), Links.buttons().to("runAudit", BOOKS + "/result"));
    }

    @GetMapping(BOOKS + "/result")
    OfficePage result() {
        Audit.Report report = audit.run();
        return OfficePage.titled("audit")
                .with(report.ok() ? Notes.one(Tone.GOOD, "booksSound") : Notes.one(Tone.BAD, "booksUnsound"))
                .with(Facts.titled("result")
                        .and("trialBalance", report.trialBalance())
                        .and("rulesChecked", report.rules().size())
                        .and("violations", report.breaks().size())
                        .large())
                .withRows(Listing.of("violations", report.breaks())
                        .prose("rule", Audit.Break::rule)
                        .column("description", found -> Cell.code(found.detail())))
                .with(Listing.of("rulesChecked", report.rules()).prose("rule", rule -> rule));
    }

    private List<Choice> actors() {
        Stream<Actor> staff = administration.staff(new Paging(null, Paging.LARGEST_SIZE, true)).items().stream()
                .map(User::actor);
        return Stream.concat(Stream.of(Actor.system()), staff)
                .map(actor -> new Choice(actor.reference(), actor.name()))
                .toList();
    }
}
