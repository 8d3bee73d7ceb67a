package io.kitahama.clearing;

import io.kitahama.expiry.Rebooking;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.stereotype.Component;

/** Shows what still waits for staff after a night. */
@Component
class ClearingMetrics {

    ClearingMetrics(MeterRegistry meters, Breaks breaks, Rebooking rebooking) {
        Gauge.builder("kitahama.clearing.breaks.open", breaks::countOpen).register(meters);
        Gauge.builder(
                        "kitahama.expiry.corrections.unfinished",
                        () -> rebooking.unfinished().size())
                .register(meters);
    }
}
