package io.kitahama.market.feed;

import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Entity;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;

/** Two people's decision to trust the last prices during one silence of the feed. */
@Entity
@DynamicUpdate
public class FeedOverride extends NumberedEntity {

    private Instant heardAt;
    private Instant endsAt;

    protected FeedOverride() {}

    public FeedOverride(Instant heardAt, Instant endsAt) {
        this.heardAt = heardAt;
        this.endsAt = endsAt;
    }

    /** It lapses at its end, or once the feed has been heard again. */
    public boolean covers(Instant lastHeard, Instant now) {
        return !lastHeard.isAfter(heardAt) && now.isBefore(endsAt);
    }
}
