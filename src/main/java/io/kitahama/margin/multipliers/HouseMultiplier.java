package io.kitahama.margin.multipliers;

import io.kitahama.core.AccountId;
import io.kitahama.margin.HouseMultipliers;
import io.kitahama.margin.MultiplierChange;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import java.math.BigDecimal;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A change of the house multipliers (掛目) that a second person has approved. */
@Entity
@DynamicUpdate
public class HouseMultiplier extends NumberedEntity {

    private @Nullable String product;

    @Column(name = "account_id")
    private @Nullable AccountId account;

    private @Nullable BigDecimal maintenance;
    private @Nullable BigDecimal basic;
    private @Nullable BigDecimal required;
    private boolean atLeast;
    private Instant startsAt;
    private @Nullable Instant endsAt;
    private String reason;

    protected HouseMultiplier() {}

    public HouseMultiplier(MultiplierChange change) {
        this.product = change.product();
        this.account = change.account();
        this.maintenance = change.maintenance();
        this.basic = change.basic();
        this.required = change.required();
        this.atLeast = change.atLeast();
        this.startsAt = change.startsAt();
        this.endsAt = change.endsAt();
        this.reason = change.reason();
    }

    /** A change that has already ended keeps its end. */
    public void end(Instant now) {
        if (endsAt == null || endsAt.isAfter(now)) {
            endsAt = now;
        }
    }

    public HouseMultipliers.Approved view() {
        var change =
                new MultiplierChange(product, account, maintenance, basic, required, atLeast, startsAt, endsAt, reason);
        return new HouseMultipliers.Approved(id(), change);
    }
}
