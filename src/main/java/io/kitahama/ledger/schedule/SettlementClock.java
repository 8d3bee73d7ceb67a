package io.kitahama.ledger.schedule;

import io.kitahama.core.AccountRange;
import io.kitahama.ledger.Settlement;
import io.kitahama.ledger.books.UnsettledCashStore;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.TimedWork;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Cash settles as its value date begins, so a customer has that morning to pay a deficit. */
@Component
@Order(10)
@RequiredArgsConstructor
class SettlementClock implements TimedWork {

    private final Settlement settlement;
    private final RulesInForce rules;
    private final UnsettledCashStore unsettled;

    @Override
    public Optional<Instant> nextDue(Instant after) {
        Rulebook rulebook = rules.current();
        return unsettled
                .firstValueDateAfter(rulebook.date(after))
                .map(day -> day.atStartOfDay(rulebook.zone()).toInstant());
    }

    @Override
    public void runDue(Instant now) {
        settlement.settleThrough(rules.current().date(now), AccountRange.ALL);
    }
}
