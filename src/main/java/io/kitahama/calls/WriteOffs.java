package io.kitahama.calls;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Operation;
import io.kitahama.access.Texts;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Restrictions;
import io.kitahama.calls.deficits.CashDeficit;
import io.kitahama.calls.deficits.DeficitCover;
import io.kitahama.calls.deficits.DeficitRepository;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Positions;
import java.time.Clock;
import org.springframework.stereotype.Component;

/** Gives up a debt as the firm's loss (貸倒償却), with a second person's approval. The account stays restricted. */
@Component
public class WriteOffs extends Operation<WriteOffs.WriteOff> {

    public record WriteOff(long deficitId, String reason) {

        public WriteOff {
            reason = Texts.reason(reason);
        }
    }

    private final RulesInForce rules;
    private final Ledger ledger;
    private final Positions positions;
    private final DeficitRepository deficits;
    private final Restrictions restrictions;
    private final AuditTrail trail;
    private final Clock clock;

    WriteOffs(
            RulesInForce rules,
            Ledger ledger,
            Positions positions,
            DeficitRepository deficits,
            Restrictions restrictions,
            AuditTrail trail,
            Clock clock) {
        super("DEBT_WRITE_OFF", WriteOff.class);
        this.rules = rules;
        this.ledger = ledger;
        this.positions = positions;
        this.deficits = deficits;
        this.restrictions = restrictions;
        this.trail = trail;
        this.clock = clock;
    }

    @Override
    public void check(WriteOff writeOff) {
        Cash cash = ledger.lock(deficits.get(writeOff.deficitId()).view().account());
        if (deficits.get(writeOff.deficitId()).view().status() != Deficit.Status.DEBT) {
            throw new Refusal("NOT_A_DEBT", "calls.writeOff.noDebt");
        }
        if (cash.deposit().isPositive()
                || !cash.unsettled().isZero()
                || !positions.lots(cash.account()).isEmpty()) {
            throw new Refusal("DEBT_NOT_FINAL", "calls.writeOff.notFinal");
        }
    }

    @Override
    public Message describe(WriteOff writeOff) {
        Deficit debt = deficits.get(writeOff.deficitId()).view();
        return Message.of(
                "calls.writeOff",
                rules.denomination().format(debt.outstanding()),
                debt.account().toString(),
                writeOff.reason());
    }

    @Override
    public void carryOut(WriteOff writeOff, Actor approver) {
        Message what = describe(writeOff);
        CashDeficit deficit = deficits.get(writeOff.deficitId());
        Deficit debt = deficit.view();
        deficit.writeOff(clock.instant());
        trail.record(approver, debt.account(), what, debt, deficit.view());
        ledger.post(DeficitCover.writeOff(debt, rules.tradingDay()));
        restrictions.impose(
                Actor.system(),
                debt.account(),
                Restriction.NO_NEW_POSITIONS,
                Restrictions.Reason.UNPAID_DEBT,
                writeOff.reason());
    }
}
