package io.kitahama.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.testing.AprilFiles;
import io.kitahama.testing.CommandRun;
import io.kitahama.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarginCommandTest {

    private static final String HEADER = "account,scan_risk,intra,delivery,inter_credit,som,span,nov,requirement";

    @TempDir
    private Path folder;

    private Path file(String name, String... lines) throws IOException {
        return Files.write(folder.resolve(name), List.of(lines));
    }

    private Path positions(String... rows) throws IOException {
        return file("positions.csv", "account,series,quantity", String.join("\n", rows));
    }

    private CommandRun margin(Path positions, Object... more) throws IOException {
        Path prices = file(
                "prices.csv",
                "date,series,settlement_price",
                "2025-04-04,NK225MF:2025-06,30000",
                "2025-04-04,NK225MF:2025-09,30100",
                "2025-04-04,JN400F:2025-06,22000");
        Path scan = file(
                "scan.csv",
                "group,unit_product,price_scan,volatility_scan,extreme_multiple,extreme_cover,calendar_charge,short_option_minimum",
                "NK225,NK225F,1500,0.1,2,0.35,60000,70000");
        Stream<Object> arguments = Stream.of("margin", "--positions", positions, "--prices", prices, "--scan", scan);
        return CommandRun.of(Stream.concat(arguments, Stream.of(more)).toArray());
    }

    @Test
    void allThreeHundredPortfoliosAgreeWithAnotherCalculatorToTheYen() throws IOException {
        CommandRun run = CommandRun.of(
                "margin",
                "--positions",
                SharedData.path("span/nk225-positions.csv"),
                "--risk",
                SharedData.path("span/nk225-20250404.spn"));

        // The other calculator has no delivery, credit or requirement column.
        List<String> comparable = run.lines().stream()
                .map(line -> line.replaceFirst("^((?:[^,]*,){3})[^,]*,[^,]*,(.*),[^,]*$", "$1$2"))
                .toList();
        assertThat(comparable).hasSize(301).isEqualTo(Files.readAllLines(SharedData.path("span/nk225-expected.csv")));
    }

    @Test
    void aDollarFileGivesDollarsAndCents() throws IOException {
        Path cme = SharedData.path("span/cme-20190102-excerpt.pa2");

        assertThat(CommandRun.of("margin", "--positions", positions("A,ES:2019-03,1"), "--risk", cme)
                        .lines())
                .containsExactly(HEADER, "A,6000.00,0.00,0.00,0.00,0.00,6000.00,0.00,6000.00");
    }

    @Test
    void theCurrencyIsThatOfTheSpanFile() throws IOException {
        String dollars = Files.readString(AprilFiles.GENERATED.spanFile()).replace("JPY", "USD");

        assertThat(CommandRun.of(
                                "margin",
                                "--positions",
                                positions("A,NK225MF:2025-06,1"),
                                "--risk",
                                file("usd.spn", dollars))
                        .lines())
                .containsExactly(HEADER, "A,200000.00,0.00,0.00,0.00,0.00,200000.00,0.00,200000.00");
    }

    @Test
    void rowsAddUpWhereverTheyStandAndTheMultiplierComesLast() throws IOException {
        Path positions = positions(
                "B,NK225MF:2025-06,5",
                "\"A, Ltd\",NK225MF:2025-06,1",
                "C,NK225MF:2025-06,1",
                "B,NK225MF:2025-06,-2",
                "\"A, Ltd\",NK225MF:2025-09,-1",
                "C,NK225MF:2025-06,-1");

        assertThat(margin(positions, "--multiplier", "1.2").lines())
                .containsExactly(
                        HEADER,
                        "B,450000,0,0,0,0,450000,0,540000",
                        "\"A, Ltd\",0,6000,0,0,0,6000,0,7200",
                        "C,0,0,0,0,0,0,0,0");
    }

    @Test
    void manyAccountsComeOutInTheirOrder() throws IOException {
        String[] rows = Stream.iterate(1, number -> number + 1)
                .limit(20_000)
                .map(number -> number + ",NK225MF:2025-06," + number)
                .toArray(String[]::new);

        List<String> lines = margin(positions(rows)).lines();

        assertThat(lines).hasSize(20_001);
        assertThat(lines.get(8_193)).isEqualTo("8193,1228950000,0,0,0,0,1228950000,0,1228950000");
        assertThat(lines.get(20_000)).startsWith("20000,3000000000,");
    }

    @Test
    void anExplanationShowsEveryStep() throws IOException {
        Path positions = positions("A,NK225MF:2025-06,3", "A,NK225MF:2025-09,-1", "B,NK225MF:2025-06,1");

        List<String> lines = margin(positions, "--explain", "--account", "A", "--multiplier", "1.2")
                .lines();

        assertThat(lines).filteredOn(line -> line.contains(",scenario,")).hasSize(16);
        assertThat(lines)
                .containsSubsequence(
                        "A,NK225,scenario,16: extreme fall,210000",
                        "A,NK225,scan_risk,the worst is 13: price -3/3; volatility up,300000",
                        "A,NK225,intra,spread 1 (* / *): 0.1 x 60000,6000",
                        "A,NK225,multiplied,306000 x 1.2,367200",
                        "A,,requirement,multiplied - nov; at least 0; rounded up,367200",
                        "A,,side,rising: short futures; short calls; long puts,180000",
                        "A,,required,the larger side is falling,540000");
    }

    @Test
    void badInputGetsOneMessageWithItsLineAndNoResult() throws IOException {
        assertRefused(
                margin(positions("A,NK225MF:2025-06,1", "B,NK225MF:2031-06,1")),
                "positions.csv, line 3: NK225MF:2031-06 cannot be priced: the risk parameters of 2025-04-04 do not list it.");
        assertRefused(margin(positions("A,JN400F:2025-06,1")), "the scan parameters have no group JN400.");
        assertRefused(margin(positions("A,NK225MF:2025-06,1.5")), "line 2: Column quantity");
        assertRefused(margin(positions("A,NK225MF:2025-06,1000000000")), "Account A: The positions are too large");
        assertRefused(margin(positions("A,NK225MF:2025-06,1"), "--multiplier", "0"), "not a usable multiplier");
        assertRefused(margin(positions("A,NK225MF:2025-06,1"), "--on", "2025-04-07"), "is for 2025-04-04, not");
        assertRefused(margin(positions("A,NK225MF:2025-06,1"), "--account", "Z"), "There is no account Z.");
        assertRefused(CommandRun.of("margin", "--positions", positions()), "Give either --risk, or both");
    }

    private static void assertRefused(CommandRun run, String cause) {
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines().filter(line -> !line.matches("(Read|Margined) [\\d,]+ \\w+")))
                .singleElement()
                .asString()
                .contains(cause);
    }
}
