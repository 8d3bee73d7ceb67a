package io.kitahama.market.marks;

import io.kitahama.core.Price;
import io.kitahama.market.SqValues;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Entity;
import java.time.Instant;
import java.time.LocalDate;
import org.hibernate.annotations.DynamicUpdate;

/** An approved SQ value. It never changes: a correction adds another for the same underlying and day. */
@Entity
@DynamicUpdate
public class SqValue extends NumberedEntity {

    private String underlying;
    private LocalDate sqDay;
    private Price price;
    private Instant approvedAt;

    protected SqValue() {}

    public SqValue(SqValues.Entry entry, Instant now) {
        this.underlying = entry.underlying();
        this.sqDay = entry.date();
        this.price = entry.value();
        this.approvedAt = now;
    }

    public SqValues.Approved view() {
        return new SqValues.Approved(id(), underlying, sqDay, price, approvedAt);
    }
}
