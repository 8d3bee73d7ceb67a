package io.kitahama.backoffice.customers;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.Application;
import io.kitahama.accounts.Review;
import io.kitahama.accounts.Reviews;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The review of applications for an account (口座開設審査). */
@Controller
@RequestMapping(ApplicationsDesk.PATH)
@Allowed(Who.REVIEW)
@RequiredArgsConstructor
class ApplicationsDesk {

    static final String PATH = "/backoffice/applications";

    record Filter(@Form.IfAbsent("PENDING") Application.@Nullable Status status) {}

    record ReviewNoteForm(
            @NotNull Review.NoteKind kind, @NotBlank String note) {}

    record AssetsForm(boolean assetsSufficient) {}

    private final Reviews reviews;

    @GetMapping
    String list(Form form, Model model) {
        model.addAttribute("statuses", Application.Status.values());
        model.addAttribute(
                "reviews",
                DeskList.paged(
                                "applications",
                                form,
                                paging -> reviews.list(form.as(Filter.class).status(), paging))
                        .column("appliedAt", review -> review.application().appliedAt())
                        .column(
                                "applicant",
                                review -> review.customer().profile().name())
                        .column("account", review -> review.application().account())
                        .column(
                                "accountKind",
                                review -> review.application().declaration().kind())
                        .column("failedChecks", Review::failedChecks)
                        .column("status", review -> review.application().status()));
        return "backoffice/customers/applications";
    }

    @GetMapping("/{id}")
    String one(@PathVariable long id, Model model) {
        Review review = reviews.get(id);
        model.addAttribute("review", review);
        model.addAttribute("applied", review.application());
        model.addAttribute("noteKinds", Review.NoteKind.values());
        model.addAttribute(
                "notes",
                DeskList.of("notes", review.notes())
                        .column("writtenAt", Review.Note::writtenAt)
                        .column("kind", Review.Note::kind)
                        .column("note", Review.Note::text)
                        .column("author", Review.Note::authorName));
        model.addAttribute(
                "documents",
                DeskList.of("documentsAccepted", review.documents())
                        .column("document", Application.Acceptance::document)
                        .column("version", Application.Acceptance::version)
                        .column("acceptedAt", Application.Acceptance::acceptedAt));
        return "backoffice/customers/application";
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
    String addNote(Actor.Staff reviewer, @PathVariable long id, @Valid ReviewNoteForm entered, Form form) {
        return form.once(() -> {
            reviews.addNote(reviewer, id, entered.kind(), entered.note());
            return Done.at(pathOf(id), Words.of("saved"));
        });
    }

    @PostMapping("/{id}/assets")
    String judgeAssets(Actor.Staff reviewer, @PathVariable long id, @Valid AssetsForm entered, Form form) {
        return form.once(() -> {
            reviews.judgeAssets(reviewer, id, entered.assetsSufficient());
            return Done.at(pathOf(id), Words.of("saved"));
        });
    }

    private static String pathOf(long id) {
        return PATH + "/" + id;
    }
}
