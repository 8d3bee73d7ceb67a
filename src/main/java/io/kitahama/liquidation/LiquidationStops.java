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
import io.kitahama.orders.ForcedOrders;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderView;
import java.time.Clock;
import java.util.Collection;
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
    private final ForcedOrders orders;

    LiquidationStops(
            Clock clock,
            Ledger ledger,
            Accounts accounts,
            Liquidations liquidations,
            LiquidationNotices notices,
            AuditTrail trail,
            ForcedOrders orders) {
        this.clock = clock;
        this.ledger = ledger;
        this.accounts = accounts;
        this.liquidations = liquidations;
        this.notices = notices;
        this.trail = trail;
        this.orders = orders;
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
        AccountId account = liquidations.get(stop.liquidationId()).account();
        stop(liquidations.runningOf(List.of(account)).values());
        trail.record(approver, account, describe(stop), null, stop.reason());
    }

    /** Of locked accounts. Their forced orders that are still working are cancelled. */
    void stop(Collection<RunningLiquidation> running) {
        if (running.isEmpty()) {
            return;
        }
        List<AccountId> theirs =
                running.stream().map(RunningLiquidation::account).toList();
        running.forEach(liquidation -> liquidation.end(Liquidation.Status.STOPPED, clock.instant()));
        liquidations.save(running);
        accounts.setLiquidating(theirs, Liquidating.NO);
        orders.cancel(orders.live(theirs).values().stream()
                .flatMap(List::stream)
                .filter(order -> order.origin() == OrderOrigin.FORCED && !order.cancelling())
                .map(OrderView::id)
                .toList());
        notices.send(running.stream().map(notices::stopped).toList());
    }
}
