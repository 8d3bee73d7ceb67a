package io.kitahama.market;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.feeds.PriceFile;
import io.kitahama.market.FileReceipt.Outcome;
import io.kitahama.market.files.PackedFile;
import io.kitahama.risk.Multipliers;
import io.kitahama.risk.Portfolio;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.AprilFiles;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.Race;
import io.kitahama.testing.SharedData;
import io.kitahama.testing.TestPrices;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;

class MarketFilesTest extends BrokerTest {

    private static final LocalDate APRIL_1 = LocalDate.parse("2025-04-01");
    private static final LocalDate APRIL_2 = LocalDate.parse("2025-04-02");
    private static final Series MINI = Series.parse("NK225MF:2025-06");
    private static final String SCAN_HEADER = "group,unit_product,price_scan,volatility_scan,extreme_multiple,"
            + "extreme_cover,calendar_charge,short_option_minimum\n";

    @Autowired
    MarketFiles files;

    @Autowired
    StoredFiles stored;

    @Autowired
    Snapshots snapshots;

    @Test
    void aDayHasASnapshotOnceItHasPricesAndScanParametersInEitherOrder() {
        loadPrices(APRIL_1, "30000");
        assertThat(snapshots.of(APRIL_1)).isEmpty();

        loadScan(APRIL_1, 1_500);
        loadPrices(APRIL_2, "29500");

        assertThat(marginOfOneMini(APRIL_1)).isEqualTo(150_000);
        assertThat(marginOfOneMini(APRIL_2)).isEqualTo(150_000);
        assertThat(snapshots.of(APRIL_2).orElseThrow().settlement(MINI)).contains(Price.of(29_500));
    }

    @Test
    void scanParametersHoldFromTheirDateUntilReplaced() {
        loadPrices(APRIL_1, "30000");
        loadPrices(APRIL_2, "30000");
        loadScan(APRIL_2, 2_000);
        assertThat(snapshots.of(APRIL_1)).isEmpty();

        loadScan(LocalDate.parse("2025-03-01"), 1_500);

        assertThat(marginOfOneMini(APRIL_1)).isEqualTo(150_000);
        assertThat(marginOfOneMini(APRIL_2)).isEqualTo(200_000);
    }

    @Test
    void theSameFileAgainChangesNothingEvenWhenBothArriveAtOnce() {
        loadScan(APRIL_1, 1_500);
        Race.run(4, racer -> loadPrices(APRIL_1, "30000"));

        assertThat(loadPrices(APRIL_1, "30000").outcome()).isEqualTo(Outcome.REPEAT);
        assertThat(sql.number("select count(*) from market_file")).isEqualTo(2);
        assertThat(sql.number("select count(*) from snapshot")).isEqualTo(1);
    }

    @Test
    void aCorrectionMakesANewSnapshotAndTheOldOneCanStillBeRebuilt() {
        long wrong = market.load("2025-04-01", 30_000).id();
        long corrected = market.load("2025-04-01", 29_000).id();
        restart();

        assertThat(snapshots.byId(wrong).settlement(MINI)).contains(Price.of(30_000));
        assertThat(snapshots.byId(corrected).settlement(MINI)).contains(Price.of(29_000));
        assertThat(snapshots.idOf(APRIL_1)).contains(corrected);
    }

    @Test
    void aReplacedFileCanBePutBack() {
        loadScan(APRIL_1, 1_500);
        loadPrices(APRIL_1, "30000");
        loadPrices(APRIL_1, "29000");

        assertThat(loadPrices(APRIL_1, "30000").outcome()).isEqualTo(Outcome.LOADED);
        assertThat(snapshots.of(APRIL_1).orElseThrow().settlement(MINI)).contains(Price.of(30_000));
    }

    @Test
    void anotherExchangesFileStandsBesideTheFirst() {
        market.load("2025-04-01", 30_000);
        market.upload("settlement-prices", APRIL_1, text("series,settlement_price\nTONAF:2025-06,99.25\n"));

        Snapshot both = snapshots.of(APRIL_1).orElseThrow();
        assertThat(both.settlement(MINI)).contains(Price.of(30_000));
        assertThat(both.series("TONAF")).containsExactly(Series.parse("TONAF:2025-06"));
        assertThat(both.settlement(Series.parse("TONAF:2025-06"))).contains(Price.of("99.25"));
    }

    @Test
    void aDayThatALaterMarkHasOvertakenKeepsItsSnapshot() {
        long first = market.mark("2025-04-01", 30_000).snapshot().id();
        market.mark("2025-04-02", 30_000);

        FileReceipt late = loadPrices(APRIL_1, "29000");

        assertThat(late.changes()).extracting(Message::key).contains("market.file.overtaken");
        assertThat(snapshots.idOf(APRIL_1)).contains(first);
    }

    @Test
    void aFileOfAnotherDayOrCutOffIsRefusedAndLeavesNothing() {
        byte[] whole = priceFile(APRIL_1, "30000");
        InputFile cutOff = InputFile.of("cut.csv", Arrays.copyOf(whole, whole.length - 30));

        assertThatThrownBy(() -> market.upload("settlement-prices", APRIL_2, InputFile.of("rb.csv", whole)))
                .isInstanceOf(BadFile.class)
                .hasMessageContainingAll("rb.csv", "2025-04-01", "2025-04-02");
        assertThatThrownBy(() -> market.upload("settlement-prices", APRIL_1, cutOff))
                .isInstanceOf(BadFile.class)
                .hasMessageContaining("cut.csv, line");
        assertThatThrownBy(() -> market.upload("prices", APRIL_1, cutOff)).hasMessageContaining("settlement-prices");
        assertThat(sql.number("select count(*) from market_file")).isZero();
    }

    @Test
    void aPreviewSaysWhatWouldChangeAndStoresNothing() {
        market.load("2025-04-01", 30_000);

        FileReceipt preview =
                files.preview("settlement-prices", APRIL_2, InputFile.of("rb.csv", priceFile(APRIL_2, "29500")));

        assertThat(preview.changes()).map(Message::toString).contains("NK225MF:2025-04: from 30000 to 29500.");
        assertThat(snapshots.of(APRIL_2)).isEmpty();
    }

    @Test
    void aLargeFileIsKeptInPartsAndReadsBackWhole() {
        byte[] noise = new byte[2_500_000];
        new Random(1).nextBytes(noise);
        InputFile large = InputFile.of("large", noise);

        StoredFile file = transactions.get(() -> stored.add("span", APRIL_1, "", PackedFile.of(large), "test"));

        assertThat(sql.number("select count(*) from market_file_part")).isEqualTo(3);
        assertThat(stored.content(file).sha256()).isEqualTo(large.sha256()).isEqualTo(file.sha256());
    }

    @Test
    void aFileOfTheDayBeforeIsRefusedOnAHoliday() {
        InputFile repeated = InputFile.of("rb.csv", priceFile(LocalDate.parse("2025-04-28"), "30000"));

        assertThatThrownBy(() -> market.upload("settlement-prices", LocalDate.parse("2025-04-29"), repeated))
                .hasMessageContaining("2025-04-28");
    }

    @Test
    void theExchangesHolidayDownloadRepeatsTheDayBeforeAndIsRefused() {
        InputFile holiday = InputFile.of(SharedData.path("jpx/other-days/20250429.csv.gz"));

        assertThatThrownBy(() -> market.upload("settlement-prices", LocalDate.parse("2025-04-29"), holiday))
                .hasMessageContaining("2025-04-28");
    }

    @ParameterizedTest
    @CsvSource({"GENERATED, 945052", "REAL, 1038792"})
    void aSpanFileAloneIsARiskSourceAndAgreesWithThePriceFile(AprilFiles april, long margin) {
        LocalDate april4 = LocalDate.parse("2025-04-04");
        Portfolio shortPut = Portfolio.of(Series.parse("NK225OP:2025-05:P:30000"), -1);

        market.upload("span", april4, InputFile.of(april.spanFile()));
        restart();

        assertThat(margin(april4, shortPut)).isEqualTo(margin);
    }

    private long marginOfOneMini(LocalDate day) {
        return margin(day, Portfolio.of(MINI, 1));
    }

    private long margin(LocalDate day, Portfolio portfolio) {
        return snapshots
                .of(day)
                .orElseThrow()
                .risk()
                .assess(portfolio)
                .requirement(Multipliers.ONE)
                .minor();
    }

    private FileReceipt loadPrices(LocalDate day, String nikkei) {
        return market.upload("settlement-prices", day, InputFile.of("rb.csv", priceFile(day, nikkei)));
    }

    private static byte[] priceFile(LocalDate day, String nikkei) {
        Rulebook yen = Rulebook.yen();
        return PriceFile.write(new TestPrices(yen, day).level("NK225", nikkei).settlementPrices(), yen);
    }

    private void loadScan(LocalDate from, int range) {
        market.upload("scan-parameters", from, text(SCAN_HEADER + "NK225,NK225F," + range + ",0.1,2,0.35,0,0\n"));
    }

    private static InputFile text(String content) {
        return InputFile.of("file.csv", content.getBytes(UTF_8));
    }
}
