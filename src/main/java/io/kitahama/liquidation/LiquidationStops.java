package io.kitahama.liquidation;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.liquidation.running.LiquidationKeeper;
import java.util.List;
import org.springframework.stereotype.Component;

/** Staff call off a loss cut or an early liquidation, with a second person's approval. One that an overdue call has begun is stopped by extending the call. */
@Component
public class LiquidationStops extends Operation<LiquidationStops.Stop> {
    public record Stop(long liquidationId, String reason) {
        public Stop {
            reason = Texts.reason(reason);
        }
    }

    private final Ledger ledger;
    private final Liquidations liquidations;
    private final AuditTrail trail;
    private final LiquidationKeeper keeper;

    LiquidationStops(Ledger ledger, Liquidations liquidations, AuditTrail trail, LiquidationKeeper keeper) {
        super("LIQUIDATION_STOP", Stop.class, Role.RISK);
        this.ledger = ledger;
        this.liquidations = liquidations;
        this.trail = trail;
        this.keeper = keeper;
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
        AccountId account = liquidations.get(stop.liquidationId()).account();
        keeper.stop(List.of(account), running -> true);
        trail.record(approver, account, describe(stop), null, stop.reason());
    }
}
