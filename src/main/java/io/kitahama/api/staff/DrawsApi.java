package io.kitahama.api.staff;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.api.openapi.PublishedAs;
import io.kitahama.assignment.Assignments;
import io.kitahama.assignment.DrawSummary;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Every draw, and whom it assigned. */
@RestController
@RequestMapping("/api/v1/staff")
@Allowed(Who.STAFF)
@PublishedAs("AssignmentsApi")
@RequiredArgsConstructor
class DrawsApi {

    private final Assignments assignments;

    @GetMapping("/draws")
    Page<DrawSummary> draws(@RequestParam(required = false) @Nullable LocalDate date, Paging paging) {
        return assignments.draws(date, paging);
    }

    @GetMapping("/draws/{id}/lines")
    Page<Assignments.Line> lines(@PathVariable long id, Paging paging) {
        return assignments.lines(assignments.draw(id).id(), paging);
    }
}
