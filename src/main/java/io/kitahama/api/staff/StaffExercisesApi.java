package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.api.openapi.PublishedAs;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.core.AccountRange;
import io.kitahama.expiry.Declarations;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.Exercises;
import io.kitahama.expiry.ForcedExercise;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Every account's exercise instructions, forced exercise, and the firm's declaration. */
@RestController
@RequestMapping("/api/v1/staff")
@Allowed(Who.STAFF)
@PublishedAs("ExercisesApi")
@RequiredArgsConstructor
class StaffExercisesApi {

    private final Exercises exercises;
    private final Declarations declarations;
    private final Approvals approvals;

    @GetMapping("/exercises")
    Page<ExerciseInstruction> listAll(Paging paging) {
        return exercises.list(AccountRange.ALL, paging);
    }

    @Allowed(Who.RISK)
    @PostMapping("/exercises")
    Asked force(Actor.Staff staff, @RequestBody ForcedExercise forced) {
        return new Asked(approvals.request(staff, forced));
    }

    @Allowed(Who.OPERATIONS)
    @GetMapping("/exercise-declaration")
    ResponseEntity<String> declaration(@RequestParam LocalDate date) {
        return ResponseEntity.ok()
                .contentType(new MediaType("text", "csv", StandardCharsets.UTF_8))
                .body(declarations.file(date));
    }
}
