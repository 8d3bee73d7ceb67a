package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.calls.CallPayment;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A customer's margin calls and deficits. */
@RestController
@RequestMapping("/api/v1")
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
public class CallsApi {

    public record CallAnswer(
            long id,
            AccountId account,
            LocalDate tradingDay,
            Money equity,
            Money required,
            Money amount,
            Money paid,
            Money outstanding,
            Instant dueAt,
            MarginCall.Status status,
            boolean overdue) {

        public static CallAnswer of(MarginCall call, Instant now) {
            return new CallAnswer(
                    call.id(),
                    call.account(),
                    call.tradingDay(),
                    call.equity(),
                    call.required(),
                    call.amount(),
                    call.paid(),
                    call.outstanding(),
                    call.dueAt(),
                    call.status(),
                    call.isOverdueAt(now));
        }
    }

    public record DeficitAnswer(
            long id,
            AccountId account,
            LocalDate valueDate,
            Money amount,
            Money paid,
            Money swept,
            Money writtenOff,
            Money outstanding,
            Instant dueAt,
            Deficit.Status status) {

        public static DeficitAnswer of(Deficit deficit) {
            return new DeficitAnswer(
                    deficit.id(),
                    deficit.account(),
                    deficit.valueDate(),
                    deficit.amount(),
                    deficit.paid(),
                    deficit.swept(),
                    deficit.writtenOff(),
                    deficit.outstanding(),
                    deficit.dueAt(),
                    deficit.status());
        }
    }

    private final Clock clock;
    private final MarginCalls calls;
    private final Deficits deficits;

    @GetMapping("/margin-calls")
    Page<CallAnswer> ownCalls(Actor.Customer customer, Paging paging) {
        return calls.of(customer.account(), paging).map(call -> CallAnswer.of(call, clock.instant()));
    }

    @GetMapping("/margin-calls/{id}")
    CallAnswer ownCall(Actor.Customer customer, @PathVariable long id) {
        return CallAnswer.of(calls.get(customer.account(), id), clock.instant());
    }

    @GetMapping("/margin-calls/{id}/payments")
    Page<CallPayment> ownPayments(Actor.Customer customer, @PathVariable long id) {
        return Page.whole(calls.payments(calls.get(customer.account(), id)));
    }

    @GetMapping("/deficits")
    Page<DeficitAnswer> ownDeficits(Actor.Customer customer, Paging paging) {
        return deficits.list(null, customer.account(), paging).map(DeficitAnswer::of);
    }
}
