package io.kitahama.orders.alerts;

import io.kitahama.access.Actor;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.orders.Alert;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import java.util.Objects;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** An alert as it is stored. It stays open until somebody has written down what they found. */
@Entity
@DynamicUpdate
public class OrderAlert extends NumberedEntity {

    @Enumerated(EnumType.STRING)
    private Alert.Kind kind;

    /** What it is about, so that one pattern raises one alert. */
    @SuppressWarnings("UnusedVariable") // Only queries read it.
    private String subject;

    private @Nullable AccountId accountId;
    private @Nullable Long orderId;
    private Message description;
    private Instant raisedAt;
    private @Nullable Instant reviewedAt;
    private @Nullable String reviewedBy;
    private @Nullable String reviewNote;

    protected OrderAlert() {}

    public void review(Actor who, String finding, Instant now) {
        if (reviewedAt != null) {
            throw new Refusal("ALREADY_REVIEWED", "orders.alert.reviewed");
        }
        close(who, finding, now);
    }

    /** For an alert whose cause has gone. An earlier review stands. */
    public void close(Actor who, String finding, Instant now) {
        if (reviewedAt == null) {
            reviewedAt = now;
            reviewedBy = who.name();
            reviewNote = finding;
        }
    }

    public Alert view() {
        Alert.Review review = reviewedAt == null
                ? null
                : new Alert.Review(reviewedAt, Objects.requireNonNull(reviewedBy), Objects.requireNonNull(reviewNote));
        return new Alert(id(), kind, accountId, orderId, description, raisedAt, review);
    }
}
