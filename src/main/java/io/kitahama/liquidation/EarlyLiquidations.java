package io.kitahama.liquidation;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.accounts.Accounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.liquidation.running.LiquidationKeeper;
import io.kitahama.liquidation.running.LiquidationNotices;
import io.kitahama.liquidation.running.LiquidationStore.Start;
import io.kitahama.liquidation.triggers.Appraisals;
import io.kitahama.margin.Appraisal;
import io.kitahama.market.RulesInForce;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.springframework.stereotype.Component;

/** Staff close one account's positions without waiting for a deadline, with a second person's approval. */
@Component
public class EarlyLiquidations extends Operation<EarlyLiquidations.Decision> {
    public record Decision(AccountId account, String reason) {
        public Decision {
            reason = Texts.reason(reason);
        }
    }

    private final Clock clock;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final Accounts accounts;
    private final Appraisals appraisals;
    private final Liquidations liquidations;
    private final LiquidationNotices notices;
    private final AuditTrail trail;
    private final LiquidationKeeper keeper;

    EarlyLiquidations(
            Clock clock,
            RulesInForce rules,
            Ledger ledger,
            Accounts accounts,
            Appraisals appraisals,
            Liquidations liquidations,
            LiquidationNotices notices,
            AuditTrail trail,
            LiquidationKeeper keeper) {
        super("EARLY_LIQUIDATION", Decision.class, Role.RISK);
        this.clock = clock;
        this.rules = rules;
        this.ledger = ledger;
        this.accounts = accounts;
        this.appraisals = appraisals;
        this.liquidations = liquidations;
        this.notices = notices;
        this.trail = trail;
        this.keeper = keeper;
    }

    @Override
    public void check(Decision decision) {
        AccountId account = decision.account();
        if (value(account).lots().isEmpty() || accounts.standing(account).house()) {
            throw new Refusal("NO_POSITION", "liquidation.early.nothing", account.toString());
        }
        if (liquidations.running(account).isPresent()) {
            throw new Refusal("NO_CHANGE", "liquidation.early.already", account.toString());
        }
    }

    @Override
    public Message describe(Decision decision) {
        return Message.of(
                "liquidation.early",
                decision.account().toString(),
                rules.denomination().format(headroom(decision.account())),
                decision.reason());
    }

    @Override
    public void carryOut(Decision decision, Actor approver) {
        AccountId account = decision.account();
        Instant now = clock.instant();
        trail.record(approver, account, describe(decision), null, decision.reason());
        keeper.start(List.of(new Start(account, Liquidation.Cause.STAFF, 0, headroom(account))), now);
        notices.send(List.of(notices.begunByStaff(account, now)));
    }

    private Money headroom(AccountId account) {
        Appraisal figures = value(account).figures();
        return figures == null ? Money.ZERO : figures.headroom();
    }

    private Appraisals.Valued value(AccountId account) {
        return appraisals.of(List.of(ledger.lock(account))).get(0);
    }
}
