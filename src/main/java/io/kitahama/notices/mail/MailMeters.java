package io.kitahama.notices.mail;

import io.kitahama.notices.UndeliveredCalls;
import io.kitahama.notices.delivery.NoticeRepository;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Shows monitors the mail that waits, and the calls that have not reached their customers. */
@Configuration(proxyBeanMethods = false)
class MailMeters {

    @Bean
    MeterBinder mailMeter(NoticeRepository notices, UndeliveredCalls calls) {
        return meters -> {
            Gauge.builder("kitahama.mail.waiting", notices::countByMailDueAtIsNotNull)
                    .description("Notices whose mail has not left")
                    .register(meters);
            Gauge.builder("kitahama.calls.undelivered", calls::count)
                    .description("Calls and forced closings that were neither mailed, read nor told by staff")
                    .register(meters);
        };
    }
}
