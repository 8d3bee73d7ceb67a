package io.kitahama.liquidation;

import io.kitahama.core.AccountId;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Service;

/** Shows staff what stands in the way of each position of a liquidation. */
@Service
public class Prospects {

    private final Clock clock;
    private final Liquidations liquidations;
    private final Attempts attempts;

    Prospects(Clock clock, Liquidations liquidations, Attempts attempts) {
        this.clock = clock;
        this.liquidations = liquidations;
        this.attempts = attempts;
    }

    /** Empty once it has ended. */
    public List<Prospect> of(long liquidationId) {
        AccountId account = liquidations.get(liquidationId).account();
        return Optional.ofNullable(liquidations.runningOf(List.of(account)).get(account))
                .filter(running -> running.id() == liquidationId)
                .map(running -> attempts.prospects(running, clock.instant()))
                .orElse(List.of());
    }
}
