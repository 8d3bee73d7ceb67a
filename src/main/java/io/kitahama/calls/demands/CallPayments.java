package io.kitahama.calls.demands;

import io.kitahama.calls.CallPayment;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.arrears.CallNotices;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.margin.Transfer;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Counts the money that reaches a locked account's margin toward its calls. */
@Component
@RequiredArgsConstructor
public class CallPayments {

    private final Clock clock;
    private final CallStore calls;
    private final PaymentStore payments;
    private final CallNotices notices;

    /** Only money meets a call: neither a recovery nor closing positions does. The oldest call is paid first. */
    @EventListener
    public void pay(Transfer transfer) {
        if (transfer.direction() != Transfer.Direction.TO_MARGIN) {
            return;
        }
        Instant now = clock.instant();
        Money left = transfer.amount();
        for (MarginCall call : calls.open(List.of(transfer.account()))) {
            Money part = left.min(call.outstanding());
            if (part.isPositive()) {
                MarginCall paid = IssuedCall.copyOf(call).pay(part, now).view();
                calls.save(List.of(paid));
                payments.add(
                        List.of(new CallPayment(paid.account(), paid.tradingDay(), part, transfer.valueDate(), now)));
                if (!paid.isOpen()) {
                    notices.met(paid);
                }
                left = left.minus(part);
            }
        }
    }

    /**
     * After a sweep has been given back, a value date's payments may exceed the money that still came in on it. The
     * excess comes off the calls of that mark and later ones, the latest payment first.
     */
    public void takeBack(AccountId account, LocalDate firstMark, LocalDate valueDate, Money stillPaidIn) {
        List<PaymentStore.Payment> made = payments.newestFirst(account, valueDate);
        Money excess = made.stream()
                .map(PaymentStore.Payment::amount)
                .reduce(Money.ZERO, Money::plus)
                .minus(stillPaidIn);
        for (PaymentStore.Payment payment : made) {
            Money part = payment.amount().min(excess);
            if (part.isPositive() && !payment.callDay().isBefore(firstMark)) {
                payments.takeBack(payment, part);
                excess = excess.minus(part);
            }
        }
    }
}
