package io.kitahama.benchmark;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Scope;
import io.kitahama.access.Who;
import io.kitahama.testing.BrokerTest;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** What a live server has only in {@link RushBenchmark}: a route for the bare transaction, and a clock on an open day. */
@RestController
@ConditionalOnBooleanProperty(RushServer.SWITCH)
class RushServer {
    static final String SWITCH = "benchmark.rush";

    private final DataSource dataSource;

    RushServer(DataSource dataSource) {
        this.dataSource = dataSource;
    }

    /** It runs in real time, from a Tuesday's day session. */
    @Bean
    @Primary
    static Clock morningClock() {
        Duration shift = Duration.between(Instant.now(), BrokerTest.tokyo("2025-04-01T09:00"));
        return Clock.tick(Clock.offset(Clock.systemUTC(), shift), Duration.ofMillis(1));
    }

    @PostMapping("/api/v1/bare")
    @Allowed(value = Who.CUSTOMER, scope = Scope.TRADE)
    String bare(Actor.Customer customer) throws SQLException {
        try (Connection connection = dataSource.getConnection()) {
            connection.setAutoCommit(false);
            BareTransaction.run(connection, customer.account(), 1);
        }
        return "{}";
    }
}
