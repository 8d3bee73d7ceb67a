package io.kitahama.liquidation;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.stereotype.Component;

/** How many liquidations run, or wait for staff, for the monitors. */
@Component
record LiquidationMeters(Liquidations liquidations, LiquidationPauses pauses, Claims claims) implements MeterBinder {

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("kitahama.liquidations.claims", claims::countOpen)
                .description("Liquidations that a correction has put in doubt, and that staff have yet to settle")
                .register(meters);
        Gauge.builder("kitahama.liquidations.running", liquidations::countRunning)
                .description("Liquidations that have positions left to close")
                .register(meters);
        Gauge.builder(
                        "kitahama.liquidations.stuck",
                        () -> liquidations.stuck().stream()
                                .mapToLong(Liquidations.Stuck::accounts)
                                .sum())
                .description("Liquidations that wait for staff to name a price")
                .register(meters);
        Gauge.builder("kitahama.liquidations.pauses", () -> pauses.inForce().size())
                .description("Pauses of liquidation that are in force")
                .register(meters);
    }
}
