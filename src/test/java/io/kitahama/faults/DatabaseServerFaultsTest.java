package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.Message;
import io.kitahama.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

/** One server process and one database server go through each trouble in turn, as they are slow to start. */
class DatabaseServerFaultsTest {

    private static final String REQUESTS = "select count(*) from idempotent_request where status is not null";

    @TempDir
    static Path folder;

    private static OwnDatabaseServer database;
    private static BusyServer server;
    private static JdbcTemplate books;

    @BeforeAll
    static void start() throws IOException {
        database = new OwnDatabaseServer(folder);
        books = new JdbcTemplate(database.connections("books"));
        List<String> settings = new ArrayList<>(database.settings("books"));
        settings.add("--spring.datasource.hikari.connection-timeout=3000");
        server = new BusyServer(folder, settings);
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(server).ifPresent(BusyServer::close);
        Optional.ofNullable(database).ifPresent(OwnDatabaseServer::close);
    }

    @Test
    void aServerKilledUnderLoadHasEveryRequestOnce() {
        server.underLoad(server::kill);
        server.start();

        server.everyRequestIsThereOnce();
    }

    @Test
    void theServerOutlivesADatabaseKilledUnderLoad() {
        server.underLoad(database::kill);
        server.awaitOutput("The database does not answer");
        assertThatEveryFaceSaysToTryLater();
        database.start();

        server.everyRequestIsThereOnce();
    }

    @Test
    void theVictimOfADeadlockIsToldToTryAgain() throws SQLException {
        server.underLoad(() -> {});
        try (Connection rival = database.connections("books").getConnection();
                Statement statement = rival.createStatement()) {
            rival.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
            rival.setAutoCommit(false);
            // InnoDB rolls back the transaction that has changed less.
            statement.execute("update ledger_entry set amount = amount + 1");
            statement.execute("select * from ledger_account for update");
            CompletableFuture<Boolean> served = server.sendOne();
            String waiting = "select count(*) from information_schema.innodb_trx where trx_state = 'LOCK WAIT'";
            Program.await("the request to hold its key and wait for its account", () -> count(books, waiting) > 0);
            statement.execute("select * from idempotent_request for update");

            assertThat(served.join()).isFalse();
            rival.rollback();
        }

        server.everyRequestIsThereOnce();
    }

    @Test
    void aBackupTakenUnderLoadRestoresToSoundBooks() {
        Path file = folder.resolve("busy.sql.gz");
        var before = new AtomicLong();
        server.underLoad(() -> {
            before.set(count(books, REQUESTS));
            database.script("backup", "books", file).succeeds();
        });

        JdbcTemplate restored = restore(file, "busy");

        assertThat(count(restored, REQUESTS)).isBetween(before.get(), server.acknowledged() - 1);
        for (String table : List.of("ledger_entry", "trade", "execution")) {
            String strangers = "select count(*) from (select * from busy.%1$s except select * from books.%1$s) rest";
            assertThat(count(books, strangers.formatted(table))).as(table).isZero();
        }
        CommandRun audit = CommandRun.of(Stream.concat(Stream.of("audit"), database.settings("busy").stream())
                .toArray());
        assertThat(audit.exitCode()).as("%s", audit).isZero();
    }

    @Test
    void aBackupOfQuietBooksRestoresEveryTableAndNeverOverAnother() throws IOException {
        server.underLoad(() -> {});
        server.everyRequestIsThereOnce();
        Path file = folder.resolve("quiet.sql.gz");
        database.script("backup", "books", file).succeeds();

        assertThat(checksums(restore(file, "quiet"))).hasSizeGreaterThan(50).isEqualTo(checksums(books));

        Program overLiveBooks = database.script("restore", "books", file);
        assertThat(overLiveBooks.exitCode()).isEqualTo(2);
        assertThat(overLiveBooks.output()).contains("books is not empty");
        byte[] whole = Files.readAllBytes(file);
        Path cutOff = Files.write(folder.resolve("cut.sql.gz"), Arrays.copyOf(whole, whole.length / 2));
        Program fromHalfAFile = database.script("restore", "quiet", cutOff);
        assertThat(fromHalfAFile.exitCode()).isEqualTo(2);
        assertThat(fromHalfAFile.output()).contains("is not a whole backup");
    }

    private static void assertThatEveryFaceSaysToTryLater() {
        for (String page : List.of("/portal", "/backoffice", "/login")) {
            assertThat(server.get(page, "en").status()).isEqualTo(503);
            assertThat(server.get(page, "en").text()).contains("unavailable for now", "Practice books");
            assertThat(server.get(page, "ja").text()).contains("ただいまサービスをご利用いただけません");
        }
        assertThat(server.get("/api/v1/staff/audit", "en").problem()).isEqualTo("503 TRY_AGAIN");
        assertThat(server.get("/api/v1/staff/audit", "ja").json().get("detail").asString())
                .isEqualTo(Message.of("api.unavailable").in(Locale.JAPANESE));
        assertThat(server.get("/assets/frame.css", "en").status()).isEqualTo(200);
        assertThat(server.probe("")).isEqualTo(503);
        assertThat(server.probe("/readiness")).isEqualTo(503);
        assertThat(server.probe("/liveness")).isEqualTo(200);
    }

    private static JdbcTemplate restore(Path file, String name) {
        books.execute("create database " + name);
        database.script("restore", name, file).succeeds();
        return new JdbcTemplate(database.connections(name));
    }

    /** Without the tables that an idle server goes on writing. */
    private static Map<String, Object> checksums(JdbcTemplate schema) {
        return schema.queryForList("show tables", String.class).stream()
                .filter(table -> !table.matches("shedlock|quote.*"))
                .collect(Collectors.toMap(
                        table -> table,
                        table -> schema.queryForMap("checksum table " + table).get("Checksum")));
    }

    private static long count(JdbcTemplate schema, String query) {
        return schema.queryForObject(query, Long.class);
    }
}
