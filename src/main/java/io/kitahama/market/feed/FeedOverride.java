package io.kitahama.market.feed;

import java.time.Instant;

/** Two people's decision to trust the last prices during one silence of the feed. */
public record FeedOverride(Instant heardAt, Instant endsAt) {

    /** It lapses at its end, or once the feed has been heard again. */
    public boolean covers(Instant lastHeard, Instant now) {
        return !lastHeard.isAfter(heardAt) && now.isBefore(endsAt);
    }
}
