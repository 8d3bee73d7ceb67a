package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approval;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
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

/** Requests that wait for a second person. Each names the role that may decide it. */
@RestController
@RequestMapping("/api/v1/staff/approvals")
@Allowed(Who.STAFF)
@RequiredArgsConstructor
public class ApprovalsApi {

    /** The answer of every route that asks for a second person. */
    public record Asked(long approvalId) {}

    record Rejection(@Nullable String reason) {}

    private final Approvals approvals;

    @GetMapping
    Page<Approval> approvals(@RequestParam(required = false) Approval.@Nullable Status status, Paging paging) {
        return approvals.list(status, paging);
    }

    @GetMapping("/{id}")
    Approval approval(@PathVariable long id) {
        return approvals.get(id);
    }

    @PostMapping("/{id}/approve")
    Approval approve(Actor.Staff approver, @PathVariable long id) {
        return approvals.approve(approver, id);
    }

    @PostMapping("/{id}/reject")
    Approval reject(
            Actor.Staff decider, @PathVariable long id, @RequestBody(required = false) @Nullable Rejection body) {
        return approvals.reject(decider, id, body == null ? null : body.reason());
    }
}
