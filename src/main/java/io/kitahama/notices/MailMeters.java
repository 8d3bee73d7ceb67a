package io.kitahama.notices;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Shows monitors the calls that have not reached their customers. */
@Configuration(proxyBeanMethods = false)
class MailMeters {

    @Bean
    MeterBinder undeliveredCallsMeter(UndeliveredCalls calls) {
        return meters -> Gauge.builder("kitahama.calls.undelivered", calls::count)
                .description("Calls and forced closings that were neither mailed, read nor told by staff")
                .register(meters);
    }
}
