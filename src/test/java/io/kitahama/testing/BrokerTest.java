package io.kitahama.testing;

import io.kitahama.KitahamaApplication;
import io.kitahama.platform.DatabaseKind;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.Timeline;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/**
 * The whole application as a sandbox, on a real database and a real port. Each test starts with empty books.
 *
 * <p>All tests share one Spring context, so a subclass adds no properties, mocks or configuration.
 */
@Tag("database")
@ExtendWith(TestDatabase.Available.class)
@SpringBootTest(
        classes = KitahamaApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"kitahama.purpose=SANDBOX", "server.address=127.0.0.1"})
@Import({VenueLink.class, ReportLink.class, FailingCommits.class})
public abstract class BrokerTest {

    /** Tokyo time on a Tuesday, in the day session, ten days before April's SQ. */
    protected static final String START = "2025-04-01T09:00";

    private static List<String> tables;

    @Autowired
    protected ApplicationContext context;

    protected TestSql sql;

    @Autowired
    protected Transactions transactions;

    @Autowired
    protected Clock clock;

    @LocalServerPort
    protected int port;

    protected TestMarket market;

    @DynamicPropertySource
    static void database(DynamicPropertyRegistry properties) {
        properties.add("spring.datasource.url", () -> TestDatabase.current().url());
        properties.add(
                "spring.datasource.username", () -> TestDatabase.current().user());
        properties.add(
                "spring.datasource.password", () -> TestDatabase.current().password());
    }

    public static Instant tokyo(String localTime) {
        return LocalDateTime.parse(localTime).atZone(ZoneId.of("Asia/Tokyo")).toInstant();
    }

    @BeforeEach
    protected final void startWithEmptyBooks() {
        sql = new TestSql(context);
        boolean embedded = context.getBean(DatabaseKind.class) == DatabaseKind.H2;
        transactions.run(() -> {
            sql.update(embedded ? "set referential_integrity false" : "set foreign_key_checks = 0");
            tables(embedded).forEach(table -> sql.update("delete from " + table));
            sql.update(embedded ? "set referential_integrity true" : "set foreign_key_checks = 1");
        });
        context.getBean(VenueLink.class).reset();
        context.getBean(ReportLink.class).reset();
        startAt(START);
        market = new TestMarket(context);
    }

    /** Puts the clock at a Tokyo time, earlier or later, doing nothing on the way. For a test's first line. */
    protected final void startAt(String tokyoTime) {
        sql.update("update installation set simulated_now = ?", tokyo(tokyoTime));
        restart();
    }

    /** Moves the clock to a Tokyo time, doing what falls due on the way. */
    protected final void advanceTo(String tokyoTime) {
        context.getBean(Timeline.class).advanceTo(tokyo(tokyoTime));
    }

    /** Makes customers and staff, and API clients for them. */
    protected final People people() {
        return new People(context, port);
    }

    /** Drops all that the application holds in memory. */
    protected final void restart() {
        context.publishEvent(new Recovery());
    }

    private List<String> tables(boolean embedded) {
        if (tables == null) {
            String schema = embedded ? "'public'" : "database()";
            String query = "select table_name as name from information_schema.tables where table_schema = " + schema;
            tables = sql.list(query, row -> row.text("name")).stream()
                    .filter(name -> !name.toLowerCase(Locale.ROOT).matches("installation|shedlock|flyway.*|.*_seq"))
                    .toList();
        }
        return tables;
    }
}
