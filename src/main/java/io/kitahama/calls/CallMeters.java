package io.kitahama.calls;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.stereotype.Component;

/** How many calls, deficits and debts are open, for the monitors. */
@Component
record CallMeters(MarginCalls calls, Deficits deficits) implements MeterBinder {

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("kitahama.calls.open", () -> calls.totals().open())
                .description("Margin calls that are neither met nor liquidated")
                .register(meters);
        Gauge.builder("kitahama.calls.overdue", () -> calls.totals().overdue())
                .description("Open margin calls past their deadline")
                .register(meters);
        Gauge.builder("kitahama.deficits.open", () -> deficits.count(Deficit.Status.OPEN))
                .description("Deficits that are due by the next cut-off")
                .register(meters);
        Gauge.builder("kitahama.debts", () -> deficits.count(Deficit.Status.DEBT))
                .description("Deficits that the deposit could not cover")
                .register(meters);
    }
}
