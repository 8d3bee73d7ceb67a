package io.kitahama.nightly.job;

import io.kitahama.nightly.runs.NightlySettings;
import io.kitahama.platform.Leases;
import java.util.Optional;
import java.util.function.Supplier;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Lets one instance at a time lead a run or a correction. The others only help with its partitions. */
@Component
@RequiredArgsConstructor
public class RunLease {

    private static final String NAME = "nightly";

    private final Leases leases;
    private final Partitions partitions;
    private final NightlySettings settings;

    /** Empty, at once, if another instance leads. */
    public <T> Optional<T> leadUnlessLed(Supplier<T> work) {
        return leases.holding(NAME, settings.lease(), work);
    }

    /** Waits for the lease, and helps whoever has it meanwhile. */
    public <T> T lead(Supplier<T> work) {
        while (true) {
            Optional<T> result = leadUnlessLed(work);
            if (result.isPresent()) {
                return result.get();
            }
            partitions.poll();
            Leases.pause();
        }
    }
}
