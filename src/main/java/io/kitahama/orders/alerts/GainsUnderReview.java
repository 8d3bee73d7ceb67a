package io.kitahama.orders.alerts;

import io.kitahama.accounts.ClosingObjection;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.margin.HeldGains;
import io.kitahama.market.RulesInForce;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** What open off-market alerts hold back of an account's money. */
@Component
@RequiredArgsConstructor
class GainsUnderReview implements HeldGains, ClosingObjection {

    private final AlertStore alerts;
    private final RulesInForce rules;

    @Override
    public Money of(AccountId account) {
        return alerts.heldGain(account);
    }

    /** Closing an account would hand over all its margin cash. */
    @Override
    public Optional<Message> toClosing(AccountId account) {
        return Optional.of(of(account))
                .filter(Money::isPositive)
                .map(held -> Message.of(
                        "margin.held.underReview", rules.denomination().format(held)));
    }
}
