package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.market.MarketFiles;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.rulebook.MarginModel;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.BadDay;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.TestHistory;
import io.kitahama.testing.TestTrades;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Outside programs read the exports, so each keeps its address and its columns. */
class ExportsTest extends BrokerTest {

    /** Each line is an address and a header. {@code {table.column}} stands for the highest id there. */
    private static final Path PROMISED = Path.of("src/test/resources/backoffice-exports.txt");

    private static final Pattern NEWEST = Pattern.compile("\\{(\\w+)\\.(\\w+)}");
    private static final Pattern NEEDS_A_CLAIM = Pattern.compile("^/(claims|liquidations)/");
    private static final Pattern NEEDS_HISTORY = Pattern.compile("^/risk/(comparison|backtest)");

    @Test
    void theExportsOfABadDayKeepTheirColumns() throws IOException {
        BadDay.play(context, people());
        RefusedLogon.write(sql, clock.instant());

        assertPromisesKept(
                NEEDS_A_CLAIM.asPredicate().or(NEEDS_HISTORY.asPredicate()).negate());
    }

    @Test
    void theExportsOfALiquidationAndItsClaimKeepTheirColumns() throws IOException {
        startAt("2025-04-10T09:00");
        market.mark("2025-04-09", 33_000);
        var trades = new TestTrades(context);
        AccountId account = trades.fund(people().customer(500_000), 500_000);
        trades.open(account, 10, "NK225MF:2025-04", "33000");
        trades.open(account, 1, "NK225MF:2025-06", "33000");
        advanceTo("2025-04-11T16:00");
        market.sq("NK225", "2025-04-11", "31000");
        for (String day : List.of("2025-04-11", "2025-04-14")) {
            advanceTo(day + "T16:00");
            market.load(day, 33_000);
            context.getBean(NightlyRuns.class).run(Actor.system(), LocalDate.parse(day));
        }
        market.sq("NK225", "2025-04-11", "33000");

        assertPromisesKept(NEEDS_A_CLAIM.asPredicate());
    }

    @Test
    void theExportsOfTheModelStudiesKeepTheirColumns() throws IOException {
        market.useRulebook(TestHistory.rulebook(MarginModel.LARGER));
        String history = TestHistory.csv(TestHistory.generated("2025-03-31", 700, 0.22, 4));
        market.upload(
                MarketFiles.INDEX_HISTORY,
                LocalDate.of(2025, 3, 31),
                InputFile.of("history.csv", history.getBytes(StandardCharsets.UTF_8)));
        market.mark("2025-03-31", 30_000);

        assertPromisesKept(NEEDS_HISTORY.asPredicate());
    }

    private void assertPromisesKept(Predicate<String> chosen) throws IOException {
        Clerk clerk = Clerk.with(people(), Role.values());
        List<String> promised =
                Files.readAllLines(PROMISED).stream().filter(chosen).toList();
        List<String> exported = promised.stream()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .map(address -> address + " " + header(clerk, address))
                .toList();

        assertThat(exported).isNotEmpty().containsExactlyElementsOf(promised);
    }

    private String header(Clerk clerk, String address) {
        String page = NEWEST.matcher(address)
                .replaceAll(id -> Long.toString(sql.number("select max(" + id.group(2) + ") from " + id.group(1))));
        return clerk.html(page).lines().findFirst().orElseThrow().replace("\ufeff", "");
    }
}
