package io.kitahama.fix.journal;

import io.kitahama.fix.settings.FixSettings;
import io.kitahama.platform.BackgroundWork;
import java.time.Clock;
import java.time.Duration;

/** Deletes the messages and events that are past {@code kitahama.fix.log-retention}. */
public record JournalRetention(FixSettings settings, JournalStore store, Clock clock) implements BackgroundWork {

    @Override
    public void poll() {
        store.deleteBefore(clock.instant().minus(settings.logRetention()));
    }

    @Override
    public Duration pause() {
        return Duration.ofMinutes(10);
    }
}
