package io.kitahama.safety;

import io.kitahama.rulebook.Exchange;
import io.kitahama.rulebook.Phase;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** When the price feed counts as silent. */
final class FeedModel {

    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    private final Broker broker;
    private Instant heardAt = Instant.MAX;
    private Instant overriddenUntil = Instant.MIN;

    FeedModel(Broker broker) {
        this.broker = broker;
    }

    void heard() {
        heardAt = broker.instant();
        overriddenUntil = Instant.MIN;
    }

    /** It holds to the end of the trading day. */
    void override() {
        overriddenUntil =
                broker.valueDate().atTime(BackOffice.CLOSE).atZone(Broker.TOKYO).toInstant();
    }

    Instant heardAt() {
        return heardAt;
    }

    /** Only Osaka's continuous trading counts. */
    boolean isSilent() {
        Instant now = broker.instant();
        Exchange osaka = broker.rulebook().product("NK225F").exchange();
        Duration silence = Duration.ZERO;
        Instant from = heardAt;
        while (from.isBefore(now)) {
            Instant until = Collections.min(List.of(now, osaka.nextChange(from).at()));
            if (osaka.phaseAt(from) == Phase.CONTINUOUS) {
                silence = silence.plus(Duration.between(from, until));
            }
            from = until;
        }
        return silence.compareTo(LONGEST_SILENCE) >= 0 && !now.isBefore(overriddenUntil);
    }
}
