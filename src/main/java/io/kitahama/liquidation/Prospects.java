package io.kitahama.liquidation;

import io.kitahama.core.NotFound;
import io.kitahama.liquidation.closing.Attempts;
import io.kitahama.liquidation.running.ForcedClosing;
import io.kitahama.liquidation.running.LiquidationRepository;
import java.time.Clock;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Shows staff what stands in the way of each position of a liquidation. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Prospects {

    private final Clock clock;
    private final Attempts attempts;
    private final LiquidationRepository liquidations;

    /** Empty once it has ended. */
    public List<Prospect> of(long liquidationId) {
        ForcedClosing liquidation = liquidations.findOneById(liquidationId).orElseThrow(NotFound::new);
        return liquidation.hasEnded() ? List.of() : attempts.prospects(liquidation, clock.instant());
    }
}
