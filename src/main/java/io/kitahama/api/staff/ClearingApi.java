package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.clearing.BlockTrade;
import io.kitahama.clearing.Breaks;
import io.kitahama.clearing.Charge;
import io.kitahama.clearing.ClearingBreak;
import io.kitahama.clearing.ErrorCorrection;
import io.kitahama.clearing.Firm;
import io.kitahama.clearing.Firms;
import io.kitahama.clearing.GiveUp;
import io.kitahama.clearing.GiveUps;
import io.kitahama.clearing.OffBookEntries;
import io.kitahama.clearing.OffBookEntry;
import io.kitahama.clearing.OffBookReversal;
import io.kitahama.clearing.PositionTransfer;
import io.kitahama.clearing.Reconciliation;
import io.kitahama.clearing.TakeUp;
import io.kitahama.core.AccountId;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Off-book entries, each of which waits for a second person, and the reconciliation's breaks. */
@RestController
@Allowed(Who.OPERATIONS)
@RequiredArgsConstructor
class ClearingApi {

    record GiveUpAnswer(boolean takenUp) {}

    record Explanation(String note) {}

    record DayToReconcile(LocalDate tradingDay) {}

    record Reconciled(long differences) {}

    private final Approvals approvals;
    private final OffBookEntries entries;
    private final GiveUps giveUps;
    private final Firms firms;
    private final Breaks breaks;
    private final Reconciliation reconciliation;

    @PostMapping("/api/v1/staff/block-trades")
    Asked blockTrade(Actor.Staff staff, @RequestBody BlockTrade trade) {
        return ask(staff, trade);
    }

    @PostMapping("/api/v1/staff/error-corrections")
    Asked errorCorrection(Actor.Staff staff, @RequestBody ErrorCorrection trade) {
        return ask(staff, trade);
    }

    @PostMapping("/api/v1/staff/give-ups")
    Asked giveUp(Actor.Staff staff, @RequestBody GiveUp giveUp) {
        return ask(staff, giveUp);
    }

    @PostMapping("/api/v1/staff/give-ups/{id}/answer")
    OffBookEntry answerGiveUp(Actor.Staff staff, @PathVariable long id, @RequestBody GiveUpAnswer answer) {
        return giveUps.answer(staff, id, answer.takenUp());
    }

    @PostMapping("/api/v1/staff/take-ups")
    Asked takeUp(Actor.Staff staff, @RequestBody TakeUp trade) {
        return ask(staff, trade);
    }

    @PostMapping("/api/v1/staff/position-transfers")
    Asked transfer(Actor.Staff staff, @RequestBody PositionTransfer transfer) {
        return ask(staff, transfer);
    }

    @PostMapping("/api/v1/staff/charges")
    Asked charge(Actor.Staff staff, @RequestBody Charge charge) {
        return ask(staff, charge);
    }

    @PostMapping("/api/v1/staff/off-book-reversals")
    Asked reverse(Actor.Staff staff, @RequestBody OffBookReversal reversal) {
        return ask(staff, reversal);
    }

    @GetMapping("/api/v1/staff/off-book-entries")
    Page<OffBookEntry> entries(
            @RequestParam(required = false) OffBookEntry.@Nullable Kind kind,
            @RequestParam(required = false) OffBookEntry.@Nullable Status status,
            @RequestParam(required = false) @Nullable Long account,
            Paging paging) {
        return entries.list(kind, status, account == null ? null : new AccountId(account), paging);
    }

    @PostMapping("/api/v1/staff/firms")
    Asked register(Actor.Staff staff, @RequestBody Firm firm) {
        return ask(staff, firm);
    }

    @GetMapping("/api/v1/staff/firms")
    Page<Firm> firms() {
        return Page.whole(firms.all());
    }

    @GetMapping("/api/v1/staff/breaks")
    Page<ClearingBreak> breaks(
            @RequestParam(required = false) ClearingBreak.@Nullable Status status,
            @RequestParam(required = false) @Nullable LocalDate date,
            Paging paging) {
        return breaks.list(status, date, paging);
    }

    @PostMapping("/api/v1/staff/breaks/{id}/resolve")
    ClearingBreak resolve(Actor.Staff staff, @PathVariable long id, @RequestBody Explanation explanation) {
        return breaks.resolve(staff, id, explanation.note());
    }

    @PostMapping("/api/v1/staff/reconciliations")
    Reconciled reconcile(Actor.Staff staff, @RequestBody DayToReconcile day) {
        return new Reconciled(reconciliation.reconcileAgain(staff, day.tradingDay()));
    }

    private Asked ask(Actor.Staff staff, Object payload) {
        return new Asked(approvals.request(staff, payload));
    }
}
