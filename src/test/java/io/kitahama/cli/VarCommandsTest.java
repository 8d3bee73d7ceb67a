package io.kitahama.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.feeds.PriceFile;
import io.kitahama.rulebook.MarginModel;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.testing.AprilFiles;
import io.kitahama.testing.CommandRun;
import io.kitahama.testing.TestHistory;
import io.kitahama.testing.TestPrices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VarCommandsTest {

    @TempDir
    private Path folder;

    private CommandRun margin(String history, String... more) throws IOException {
        Rulebook rules =
                TestHistory.rulebook(MarginModel.VAR, "window: 4", "decay: 1", "stressMoves: 1", "tailPercent: 50");
        byte[] prices = PriceFile.write(new TestPrices(rules, LocalDate.of(2025, 4, 4)).settlementPrices(), rules);
        List<Object> arguments = new ArrayList<>(List.of(
                "margin",
                "--model",
                "var",
                "--rulebook",
                Files.writeString(folder.resolve("rules.yaml"), rules.text()),
                "--positions",
                Files.writeString(folder.resolve("positions.csv"), "account,series,quantity\nA,NK225MF:2025-06,1\n"),
                "--prices",
                Files.write(folder.resolve("prices.csv"), prices),
                "--history",
                Files.writeString(folder.resolve("history.csv"), history)));
        arguments.addAll(List.of(more));
        return CommandRun.of(arguments.toArray());
    }

    private static String eightDays() {
        return TestHistory.csv(TestHistory.endingOn("2025-04-04", 100, 100, 80, 100, 100, 95, 90, 114));
    }

    @Test
    void varNeedsNoScanFileAndExplainsItself() throws IOException {
        assertThat(margin(eightDays(), "--multiplier", "1.2").lines())
                .containsExactly("account,var,nov,requirement", "A,350000,0,420000");
        assertThat(margin(eightDays(), "--explain").lines())
                .contains("A,NK225,scenario,stress 2025-03-28: price -20.00%; volatility +30.00,600000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2025-04-02,95.0000 | 2025-04-02,0   | must be above 0
            2025-04-02,95.0000 | 2025-04-02,950 | halves or doubles from 2025-04-01 to 2025-04-02
            2025-04-02,95.0000 | 2025-04-01,95  | has other figures on line 6
            2025-              | 2024-          | gap of
            """)
    void aBadHistoryIsNamedWithItsCause(String good, String bad, String cause) throws IOException {
        CommandRun run = margin(eightDays().replace(good, bad));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("history.csv", cause);
    }

    /** The real index closed at 34,735.93 on the 3rd and at 31,136.58 on the 7th; the generated at 34,700 and 31,000. */
    @ParameterizedTest
    @CsvSource({"GENERATED, 34700000, 3700000", "REAL, 34735930, 3599350"})
    void theCrashOfAprilBreachesAndTheBacktestSaysSo(AprilFiles april, long notional, long loss) {
        CommandRun run = CommandRun.of(
                "backtest",
                "--history",
                april.indexHistory(),
                "--prices",
                april.priceFolder(),
                "--from",
                "2025-04-03",
                "--to",
                "2025-04-03",
                "--daily");

        assertThat(run.lines())
                .hasSize(6)
                .anyMatch(line -> line.matches("long-future,2025-04-03," + notional + ",\\d+," + loss + ",true"));
        assertThat(run.exitCode()).isEqualTo(1);
    }
}
