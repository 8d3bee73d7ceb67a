package io.kitahama.liquidation.claims;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.liquidation.Claim;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A liquidation whose trades a correction has put in doubt, until staff settle it. It changes under its account's lock. */
@Entity
@DynamicUpdate
public class ForcedTradeClaim {

    @Id
    @Column(name = "liquidation_id")
    private long id;

    @Column(name = "account_id")
    private AccountId account;

    private @Nullable Money called;
    private @Nullable Money rightlyCalled;

    @Enumerated(EnumType.STRING)
    private Claim.Status status;

    private Instant raisedAt;

    /** What the trades had cost when the claim was settled. */
    private @Nullable Money cost;

    private Money compensation;
    private @Nullable String reason;
    private @Nullable Instant settledAt;

    protected ForcedTradeClaim() {}

    public long id() {
        return id;
    }

    /** Notes what the call should have been. Each time that this falls, staff look again at a claim that they dismissed. */
    void correctCall(Money asked, Money right) {
        if (right.isLessThan(asked) && status == Claim.Status.DISMISSED) {
            status = Claim.Status.OPEN;
            cost = null;
            reason = null;
            settledAt = null;
        }
        called = Objects.requireNonNullElse(called, asked);
        rightlyCalled = right;
    }

    /** Paying nothing dismisses it. */
    public void settle(Money costNow, Money paid, String why, Instant now) {
        status = paid.isZero() ? Claim.Status.DISMISSED : Claim.Status.COMPENSATED;
        cost = costNow;
        compensation = paid;
        reason = why;
        settledAt = now;
    }

    public Claim view(List<Claim.ForcedTrade> trades) {
        Money costNow = trades.stream().map(Claim.ForcedTrade::cost).reduce(Money.ZERO, Money::plus);
        return new Claim(
                id,
                account,
                called,
                rightlyCalled,
                status,
                Objects.requireNonNullElse(cost, costNow),
                compensation,
                reason,
                raisedAt,
                settledAt,
                trades);
    }
}
