package io.kitahama.portal.account;

import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.Liquidations;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Gathers what a customer owes, for the pages that must put it first. */
@Component
@RequiredArgsConstructor
class Dues {

    /** With the deposit from which it can be paid. */
    record Owed(
            List<MarginCall> calls,
            List<Deficit> deficits,
            @Nullable Liquidation liquidation,
            Money deposit) {}

    private final MarginCalls calls;
    private final Deficits deficits;
    private final Liquidations liquidations;
    private final SecuritiesAccounts securities;

    Owed of(AccountId account) {
        return new Owed(
                calls.open(account),
                deficits.unpaid(account),
                liquidations.running(account).orElse(null),
                securities.deposit(account));
    }
}
