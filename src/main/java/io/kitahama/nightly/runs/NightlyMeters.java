package io.kitahama.nightly.runs;

import io.kitahama.nightly.AccountExceptions;
import io.kitahama.nightly.NightlyRun.Status;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What alerts watch. The gauges read the database, so every instance reports the same. */
@Configuration(proxyBeanMethods = false)
class NightlyMeters {

    @Bean
    MeterBinder nightlyGauges(Clock clock, RunRepository runs, RunOrder order, AccountExceptions exceptions) {
        return meters -> {
            Gauge.builder("kitahama.nightly.behind", () -> secondsBehind(clock, order))
                    .description("Time since the close of the first trading day whose run has not completed")
                    .baseUnit("seconds")
                    .register(meters);
            Gauge.builder("kitahama.nightly.exceptions", exceptions::countOpen)
                    .description("Accounts that a run left out, and that staff have yet to deal with")
                    .register(meters);
            for (Status status : new Status[] {Status.RUNNING, Status.WAITING, Status.FAILED}) {
                Gauge.builder(
                                "kitahama.nightly.unfinished",
                                () -> runs.firstUnfinished().filter(run -> run.status() == status).stream()
                                        .count())
                        .description("1 while a run has this status")
                        .tag("status", status.name().toLowerCase(Locale.ROOT))
                        .register(meters);
            }
        };
    }

    private static long secondsBehind(Clock clock, RunOrder order) {
        return order.next()
                .map(day -> Math.max(
                        0, Duration.between(order.closeOf(day), clock.instant()).toSeconds()))
                .orElse(0L);
    }
}
