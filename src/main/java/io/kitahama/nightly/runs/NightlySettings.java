package io.kitahama.nightly.runs;

import java.math.BigDecimal;
import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How the run is scheduled, checked and shared out.
 *
 * @param scheduled whether a live server starts it by itself
 * @param delay from the day session's close to the scheduled start, so that the closing auction's fills are booked
 * @param partitionSize account ids that one thread of one instance takes at a time
 * @param chunkSize account ids in one transaction, and so the most that are locked together
 * @param threads that this instance gives to partitions
 * @param lease how long a dead instance holds up its part of the run
 * @param largestMove a day's move, as a fraction of the underlying, past which prices need an override
 */
@ConfigurationProperties("kitahama.nightly")
public record NightlySettings(
        @DefaultValue("true") boolean scheduled,
        @DefaultValue("5m") Duration delay,
        @DefaultValue("50000") int partitionSize,
        @DefaultValue("5000") int chunkSize,
        @DefaultValue("2") int threads,
        @DefaultValue("15s") Duration lease,
        @DefaultValue("0.2") BigDecimal largestMove) {

    public NightlySettings {
        if (partitionSize < 1 || chunkSize < 1 || threads < 1 || lease.toSeconds() < 1) {
            throw new IllegalArgumentException("Sizes and threads must be at least 1, and the lease a second");
        }
    }
}
