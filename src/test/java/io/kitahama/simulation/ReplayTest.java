package io.kitahama.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.rulebook.Rulebook;
import io.kitahama.simulation.prices.GeneratedMarket;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.CommandRun;
import io.kitahama.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class ReplayTest {

    private static final GeneratedMarket MARKET = new GeneratedMarket(Rulebook.yen());

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.createDirectory(folder.resolve("prices"));
        save(MARKET.scanFile(), "scan.csv");
        Files.writeString(folder.resolve("sq.csv"), "underlying,date,value\n");
    }

    @Test
    void theCrashWeekOfApril2025BringsCallsLiquidationsAndAssignmentsAndTheBooksBalance() {
        CommandRun replay = CommandRun.of(
                "replay",
                "--prices",
                SharedData.path("jpx/april-2025"),
                "--scan",
                SharedData.path("scan-parameters.csv"),
                "--sq",
                SharedData.path("sq.csv"),
                "--accounts",
                150,
                "--data",
                folder.resolve("books"));

        assertThat(replay.exitCode()).as(replay.err()).isZero();
        assertThat(replay.lines())
                .hasSize(11)
                .startsWith(
                        "trading_day,accounts,orders,refused,margin_calls,liquidated,exercised,assigned,trial_balance,"
                                + "debts,largest_debt,loss_cuts");
        assertThat(replay.lines().subList(1, 11)).allMatch(day -> figure(replay, day, "trial_balance") == 0);
        assertThat(figure(replay, "2025-04-07", "margin_calls")).isPositive();
        assertThat(figure(replay, "2025-04-08", "liquidated")).isPositive();
        assertThat(figure(replay, "2025-04-11", "exercised")).isPositive();
        assertThat(figure(replay, "2025-04-11", "assigned")).isPositive();

        CommandRun audit = CommandRun.of("audit", "--data", folder.resolve("books"));
        assertThat(audit.exitCode()).isZero();
        assertThat(audit.lines()).startsWith("rule,result,detail", "The trial balance is zero,ok,0");
    }

    @Test
    void aCrashThatIsOverByMorningIsTradedThroughTheNightAndAlikeOnEveryRun() throws IOException {
        writeThreeFlatDaysWithOneBadNight();
        String url = "jdbc:h2:mem:bars;DB_CLOSE_DELAY=-1;MODE=MySQL;DATABASE_TO_LOWER=TRUE";

        CommandRun replay = replayBars("--spring.datasource.url=" + url, "--spring.datasource.username=replay");

        assertThat(replay.exitCode()).as(replay.err()).isZero();
        assertThat(figure(replay, "2025-04-03", "accounts")).isEqualTo(60);
        var books = new JdbcTemplate(new DriverManagerDataSource(url, "replay", ""));
        // The market maker deals a tick from 37,000, a level that only the second night has.
        assertThat(books.queryForList(
                        "select distinct trading_day from trade where series like 'NK225MF%' and price < 37100",
                        LocalDate.class))
                .containsExactly(LocalDate.parse("2025-04-03"));
        assertThat(books.queryForObject("select count(*) from ledger_entry where kind = 'PAY_OUT'", Long.class))
                .isPositive();
        books.execute("shutdown");

        assertThat(replayBars().out()).isEqualTo(replay.out());
    }

    @Test
    void barsThatEndTooSoonAreRefusedBeforeAnythingIsBooked() throws IOException {
        writeThreeFlatDaysWithOneBadNight();
        save(MARKET.priceFile(LocalDate.parse("2025-04-04"), 40_000), "prices/4.csv");

        CommandRun replay = replayBars("--data=" + folder.resolve("books"));

        assertThat(replay.exitCode()).isEqualTo(2);
        assertThat(replay.err()).contains("bars.csv, line 53: No bar covers 2025-04-03 17:00");
        assertThat(folder.resolve("books")).doesNotExist();
    }

    @Test
    void aShareOfGreedyCustomersIsAPercentage() {
        assertThat(replay("--greedy=101").err()).contains("--greedy is a percentage");
    }

    @Test
    void aMissingDayIsRefusedBeforeAnythingIsBooked() throws IOException {
        save(MARKET.priceFile(LocalDate.parse("2025-04-01"), 40_000), "prices/1.csv");
        save(MARKET.priceFile(LocalDate.parse("2025-04-03"), 40_000), "prices/3.csv");

        CommandRun replay = replay("--data=" + folder.resolve("books"));

        assertThat(replay.exitCode()).isEqualTo(2);
        assertThat(replay.err()).contains("No file is for 2025-04-02").hasLineCount(1);
        assertThat(replay.out()).isEmpty();
        assertThat(folder.resolve("books")).doesNotExist();
    }

    @Test
    void aBadSqFileIsNamedWithItsLine() throws IOException {
        Files.writeString(folder.resolve("sq.csv"), "underlying,date,value\nNK225,2025-04-11,-5\n");

        assertThat(replay().err()).contains("sq.csv, line 2: An SQ value must be above zero");
    }

    @Test
    void aFolderWithNoBooksDoesNotPassAnAudit() {
        CommandRun audit = CommandRun.of("audit", "--data", folder.resolve("mistyped"));

        assertThat(audit.exitCode()).isEqualTo(2);
        assertThat(audit.err()).contains("There is no database in");
    }

    private void writeThreeFlatDaysWithOneBadNight() throws IOException {
        LocalDate first = LocalDate.parse("2025-04-01");
        var bars = new TestBars().night(first, 40_000).night(first.plusDays(1), 37_000);
        for (LocalDate day : first.datesUntil(first.plusDays(3)).toList()) {
            save(MARKET.priceFile(day, 40_000), "prices/" + day + ".csv");
            bars.day(day, 40_000);
        }
        Files.writeString(folder.resolve("bars.csv"), bars.csv());
    }

    private CommandRun replayBars(String... options) {
        var usual = Stream.of("--bars=" + folder.resolve("bars.csv"), "--accounts=60", "--greedy=40");
        return replay(Stream.concat(usual, Stream.of(options)).toArray(String[]::new));
    }

    private CommandRun replay(String... options) {
        var files = Stream.of(
                "replay",
                "--prices=" + folder.resolve("prices"),
                "--scan=" + folder.resolve("scan.csv"),
                "--sq=" + folder.resolve("sq.csv"));
        return CommandRun.of(Stream.concat(files, Stream.of(options)).toArray());
    }

    private static long figure(CommandRun replay, String day, String column) {
        int index = List.of(replay.lines().get(0).split(",", -1)).indexOf(column);
        String row = replay.lines().stream()
                .filter(line -> line.startsWith(day))
                .findFirst()
                .orElseThrow();
        return Long.parseLong(row.split(",", -1)[index]);
    }

    private void save(InputFile file, String name) throws IOException {
        try (InputStream content = file.open()) {
            Files.copy(content, folder.resolve(name));
        }
    }
}
