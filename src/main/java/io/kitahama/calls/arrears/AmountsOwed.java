package io.kitahama.calls.arrears;

import io.kitahama.accounts.ClosingObjection;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.margin.Arrears;
import io.kitahama.market.RulesInForce;
import java.time.Clock;
import java.util.Comparator;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** An open call or an unpaid deficit stops the account from opening, withdrawing and closing. */
@Component
@RequiredArgsConstructor
class AmountsOwed implements Arrears, ClosingObjection {

    private final ArrearsStore store;
    private final Clock clock;
    private final RulesInForce rules;

    /** Names what is due first. */
    @Override
    public Optional<Message> of(AccountId account) {
        return store.of(account, clock.instant()).stream()
                .min(Comparator.comparing(ArrearsStore.Owed::dueAt))
                .map(first -> Message.of(
                        "calls.owed." + first.kind(),
                        rules.denomination().format(first.amount()),
                        Message.time(first.dueAt(), rules.current().zone())));
    }

    @Override
    public Optional<Message> toClosing(AccountId account) {
        return of(account);
    }
}
