package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.api.gate.ManyTransactions;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.core.NotFound;
import io.kitahama.nightly.AccountExceptions;
import io.kitahama.nightly.LeftOutAccount;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.nightly.PastPrices;
import io.kitahama.nightly.PriceChecks;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The nightly run, the override of its price checks, and the accounts that it left out. */
@RestController
@RequestMapping("/api/v1/staff")
@RequiredArgsConstructor
class NightlyApi {

    /** @param again does a completed day over although none of its files has changed */
    record RunRequest(LocalDate tradingDay, @Nullable Boolean again) {}

    record Justification(String reason) {}

    private final NightlyRuns runs;
    private final PriceChecks prices;
    private final AccountExceptions exceptions;
    private final PastPrices pastPrices;

    @PostMapping("/nightly-runs")
    @Allowed(Who.OPERATIONS)
    @ManyTransactions
    NightlyRun runNight(Actor.Staff asker, @RequestBody RunRequest request) {
        LocalDate day = request.tradingDay();
        return Boolean.TRUE.equals(request.again()) ? runs.runAgain(asker, day) : runs.run(asker, day);
    }

    @GetMapping("/nightly-runs")
    @Allowed(Who.STAFF)
    Page<NightlyRun> nightlyRuns(Paging paging) {
        return runs.list(paging);
    }

    @GetMapping("/nightly-runs/{day}")
    @Allowed(Who.STAFF)
    NightlyRun nightlyRun(@PathVariable LocalDate day) {
        return runs.find(day).orElseThrow(NotFound::new);
    }

    @DeleteMapping("/nightly-runs/{day}")
    @Allowed(Who.OPERATIONS)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void withdrawFirstRun(Actor.Staff asker, @PathVariable LocalDate day) {
        runs.withdraw(asker, day);
    }

    @PostMapping("/nightly-runs/{day}/price-override")
    @Allowed(Who.RISK)
    Asked overridePriceChecks(Actor.Staff asker, @PathVariable LocalDate day, @RequestBody Justification body) {
        return new Asked(prices.requestOverride(asker, day, body.reason()));
    }

    @PostMapping("/nightly-runs/{day}/price-correction")
    @Allowed(Who.RISK)
    Asked correctPastPrices(Actor.Staff asker, @PathVariable LocalDate day, @RequestBody Justification body) {
        return new Asked(pastPrices.request(asker, day, body.reason()));
    }

    @GetMapping("/nightly-exceptions")
    @Allowed(Who.STAFF)
    Page<LeftOutAccount> nightlyExceptions(
            @RequestParam(required = false) @Nullable LocalDate tradingDay,
            @RequestParam(required = false) LeftOutAccount.@Nullable Status status,
            Paging paging) {
        return exceptions.list(tradingDay, status, paging);
    }

    @PostMapping("/nightly-exceptions/{id}/retry")
    @Allowed(Who.OPERATIONS)
    @ManyTransactions
    LeftOutAccount retryException(Actor.Staff asker, @PathVariable long id) {
        return runs.retry(asker, id);
    }

    @PostMapping("/nightly-exceptions/{id}/resolve")
    @Allowed({Who.OPERATIONS, Who.RISK})
    LeftOutAccount resolveException(Actor.Staff asker, @PathVariable long id, @RequestBody Justification body) {
        return exceptions.resolve(asker, id, body.reason());
    }
}
