package io.kitahama.market.feed;

import io.kitahama.market.FeedWatch;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/**
 * Shows a dead price feed to monitoring. The health route says {@code DEGRADED} and still answers 200: an instance
 * that is taken out of service could not close anybody's positions.
 */
@Component("priceFeedHealthIndicator")
class FeedHealth implements HealthIndicator {

    private final FeedWatch feed;

    FeedHealth(FeedWatch feed, MeterRegistry meters) {
        this.feed = feed;
        Gauge.builder("kitahama.market.feed.silence", () -> feed.silence().toSeconds())
                .baseUnit("seconds")
                .description("Continuous trading that has passed without market data; 0 where there is no feed")
                .register(meters);
    }

    @Override
    public Health health() {
        Health.Builder health = feed.isDead() ? Health.status("DEGRADED") : Health.up();
        return health.withDetail("silentSeconds", feed.silence().toSeconds()).build();
    }
}
