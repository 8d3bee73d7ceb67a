package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.market.FeedOverrides;
import io.kitahama.market.FeedWatch;
import lombok.RequiredArgsConstructor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Whether current prices are arriving, for staff. */
@RestController
@RequestMapping("/api/v1/staff/price-feed")
@RequiredArgsConstructor
class PriceFeedApi {
    private final FeedWatch feed;
    private final Approvals approvals;

    @GetMapping
    @Allowed(Who.STAFF)
    FeedWatch.Status priceFeed() {
        return feed.status();
    }

    @PostMapping("/override")
    @Allowed(Who.RISK)
    Asked overridePriceFeed(Actor.Staff staff, @RequestBody FeedOverrides.Request request) {
        return new Asked(approvals.request(staff, request));
    }
}
