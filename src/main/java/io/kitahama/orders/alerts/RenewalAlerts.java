package io.kitahama.orders.alerts;

import io.kitahama.market.Freshness;
import io.kitahama.orders.Alert;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.TimedWork;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Alerts staff, once for each, to scan parameters that have grown old and to dated lists that are running out. */
@Component
@Order(30)
@RequiredArgsConstructor
class RenewalAlerts implements TimedWork {

    private static final Duration PAUSE = Duration.ofMinutes(10);

    private final Freshness freshness;
    private final AlertStore alerts;
    private volatile Instant nextLook = Instant.MIN;

    /** Nothing happens at a set time, so a simulated clock need not stop for it. */
    @Override
    public Optional<Instant> nextDue(Instant after) {
        return Optional.empty();
    }

    @Override
    public void runDue(Instant now) {
        if (!now.isBefore(nextLook)) {
            freshness
                    .warnings()
                    .forEach(warning -> alerts.raise(Alert.Kind.RENEWAL, warning.subject(), null, warning.text()));
            nextLook = now.plus(PAUSE);
        }
    }

    @EventListener(Recovery.class)
    void recover() {
        nextLook = Instant.MIN;
    }
}
