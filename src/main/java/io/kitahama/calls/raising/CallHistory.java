package io.kitahama.calls.raising;

import io.kitahama.calls.CallPayment;
import io.kitahama.calls.MarginCall;
import io.kitahama.core.Money;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One account's calls and payments around one mark. With them no shortfall is asked for twice, and no transfer counts twice.
 *
 * @param calls the mark's own call, if it has one already, and those that were open when its day ended
 * @param payments those of the mark's own call, and those with a later value date than the mark
 * @param laterTransfers what has come into margin, net, with a later value date than the mark
 */
public record CallHistory(LocalDate day, List<MarginCall> calls, List<CallPayment> payments, Money laterTransfers) {

    public Optional<MarginCall> ownCall() {
        return calls.stream().filter(call -> call.tradingDay().equals(day)).findFirst();
    }

    /** A late run sees positions that have since been closed by force. There is nothing left to margin. */
    public boolean isLiquidatedSince() {
        return calls.stream().anyMatch(call -> call.status() == MarginCall.Status.LIQUIDATED);
    }

    /** The shortfall, less what earlier calls have brought in since, or asked for and not got, even if liquidated. */
    public Money amountFor(Money shortfall) {
        Money askedEarlier = calls.stream()
                .filter(call -> call.tradingDay().isBefore(day))
                .map(call -> call.amount().minus(call.paid()).atLeastZero())
                .reduce(Money.ZERO, Money::plus);
        Money paidToEarlier = paid(payment -> payment.callDay().isBefore(day));
        // A corrected mark's cash can already hold a payment of its own call.
        Money paidIntoMark = paid(payment -> !payment.valueDate().isAfter(day));
        return shortfall
                .plus(paidIntoMark)
                .minus(askedEarlier)
                .minus(paidToEarlier)
                .atLeastZero();
    }

    /** Money that is neither in the mark's cash nor counted for any call. */
    public Money uncounted() {
        return beyondPayments().atLeastZero();
    }

    /** Money that the mark's cash, or a payment of a call, still counts and that has gone back to the deposit. */
    Money withdrawn() {
        return beyondPayments().negated().atLeastZero();
    }

    /** What has gone to calls, and is not in the mark's cash. */
    Money paidSinceTheMark() {
        return paid(payment -> payment.valueDate().isAfter(day));
    }

    private Money beyondPayments() {
        return laterTransfers.minus(paidSinceTheMark());
    }

    private Money paid(Predicate<CallPayment> which) {
        return payments.stream().filter(which).map(CallPayment::amount).reduce(Money.ZERO, Money::plus);
    }
}
