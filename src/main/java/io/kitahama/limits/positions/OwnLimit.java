package io.kitahama.limits.positions;

import io.kitahama.core.AccountId;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import org.hibernate.annotations.DynamicUpdate;

/** One account's limit in a group of the rulebook, in place of the rulebook's. */
@Entity
@DynamicUpdate
@Table(name = "account_limit")
@IdClass(OwnLimit.Key.class)
public class OwnLimit {

    public record Key(long accountId, String limitGroup) {}

    @Id
    private long accountId;

    @Id
    private String limitGroup;

    @Column
    private long contracts;

    protected OwnLimit() {}

    public OwnLimit(AccountId account, String group, long contracts) {
        this.accountId = account.value();
        this.limitGroup = group;
        this.contracts = contracts;
    }
}
