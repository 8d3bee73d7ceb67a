package io.kitahama.platform.database;

import io.kitahama.core.Message;
import io.kitahama.platform.DatabaseWatch;
import io.kitahama.platform.Installation;
import javax.sql.DataSource;
import org.springframework.boot.health.actuate.endpoint.StatusAggregator;
import org.springframework.boot.health.autoconfigure.actuate.endpoint.HealthEndpointProperties;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.jdbc.health.DataSourceHealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the health route says. It needs no login, so it shows no component's details. */
@Configuration(proxyBeanMethods = false)
class HealthConfiguration {

    @Bean
    StatusAggregator markingPracticeBooks(Installation installation, HealthEndpointProperties settings) {
        StatusAggregator usual = StatusAggregator.of(settings.getStatus().getOrder());
        String description =
                installation.isPractice() ? Message.of("platform.practice").toString() : "";
        return parts -> new Status(usual.getAggregateStatus(parts).getCode(), description);
    }

    /** In place of Spring's own, which would wait for the pool while the database is known to be down. */
    @Bean
    HealthIndicator dbHealthIndicator(DataSource pool, DatabaseWatch database) {
        var throughThePool = new DataSourceHealthIndicator(pool);
        return () -> database.isDown() ? Health.down().build() : throughThePool.health();
    }
}
