package io.kitahama.calls.arrears;

import io.kitahama.accounts.DepositLien;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.Money;
import io.kitahama.ledger.Cash;
import io.kitahama.margin.Margins;
import org.springframework.stereotype.Component;

/** Money paid into margin meets a call and a deficit at once, so the larger of the two is what must stay. */
@Component
record OwedFromDeposit(Margins margins, MarginCalls calls) implements DepositLien {

    @Override
    public Money on(Cash cash) {
        Money called =
                calls.open(cash.account()).stream().map(MarginCall::outstanding).reduce(Money.ZERO, Money::plus);
        return called.max(margins.shortfall(margins.exposure(cash)));
    }
}
