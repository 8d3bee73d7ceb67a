package io.kitahama.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.reports.ExchangeReports;
import io.kitahama.reports.Sheet;
import io.kitahama.testing.Api;
import io.kitahama.testing.CommandRun;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class ServerCommandsTest {

    @TempDir
    Path folder;

    @Test
    void theFirstAdministratorMakesALiveDatabaseWhichTheSandboxRefuses() {
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream("a long and private phrase\n".getBytes(UTF_8)));
        try {
            assertThat(CommandRun.of("create-admin", "--login", "admin1", "--data", folder)
                            .lines())
                    .containsExactly("id,login", "1,admin1");
        } finally {
            System.setIn(keyboard);
        }

        CommandRun sandbox = CommandRun.of("serve", "--sandbox", "--port", 0, "--data", folder);

        assertThat(sandbox.exitCode()).isEqualTo(2);
        assertThat(sandbox.err())
                .startsWith("This database was created for live use")
                .hasLineCount(1);
    }

    @Test
    void aPlainServerMarksItsBooksAsPracticeAndKeepsThemFromAnotherVenue() throws IOException {
        Instant now = Instant.parse("2025-04-01T00:00:00Z");
        LiveProgram program = LiveProgram.on(Clock.fixed(now, ZoneOffset.UTC));
        try (ConfigurableApplicationContext server = program.serve("--data", folder)) {
            assertThat(server.getBean(Clock.class).instant()).isEqualTo(now);
            Api stranger = Api.anonymous(LiveProgram.port(server)).with("Accept", "text/html,*/*");
            for (String path : List.of("/login", "/nowhere", "/actuator/health", "/actuator/health/readiness")) {
                assertThat(stranger.send("GET", path, new byte[0]).text())
                        .as(path)
                        .contains("Practice books");
            }
            Sheet sheet = server.getBean(ExchangeReports.class)
                    .volumeSheet(ExchangeReports.Span.WEEK, LocalDate.of(2025, 3, 28), Locale.JAPANESE);
            assertThat(sheet.fileName()).startsWith("practice-");
            assertThat(sheet.facts()).extracting(Sheet.Fact::name).contains("正式な書面ではありません");
            assertThat(new String(sheet.csv(), UTF_8)).contains("模擬取引の帳簿です");
        }

        try (var member = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CommandRun other = program.run(
                    "nightly",
                    "--day=2025-03-31",
                    "--data",
                    folder,
                    "--kitahama.venue=fix",
                    "--kitahama.fix.port=" + member.getLocalPort());
            assertThat(other.exitCode()).isEqualTo(2);
            assertThat(other.err())
                    .startsWith("These books trade at the practice exchange")
                    .hasLineCount(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"audit", "nightly --day=2025-04-01", "change-venue --to=fix --reason=none"})
    void aCommandForExistingBooksLeavesAnEmptyDatabaseEmpty(String command) {
        String url = "jdbc:h2:mem:empty;MODE=MySQL;DATABASE_TO_LOWER=TRUE;DB_CLOSE_DELAY=-1";
        var database = new JdbcTemplate(new DriverManagerDataSource(url, "sa", ""));
        assertThat(database.queryForList("show tables")).isEmpty();

        CommandRun run = CommandRun.of(Stream.concat(
                        Stream.of(command.split(" ", -1)),
                        Stream.of("--spring.datasource.url=" + url, "--spring.datasource.username=sa"))
                .toArray());

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).startsWith("This database holds no books");
        assertThat(database.queryForList("show tables")).isEmpty();
    }

    @Test
    void aNightlyRunThatNamesNoVenueRunsOnBooksThatTradeAtAMember() {
        String url = "jdbc:h2:mem:member;MODE=MySQL;DATABASE_TO_LOWER=TRUE;DB_CLOSE_DELAY=-1";
        var source = new DriverManagerDataSource(url, "sa", "");
        Flyway.configure()
                .dataSource(source)
                .placeholders(Map.of("table_options", ""))
                .load()
                .migrate();
        var database = new JdbcTemplate(source);
        database.update(
                "insert into installation (id, purpose, simulated_now, venue, venue_session) values (1, 'LIVE', now(), 'FIX', 'US->THEM')");

        CommandRun run = CommandRun.of(
                "nightly", "--day=2025-03-31", "--spring.datasource.url=" + url, "--spring.datasource.username=sa");

        assertThat(run.err()).startsWith("The run of 2025-03-31 is WAITING.");
        assertThat(database.queryForObject("select venue_session from installation", String.class))
                .isEqualTo("US->THEM");
        database.execute("shutdown");
    }

    @Test
    void aNightlyRunIsTheFirstCommandOnFirstReleaseBooksThatUsedThePracticeExchange() {
        String url = "jdbc:h2:mem:upgraded;MODE=MySQL;DATABASE_TO_LOWER=TRUE;DB_CLOSE_DELAY=-1";
        var source = new DriverManagerDataSource(url, "sa", "");
        Flyway.configure()
                .dataSource(source)
                .placeholders(Map.of("table_options", ""))
                .target("23")
                .load()
                .migrate();
        var database = new JdbcTemplate(source);
        database.update("insert into installation (id, purpose, simulated_now) values (1, 'LIVE', now())");
        database.update(
                "insert into practice_step (step_number, order_id, delivered_through, reports) values (1, '1', 1, '[]')");

        CommandRun run = CommandRun.of(
                "nightly", "--day=2025-03-31", "--spring.datasource.url=" + url, "--spring.datasource.username=sa");

        assertThat(run.err()).startsWith("The run of 2025-03-31 is WAITING.");
        assertThat(database.queryForObject("select venue from installation", String.class))
                .isEqualTo("PRACTICE");
        database.execute("shutdown");
    }

    @Test
    void aDryRunOfAnImportCreatesNoBooks() throws IOException {
        Path customers = Files.writeString(
                folder.resolve("customers.csv"), "customer,name,deposit,margin_cash\nA-1,One,500,0\n");

        CommandRun run =
                CommandRun.of("import", "--dry-run", "--customers", customers, "--data", folder.resolve("books"));

        assertThat(run.lines()).last().isEqualTo("A-1,,500,0,0,0");
        assertThat(run.err()).startsWith("There are no books here yet");
        assertThat(folder.resolve("books")).doesNotExist();
    }

    @Test
    void anAuditMakesNoFileForAMistypedAddress() {
        CommandRun audit = CommandRun.of("audit", "--spring.datasource.url=jdbc:h2:file:" + folder.resolve("typo"));

        assertThat(audit.exitCode()).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aMistypedOptionStartsNothing() {
        CommandRun serve = CommandRun.of("serve", "--sandbx", "--data", folder);

        assertThat(serve.exitCode()).isEqualTo(2);
        assertThat(serve.err()).startsWith("Unknown option --sandbx");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aLiveServerHasNoClockToSet() {
        assertThat(CommandRun.of("serve", "--clock", "2025-04-01T09:00:00+09:00")
                        .err())
                .contains("--clock needs --sandbox");
    }
}
