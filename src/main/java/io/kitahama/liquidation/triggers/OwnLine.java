package io.kitahama.liquidation.triggers;

import io.kitahama.core.AccountId;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.DynamicUpdate;

/** The loss-cut line that a customer has set, in percent of risk times the maintenance multiplier. */
@Entity
@DynamicUpdate
@Table(name = "loss_cut_line")
public class OwnLine {

    @Id
    private long accountId;

    @Column
    private int linePercent;

    protected OwnLine() {}

    public OwnLine(AccountId account, int percent) {
        this.accountId = account.value();
        this.linePercent = percent;
    }
}
