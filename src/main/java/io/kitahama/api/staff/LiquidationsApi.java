package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.core.AccountId;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.liquidation.EarlyLiquidations;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.LiquidationPauses;
import io.kitahama.liquidation.LiquidationStops;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.liquidation.NamedPrices;
import io.kitahama.liquidation.Prospect;
import io.kitahama.liquidation.Prospects;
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

/** Forced liquidation, for staff. */
@RestController
@RequestMapping("/api/v1/staff")
@RequiredArgsConstructor
class LiquidationsApi {

    record PauseRequest(@Nullable AccountId account, String reason) {}

    record StopRequest(String reason) {}

    /** The side is that of the forced orders. */
    record PriceRequest(Series series, Side side, Price price, String reason) {
        NamedPrices.NamedPrice in(@Nullable AccountId account) {
            return new NamedPrices.NamedPrice(series, side, price, account, reason);
        }
    }

    private final Liquidations liquidations;
    private final LiquidationPauses pauses;
    private final Approvals approvals;
    private final Prospects prospects;
    private final NamedPrices namedPrices;

    @GetMapping("/liquidations")
    @Allowed(Who.STAFF)
    Page<Liquidation> liquidations(
            @RequestParam(required = false) Liquidation.@Nullable Status status,
            @RequestParam(required = false) @Nullable AccountId account,
            Paging paging) {
        return liquidations.list(status, account, paging);
    }

    @PostMapping("/liquidations")
    @Allowed(Who.RISK)
    Asked liquidateEarly(Actor.Staff staff, @RequestBody EarlyLiquidations.Decision decision) {
        return new Asked(approvals.request(staff, decision));
    }

    @PostMapping("/liquidations/{id}/stop")
    @Allowed(Who.RISK)
    Asked stopLiquidation(Actor.Staff staff, @PathVariable long id, @RequestBody StopRequest request) {
        return new Asked(approvals.request(staff, new LiquidationStops.Stop(id, request.reason())));
    }

    @GetMapping("/liquidations/stuck")
    @Allowed(Who.STAFF)
    Page<Liquidations.Stuck> stuckLiquidations() {
        return Page.whole(liquidations.stuck());
    }

    @GetMapping("/liquidations/{id}/positions")
    @Allowed(Who.STAFF)
    Page<Prospect> positionsToLiquidate(@PathVariable long id) {
        return Page.whole(prospects.of(id));
    }

    @PostMapping("/liquidations/{id}/prices")
    @Allowed(Who.RISK)
    NamedPrices.NamedPrice namePriceForOne(
            Actor.Staff staff, @PathVariable long id, @RequestBody PriceRequest request) {
        NamedPrices.NamedPrice named = request.in(liquidations.get(id).account());
        namedPrices.nameForOne(staff, named);
        return named;
    }

    @GetMapping("/liquidations/prices")
    @Allowed(Who.STAFF)
    Page<NamedPrices.NamedPrice> namedPrices() {
        return Page.whole(namedPrices.today());
    }

    @PostMapping("/liquidations/prices")
    @Allowed(Who.RISK)
    Asked namePriceForAll(Actor.Staff staff, @RequestBody PriceRequest request) {
        return new Asked(approvals.request(staff, request.in(null)));
    }

    @GetMapping("/liquidations/pauses")
    @Allowed(Who.STAFF)
    Page<LiquidationPauses.InForce> liquidationPauses() {
        return Page.whole(pauses.inForce());
    }

    @PostMapping("/liquidations/pause")
    @Allowed(Who.RISK)
    Asked pauseLiquidation(Actor.Staff staff, @RequestBody PauseRequest request) {
        return ask(staff, request, true);
    }

    @PostMapping("/liquidations/resume")
    @Allowed(Who.RISK)
    Asked resumeLiquidation(Actor.Staff staff, @RequestBody PauseRequest request) {
        return ask(staff, request, false);
    }

    private Asked ask(Actor.Staff staff, PauseRequest request, boolean paused) {
        var pause = new LiquidationPauses.Pause(request.account(), paused, request.reason());
        return new Asked(approvals.request(staff, pause));
    }
}
