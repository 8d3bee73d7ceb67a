package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.Application;
import io.kitahama.accounts.Review;
import io.kitahama.accounts.Reviews;
import io.kitahama.api.openapi.PublishedAs;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The staff's review of applications. */
@RestController
@RequestMapping("/api/v1/staff")
@PublishedAs("ApplicationsApi")
@RequiredArgsConstructor
class ReviewsApi {

    record Decision(boolean approve) {}

    record NewNote(Review.NoteKind kind, String text) {}

    record AssetsJudgement(boolean sufficient) {}

    private final Reviews reviews;

    @GetMapping("/applications")
    @Allowed(Who.REVIEW)
    Page<Review> reviews(@RequestParam(required = false) Application.@Nullable Status status, Paging paging) {
        return reviews.list(status, paging);
    }

    @GetMapping("/applications/{id}")
    @Allowed(Who.REVIEW)
    Review review(@PathVariable long id) {
        return reviews.get(id);
    }

    @PostMapping("/applications/{id}/notes")
    @Allowed(Who.REVIEW)
    Review addNote(Actor.Staff staff, @PathVariable long id, @RequestBody NewNote note) {
        return reviews.addNote(staff, id, note.kind(), note.text());
    }

    @PostMapping("/applications/{id}/assets")
    @Allowed(Who.REVIEW)
    Review judgeAssets(Actor.Staff staff, @PathVariable long id, @RequestBody AssetsJudgement judgement) {
        return reviews.judgeAssets(staff, id, judgement.sufficient());
    }

    @PostMapping("/applications/{id}/decision")
    @Allowed(Who.REVIEW)
    Application decide(Actor.Staff staff, @PathVariable long id, @RequestBody Decision decision) {
        return reviews.decide(staff, id, decision.approve());
    }
}
