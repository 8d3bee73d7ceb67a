package io.kitahama.liquidation;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Texts;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.CashSettled;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.market.RulesInForce;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Pays a customer for forced trades that the broker's mistake caused (損失補填), with a second person's approval. */
@Component
public class Compensations extends Operation<Compensations.Compensation> {

    public record Compensation(long claimId, Money amount, String reason) {

        public Compensation {
            reason = Texts.reason(reason);
        }
    }

    private final Clock clock;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final Claims claims;
    private final ApplicationEventPublisher events;

    Compensations(Clock clock, RulesInForce rules, Ledger ledger, Claims claims, ApplicationEventPublisher events) {
        super("COMPENSATION", Compensation.class);
        this.clock = clock;
        this.rules = rules;
        this.ledger = ledger;
        this.claims = claims;
        this.events = events;
    }

    @Override
    public void check(Compensation compensation) {
        claims.lockOpen(compensation.claimId());
        if (!compensation.amount().isPositive()) {
            throw new Refusal("INVALID_AMOUNT", "liquidation.claim.amount");
        }
    }

    @Override
    public Message describe(Compensation compensation) {
        Claim claim = claims.get(compensation.claimId());
        Denomination currency = rules.denomination();
        return Message.of(
                "liquidation.claim.compensate",
                claim.account().toString(),
                currency.format(compensation.amount()),
                currency.format(claim.cost()),
                compensation.reason());
    }

    /** It reaches margin cash at once, and so pays any deficit that the trades have left. */
    @Override
    public void carryOut(Compensation compensation, Actor approver) {
        Claim claim = claims.get(compensation.claimId());
        LocalDate day = rules.current().valueDate(clock.instant());
        ledger.post(Movement.of(
                claim.account(),
                MovementKind.COMPENSATION,
                Book.ERRORS,
                Book.MARGIN,
                compensation.amount(),
                day,
                "compensation/" + claim.id()));
        events.publishEvent(new CashSettled(day, List.of(ledger.lock(claim.account()))));
        claims.settle(approver, claim, compensation.amount(), compensation.reason());
    }
}
