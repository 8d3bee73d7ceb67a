package io.kitahama.api.staff;

import io.kitahama.access.Allowed;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Who;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.Audit;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The audit of the books, and the trail of who did what. */
@RestController
@RequestMapping("/api/v1/staff")
@RequiredArgsConstructor
class AuditApi {

    record AuditResult(boolean ok, Money trialBalance, List<Audit.Break> breaks, List<String> rules) {}

    private final Audit audit;
    private final AuditTrail trail;

    @GetMapping("/audit")
    @Allowed({Who.AUDIT, Who.OPERATIONS, Who.RISK})
    AuditResult audit() {
        Audit.Report report = audit.run();
        return new AuditResult(report.ok(), report.trialBalance(), report.breaks(), report.rules());
    }

    @GetMapping("/audit-trail")
    @Allowed({Who.AUDIT, Who.ADMINISTRATION})
    Page<AuditTrail.Entry> auditTrail(
            @RequestParam(required = false) @Nullable AccountId account,
            @RequestParam(required = false) @Nullable String actor,
            @RequestParam(required = false) @Nullable String action,
            Paging paging) {
        return trail.list(new AuditTrail.Filter(account, actor, action), paging);
    }
}
