package io.kitahama.market.files;

import io.kitahama.market.Freshness;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the monitors watch. */
@Configuration(proxyBeanMethods = false)
class FreshnessMeters {

    @Bean
    MeterBinder renewalGauges(Freshness freshness) {
        return meters -> {
            Gauge.builder(
                            "kitahama.scan.age",
                            () -> freshness
                                    .scanAge()
                                    .map(Freshness.ScanAge::days)
                                    .orElse(0L))
                    .description("The age of the scan parameters that margin rests on")
                    .baseUnit("days")
                    .register(meters);
            Gauge.builder("kitahama.renewals", () -> freshness.warnings().size())
                    .description("Scan parameters and dated lists that staff should renew")
                    .register(meters);
        };
    }
}
