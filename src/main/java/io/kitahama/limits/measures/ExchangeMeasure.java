package io.kitahama.limits.measures;

import io.kitahama.limits.Measure;
import io.kitahama.limits.Measures;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Optional;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A measure that a second person has approved. */
@Entity
@DynamicUpdate
public class ExchangeMeasure extends NumberedEntity {

    @Enumerated(EnumType.STRING)
    private Measure.Kind kind;

    private @Nullable String product;
    private @Nullable BigDecimal figure;
    private @Nullable String deadline;
    private Instant startsAt;
    private Instant endsAt;
    private String reason;
    private @Nullable Long multiplierId;

    protected ExchangeMeasure() {}

    /** @param multiplierId the change of multiplier that a measure for higher margin has made */
    public ExchangeMeasure(Measure measure, @Nullable Long multiplierId) {
        this.kind = measure.kind();
        this.product = measure.product();
        this.figure = measure.figure();
        this.deadline = measure.deadline() == null
                ? null
                : measure.deadline().withNano(0).toString();
        this.startsAt = measure.startsAt();
        this.endsAt = measure.endsAt();
        this.reason = measure.reason();
        this.multiplierId = multiplierId;
    }

    /** One that has ended keeps its end. */
    public void end(Instant now) {
        if (endsAt.isAfter(now)) {
            endsAt = now;
        }
    }

    public Optional<Long> multiplierId() {
        return Optional.ofNullable(multiplierId);
    }

    public Measures.Approved view() {
        LocalTime time = deadline == null ? null : LocalTime.parse(deadline);
        return new Measures.Approved(id(), new Measure(kind, product, figure, time, startsAt, endsAt, reason));
    }
}
