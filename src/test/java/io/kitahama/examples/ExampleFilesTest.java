package io.kitahama.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.Series;
import io.kitahama.risk.PlainSpan;
import io.kitahama.risk.Portfolio;
import io.kitahama.risk.RandomParameters;
import io.kitahama.risk.SpanParameters;
import io.kitahama.simulation.MarketHistory;
import io.kitahama.testing.AprilFiles;
import io.kitahama.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleFilesTest {

    /** Each run writes them to {@code target/examples}. After a change to the generator, copy that over the folder. */
    @Test
    void theShippedFilesAreWhatTheGeneratorMakes() throws IOException {
        SortedMap<String, byte[]> files = ExampleFiles.all();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path fresh = Path.of("target/examples", file.getKey());
            Files.createDirectories(fresh.getParent());
            Files.write(fresh, file.getValue());
        }

        assertThat(files.keySet())
                .allSatisfy(name -> assertThat(Files.readAllLines(Path.of("examples", name), ISO_8859_1))
                        .isEqualTo(Files.readAllLines(Path.of("target/examples", name), ISO_8859_1)));
    }

    @Test
    void threeHundredPortfoliosAgreeWithThePlainSpanFromEitherRiskSource(@TempDir Path folder) throws IOException {
        SpanParameters parameters = new ExampleSpan(ExampleFiles.prices(ExampleFiles.SPAN_DAY)).parameters();
        var random = new RandomParameters(new Random(4), 0);
        List<Portfolio> portfolios = Stream.generate(() -> random.portfolio(parameters, 8))
                .filter(portfolio -> !portfolio.isEmpty())
                .limit(300)
                .toList();
        List<String> rows = new ArrayList<>(List.of("account,series,quantity"));
        for (int account = 0; account < portfolios.size(); account++) {
            for (Map.Entry<Series, Long> held :
                    portfolios.get(account).positions().entrySet()) {
                rows.add(account + "," + held.getKey() + "," + held.getValue());
            }
        }
        Path positions = Files.write(folder.resolve("positions.csv"), rows);
        AprilFiles april = AprilFiles.GENERATED;

        CommandRun fromSpanFile = CommandRun.of("margin", "--positions", positions, "--risk", april.spanFile());
        CommandRun fromPrices = CommandRun.of(
                "margin",
                "--positions",
                positions,
                "--prices",
                april.prices("2025-04-04"),
                "--scan",
                april.scanParameters());

        assertThat(fromSpanFile.lines()).hasSize(301).isEqualTo(fromPrices.lines());
        for (int account = 0; account < portfolios.size(); account++) {
            Portfolio portfolio = portfolios.get(account);
            String[] cells = fromSpanFile.lines().get(account + 1).split(",", -1);
            double optionValue = parameters.contracts().stream()
                    .mapToDouble(contract -> contract.optionValue() * (double) portfolio.quantityOf(contract.series()))
                    .sum();
            double plain = PlainSpan.risks(parameters, portfolio).get("NK225");
            assertThat(Long.parseLong(cells[6])).as("span of %s", portfolio).isEqualTo((long) Math.ceil(plain - 1e-4));
            assertThat(Long.parseLong(cells[7])).as("nov of %s", portfolio).isEqualTo((long) optionValue);
        }
    }

    @Test
    void theBarsFitThePrices() {
        AprilFiles april = AprilFiles.GENERATED;
        MarketHistory history = MarketHistory.read(
                        april.priceFolder(), april.scanParameters(), Path.of("examples/sq.csv"), ExampleFiles.RULES)
                .withBars(Path.of("examples/bars.csv"), ExampleFiles.RULES);

        assertThat(history.priceFiles()).hasSize(9);
    }
}
