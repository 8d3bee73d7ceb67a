package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.api.customer.CallsApi.CallAnswer;
import io.kitahama.api.customer.CallsApi.DeficitAnswer;
import io.kitahama.api.openapi.PublishedAs;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.Extensions;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.calls.WriteOffs;
import io.kitahama.core.AccountId;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Every account's margin calls, deficits and debts. */
@RestController
@RequestMapping("/api/v1/staff")
@Allowed(Who.STAFF)
@PublishedAs("CallsApi")
@RequiredArgsConstructor
class StaffCallsApi {

    record NewDeadline(Instant dueAt, String reason) {}

    record DebtNote(String text) {}

    record WriteOffReason(String reason) {}

    private final Clock clock;
    private final MarginCalls calls;
    private final Deficits deficits;
    private final Approvals approvals;

    @GetMapping("/margin-calls")
    Page<CallAnswer> calls(
            @RequestParam(required = false) MarginCall.@Nullable Status status,
            @RequestParam(required = false) @Nullable AccountId account,
            @RequestParam(required = false) @Nullable LocalDate tradingDay,
            @RequestParam(required = false) @Nullable Instant dueBy,
            Paging paging) {
        return calls.list(new MarginCalls.Filter(status, account, tradingDay, dueBy), paging)
                .map(call -> CallAnswer.of(call, clock.instant()));
    }

    @PostMapping("/margin-calls/{id}/extension")
    @Allowed(Who.RISK)
    Asked extend(Actor.Staff staff, @PathVariable long id, @RequestBody NewDeadline deadline) {
        return new Asked(approvals.request(staff, new Extensions.Extension(id, deadline.dueAt(), deadline.reason())));
    }

    @GetMapping("/deficits")
    Page<DeficitAnswer> deficits(
            @RequestParam(required = false) Deficit.@Nullable Status status,
            @RequestParam(required = false) @Nullable AccountId account,
            Paging paging) {
        return deficits.list(status, account, paging).map(DeficitAnswer::of);
    }

    @GetMapping("/deficits/{id}/notes")
    Page<Deficits.Note> debtNotes(@PathVariable long id) {
        return Page.whole(deficits.notes(deficits.get(id).id()));
    }

    @PostMapping("/deficits/{id}/notes")
    @Allowed({Who.OPERATIONS, Who.RISK})
    Page<Deficits.Note> addDebtNote(Actor.Staff staff, @PathVariable long id, @RequestBody DebtNote note) {
        deficits.addNote(staff, id, note.text());
        return debtNotes(id);
    }

    @PostMapping("/deficits/{id}/write-off")
    @Allowed(Who.OPERATIONS)
    Asked writeOff(Actor.Staff staff, @PathVariable long id, @RequestBody WriteOffReason body) {
        return new Asked(approvals.request(staff, new WriteOffs.WriteOff(id, body.reason())));
    }
}
