package io.kitahama.liquidation.interventions;

import io.kitahama.core.AccountId;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A time during which staff hold liquidation back, for one account or, without one, for the whole firm. */
@Entity
@DynamicUpdate
public class LiquidationPause extends NumberedEntity {

    @Column(name = "account_id")
    private @Nullable AccountId account;

    @Column
    private String reason;

    @Column(name = "started_at")
    private Instant since;

    @Column
    private @Nullable Instant endedAt;

    protected LiquidationPause() {}

    public LiquidationPause(@Nullable AccountId account, String reason, Instant since) {
        this.account = account;
        this.reason = reason;
        this.since = since;
    }

    public void end(Instant now) {
        endedAt = now;
    }
}
