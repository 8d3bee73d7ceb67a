package io.kitahama.benchmark;

import io.kitahama.KitahamaApplication;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.TestDatabase;
import io.kitahama.testing.VenueLink;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The application, on the database that {@code KITAHAMA_TEST_DB_URL} names, or else on H2. */
final class BenchmarkBroker {

    private BenchmarkBroker() {}

    /** A sandbox without its web server, whose clock stands at a Tokyo time. */
    static ConfigurableApplicationContext start(String tokyoTime) {
        SpringApplicationBuilder sandbox = new SpringApplicationBuilder(KitahamaApplication.class, VenueLink.class)
                .web(WebApplicationType.NONE)
                .lazyInitialization(true);
        return start(sandbox, "--kitahama.purpose=SANDBOX", "--kitahama.clock=" + BrokerTest.tokyo(tokyoTime));
    }

    /** Drops every table of that database first. */
    static ConfigurableApplicationContext start(SpringApplicationBuilder application, String... settings) {
        if (System.getenv("KITAHAMA_TEST_DB_URL") != null) {
            System.setProperty("kitahama.test.database", "server");
            dropTables(TestDatabase.current());
        }
        TestDatabase database = TestDatabase.current();
        Stream<String> connection = Stream.of(
                "--spring.datasource.url=" + database.url(),
                "--spring.datasource.username=" + database.user(),
                "--spring.datasource.password=" + database.password());
        return application.run(Stream.concat(Stream.of(settings), connection).toArray(String[]::new));
    }

    private static void dropTables(TestDatabase database) {
        try (var connection =
                new SingleConnectionDataSource(database.url(), database.user(), database.password(), true)) {
            var jdbc = new JdbcTemplate(connection);
            jdbc.execute("set foreign_key_checks = 0");
            List<String> tables = jdbc.queryForList("show tables", String.class);
            tables.forEach(table -> jdbc.execute("drop table `" + table + "`"));
        }
    }
}
