package io.kitahama.clearing.breaks;

import io.kitahama.access.Actor;
import io.kitahama.clearing.BreakKind;
import io.kitahama.clearing.ClearingBreak;
import io.kitahama.core.Denomination;
import io.kitahama.core.Refusal;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A break from when it is found until staff have explained it, or the two sides agree. */
@Entity
@DynamicUpdate
@Table(name = "clearing_break")
public class StoredBreak extends NumberedEntity {

    private LocalDate tradingDay;

    @Enumerated(EnumType.STRING)
    private BreakKind kind;

    private String series;
    private long ours;
    private long theirs;

    @Enumerated(EnumType.STRING)
    private ClearingBreak.Status status;

    private Instant foundAt;
    private @Nullable String note;
    private @Nullable String resolvedBy;

    protected StoredBreak() {}

    public void resolve(Actor by, String explanation) {
        if (status != ClearingBreak.Status.OPEN) {
            throw new Refusal("ALREADY_DECIDED", "clearing.break.closed");
        }
        status = ClearingBreak.Status.RESOLVED;
        note = explanation;
        resolvedBy = by.name();
    }

    public void clear() {
        status = ClearingBreak.Status.CLEARED;
    }

    public Difference difference() {
        return new Difference(kind, series, ours, theirs);
    }

    public ClearingBreak view(Denomination currency) {
        int scale = kind == BreakKind.CASH || kind == BreakKind.UNPRICED ? currency.scale() : 0;
        return new ClearingBreak(
                id(),
                tradingDay,
                kind,
                series,
                BigDecimal.valueOf(ours, scale),
                BigDecimal.valueOf(theirs, scale),
                status,
                foundAt,
                note,
                resolvedBy);
    }
}
