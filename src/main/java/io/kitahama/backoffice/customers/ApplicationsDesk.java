package io.kitahama.backoffice.customers;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.Application;
import io.kitahama.accounts.Declaration;
import io.kitahama.accounts.Review;
import io.kitahama.accounts.Reviews;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The review of applications for an account (口座開設審査). */
@Controller
@RequestMapping(ApplicationsDesk.PATH)
@Allowed(Who.REVIEW)
public class ApplicationsDesk {

    public static final String PATH = "/backoffice/applications";

    private final Reviews reviews;

    ApplicationsDesk(Reviews reviews) {
        this.reviews = reviews;
    }

    @GetMapping
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        Application.Status status = by.choice("status", Application.Status.PENDING);
        return OfficePage.titled("applications")
                .with(Listing.paged("applications", by, paging -> reviews.list(status, paging))
                        .column("appliedAt", review -> review.application().appliedAt())
                        .column(
                                "applicant",
                                review -> Cell.prose(review.customer().profile().name())
                                        .leadingTo(pathOf(review.application().id())))
                        .column("account", review -> review.application().account())
                        .column(
                                "accountKind",
                                review -> review.application().declaration().kind())
                        .prose("failedChecks", Review::failedChecks)
                        .column("status", review -> review.application().status()));
    }

    @GetMapping("/{id}")
    OfficePage one(@PathVariable long id) {
        Review review = reviews.get(id);
        boolean pending = review.application().status() == Application.Status.PENDING;
        return OfficePage.titled("applicationOf", review.customer().profile().name())
                .with(Block.beside(checks(review), declared(review)))
                .withIf(pending, decision(review))
                .withIf(
                        pending && review.customer().profile().company(),
                        Action.of("judgeAssets", pathOf(id) + "/assets", Field.box("assetsSufficient")))
                .with(
                        Listing.of("notes", review.notes())
                                .column("writtenAt", Review.Note::writtenAt)
                                .column("kind", Review.Note::kind)
                                .prose("note", Review.Note::text)
                                .column("author", Review.Note::authorName),
                        Action.of(
                                        "addNote",
                                        pathOf(id) + "/notes",
                                        Field.list("kind", Review.NoteKind.class),
                                        Field.lines("note"))
                                .folded(),
                        Listing.of("documentsAccepted", review.documents())
                                .prose("document", Application.Acceptance::document)
                                .column("version", accepted -> Cell.code(accepted.version()))
                                .column("acceptedAt", Application.Acceptance::acceptedAt));
    }

    @PostMapping("/{id}/approve")
    String approve(Actor.Staff reviewer, @PathVariable long id, Form form) {
        return form.once(() -> Done.at(
                PATH,
                Words.of(
                        "accountOpened",
                        reviews.decide(reviewer, id, true).account().toString())));
    }

    @PostMapping("/{id}/decline")
    String decline(Actor.Staff reviewer, @PathVariable long id, Form form) {
        return form.once(() -> {
            reviews.decide(reviewer, id, false);
            return Done.at(PATH, Words.of("applicationDeclined"));
        });
    }

    @PostMapping("/{id}/notes")
    String addNote(Actor.Staff reviewer, @PathVariable long id, Form form) {
        return form.once(() -> {
            reviews.addNote(reviewer, id, form.choice("kind", Review.NoteKind.class), form.text("note"));
            return Done.at(pathOf(id), Words.of("saved"));
        });
    }

    @PostMapping("/{id}/assets")
    String judgeAssets(Actor.Staff reviewer, @PathVariable long id, Form form) {
        return form.once(() -> {
            reviews.judgeAssets(reviewer, id, form.has("assetsSufficient"));
            return Done.at(pathOf(id), Words.of("saved"));
        });
    }

    private static Facts checks(Review review) {
        Facts checks = Facts.titled("checks");
        for (Review.Result result : review.checks()) {
            Cell verdict = result.passed()
                    ? Cell.badge(Words.of("passed"), Tone.GOOD)
                    : Cell.badge(Words.of("failed"), Tone.BAD);
            checks.and(result.check().label(), verdict);
        }
        return checks;
    }

    private static Facts declared(Review review) {
        Application application = review.application();
        Declaration declared = application.declaration();
        return Facts.titled("application")
                .and("status", application.status())
                .and("account", application.account())
                .and("accountKind", declared.kind())
                .and("appliedAt", application.appliedAt())
                .and("financialAssets", declared.financialAssets())
                .and("equityMonths", declared.equityExperienceMonths())
                .and("derivativesExperience", declared.derivativesExperience())
                .and("marginExperience", declared.marginExperience())
                .and("surplusFunds", declared.surplusFunds())
                .and("decidedBy", review.deciderName());
    }

    /** An application that fails a check can only be declined. */
    private static Block decision(Review review) {
        String path = pathOf(review.application().id());
        Action decline = Action.of("decline", path + "/decline")
                .advising("declineAdvice")
                .dangerous();
        return review.failedChecks().isEmpty()
                ? Block.beside(Action.of("approve", path + "/approve").advising("openAdvice"), decline)
                : decline;
    }

    private static String pathOf(long id) {
        return PATH + "/" + id;
    }
}
