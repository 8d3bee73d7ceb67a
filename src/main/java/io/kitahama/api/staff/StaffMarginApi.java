package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.core.AccountId;
import io.kitahama.limits.AccountLimit;
import io.kitahama.limits.LimitBreaches;
import io.kitahama.limits.Measure;
import io.kitahama.limits.MeasureEnd;
import io.kitahama.limits.Measures;
import io.kitahama.margin.Explanations;
import io.kitahama.margin.HouseMultipliers;
import io.kitahama.margin.MarginExplanation;
import io.kitahama.margin.MultiplierChange;
import io.kitahama.margin.MultiplierEnd;
import io.kitahama.margin.MultiplierPreview;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The risk desk's multipliers, limits and measures. Each change waits for a second person. */
@RestController
@RequestMapping("/api/v1/staff")
@Allowed(Who.RISK)
@RequiredArgsConstructor
class StaffMarginApi {

    record MultiplierRequest(
            @Nullable String product,
            @Nullable AccountId account,
            @Nullable BigDecimal maintenance,
            @Nullable BigDecimal basic,
            @Nullable BigDecimal required,
            @Nullable Instant startsAt,
            @Nullable Instant endsAt,
            String reason) {

        MultiplierChange change(Instant now) {
            Instant start = Objects.requireNonNullElse(startsAt, now);
            return new MultiplierChange(product, account, maintenance, basic, required, false, start, endsAt, reason);
        }
    }

    private final Approvals approvals;
    private final HouseMultipliers multipliers;
    private final MultiplierPreview preview;
    private final Measures measures;
    private final LimitBreaches breaches;
    private final Explanations explanations;
    private final Clock clock;

    @GetMapping("/accounts/{account}/margin/explanation")
    @Allowed(Who.STAFF)
    MarginExplanation explain(@PathVariable long account, @RequestParam(required = false) @Nullable LocalDate day) {
        var id = new AccountId(account);
        return day == null ? explanations.now(id) : explanations.on(id, day);
    }

    @GetMapping("/multipliers")
    Page<HouseMultipliers.Approved> multipliers(Paging paging) {
        return multipliers.list(paging);
    }

    @PostMapping("/multipliers/preview")
    MultiplierPreview.Impact previewMultiplier(@RequestBody MultiplierRequest request) {
        return preview.of(request.change(clock.instant()));
    }

    @PostMapping("/multipliers")
    Asked changeMultiplier(Actor.Staff staff, @RequestBody MultiplierRequest request) {
        return new Asked(approvals.request(staff, request.change(clock.instant())));
    }

    @PostMapping("/multipliers/{id}/end")
    Asked endMultiplier(Actor.Staff staff, @PathVariable long id) {
        return new Asked(approvals.request(staff, new MultiplierEnd(id)));
    }

    @PostMapping("/limits")
    Asked setLimit(Actor.Staff staff, @RequestBody AccountLimit limit) {
        return new Asked(approvals.request(staff, limit));
    }

    @GetMapping("/limit-breaches")
    Page<LimitBreaches.Breach> breaches(Paging paging) {
        return breaches.list(paging);
    }

    @GetMapping("/measures")
    Page<Measures.Approved> measures(Paging paging) {
        return measures.list(paging);
    }

    @PostMapping("/measures")
    Asked takeMeasure(Actor.Staff staff, @RequestBody Measure measure) {
        return new Asked(approvals.request(staff, measure));
    }

    @PostMapping("/measures/{id}/end")
    Asked liftMeasure(Actor.Staff staff, @PathVariable long id) {
        return new Asked(approvals.request(staff, new MeasureEnd(id)));
    }
}
