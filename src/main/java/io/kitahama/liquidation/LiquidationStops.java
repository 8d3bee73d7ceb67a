package io.kitahama.liquidation;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Liquidating;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import java.time.Clock;
import java.util.List;
import org.springframework.stereotype.Component;

/** Staff call off a loss cut or an early liquidation, with a second person's approval. A call's is stopped by an extension. */
@Component
public class LiquidationStops implements ApprovalKind<LiquidationStops.Stop> {
    public record Stop(long liquidationId, String reason) {
        public Stop {
            reason = Texts.reason(reason);
        }
    }

    private final Clock clock;
    private final Ledger ledger;
    private final Accounts accounts;
    private final Liquidations liquidations;
    private final LiquidationNotices notices;
    private final AuditTrail trail;

    LiquidationStops(
            Clock clock,
            Ledger ledger,
            Accounts accounts,
            Liquidations liquidations,
            LiquidationNotices notices,
            AuditTrail trail) {
        this.clock = clock;
        this.ledger = ledger;
        this.accounts = accounts;
        this.liquidations = liquidations;
        this.notices = notices;
        this.trail = trail;
    }

    @Override
    public String name() {
        return "LIQUIDATION_STOP";
    }

    @Override
    public Class<Stop> payloadType() {
        return Stop.class;
    }

    @Override
    public Role role() {
        return Role.RISK;
    }

    @Override
    public void check(Stop stop) {
        ledger.lock(liquidations.get(stop.liquidationId()).account());
        Liquidation liquidation = liquidations.get(stop.liquidationId());
        if (liquidation.status() != Liquidation.Status.RUNNING || liquidation.cause() == Liquidation.Cause.CALL) {
            throw new Refusal("NO_CHANGE", "liquidation.stop.refused");
        }
    }

    @Override
    public Message describe(Stop stop) {
        return Message.of(
                "liquidation.stop",
                liquidations.get(stop.liquidationId()).account().toString(),
                stop.reason());
    }

    @Override
    public void carryOut(Stop stop, Actor approver) {
        List<AccountId> account = List.of(liquidations.get(stop.liquidationId()).account());
        for (RunningLiquidation liquidation : liquidations.runningOf(account).values()) {
            liquidation.end(Liquidation.Status.STOPPED, clock.instant());
            liquidations.save(List.of(liquidation));
            accounts.setLiquidating(account, Liquidating.NO);
            notices.send(List.of(notices.stopped(liquidation)));
            trail.record(approver, liquidation.account(), describe(stop), null, stop.reason());
        }
    }
}
