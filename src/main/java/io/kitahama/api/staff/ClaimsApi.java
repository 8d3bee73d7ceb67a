package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.liquidation.Claim;
import io.kitahama.liquidation.Claims;
import io.kitahama.liquidation.Compensations;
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

/** Forced trades that a correction has put in doubt, for staff. */
@RestController
@RequestMapping("/api/v1/staff/claims")
@RequiredArgsConstructor
class ClaimsApi {

    record CompensationRequest(Money amount, String reason) {}

    record DismissalRequest(String reason) {}

    private final Claims claims;
    private final Approvals approvals;

    @GetMapping
    @Allowed(Who.STAFF)
    Page<Claim> claims(
            @RequestParam(required = false) Claim.@Nullable Status status,
            @RequestParam(required = false) @Nullable AccountId account,
            Paging paging) {
        return claims.list(status, account, paging);
    }

    @GetMapping("/{id}")
    @Allowed(Who.STAFF)
    Claim claim(@PathVariable long id) {
        return claims.get(id);
    }

    @PostMapping("/{id}/compensation")
    @Allowed(Who.OPERATIONS)
    Asked compensate(Actor.Staff staff, @PathVariable long id, @RequestBody CompensationRequest request) {
        var compensation = new Compensations.Compensation(id, request.amount(), request.reason());
        return new Asked(approvals.request(staff, compensation));
    }

    @PostMapping("/{id}/dismissal")
    @Allowed(Who.OPERATIONS)
    Claim dismissClaim(Actor.Staff staff, @PathVariable long id, @RequestBody DismissalRequest request) {
        return claims.dismiss(staff, id, request.reason());
    }
}
