package io.kitahama.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.feeds.SpanFile;
import io.kitahama.risk.var.Tail;
import io.kitahama.rulebook.MarginModel;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.AprilFiles;
import io.kitahama.testing.TestHistory;
import io.kitahama.testing.TestPrices;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Nikkei stands at 30,000, so a mini future is worth ¥3,000,000. */
class VarTest {

    private static final String FRIDAY = "2025-04-04";
    private static final Series MINI = Series.parse("NK225MF:2025-06");
    private static final Series PUT = Series.parse("NK225OP:2025-05:P:30000");
    private static final TestPrices MARKET = new TestPrices(Rulebook.yen(), LocalDate.parse(FRIDAY));
    private static final SettlementPrices PRICES = MARKET.settlementPrices();
    private static final IndexHistory YEARS = TestHistory.generated(FRIDAY, 1600, 0.2, 1);
    private static final Rulebook SMALL =
            TestHistory.rulebook(MarginModel.VAR, "window: 4", "decay: 1", "stressMoves: 1", "tailPercent: 50");

    /** Two-day moves: -20% and 0, and then, in the window, +25%, -5%, -10% and +20%. */
    private static final IndexHistory EIGHT_DAYS = TestHistory.endingOn(FRIDAY, 100, 100, 80, 100, 100, 95, 90, 114);

    private static VarSnapshot model(IndexHistory history, Rulebook rules) {
        return VarSnapshot.of(PRICES, List.of(history), rules);
    }

    private static long risk(RiskModel model, Series series, long quantity) {
        return model.assess(Portfolio.of(series, quantity)).risk().minor();
    }

    @Test
    void theRiskIsTheMeanOfTheWorstOfTheWindowAndTheStressMoves() {
        VarSnapshot model = model(EIGHT_DAYS, SMALL);

        assertThat(risk(model, MINI, 1)).isEqualTo((600_000 + 300_000 + 150_000) / 3);
        assertThat(risk(model, MINI, -1)).isEqualTo((750_000 + 750_000 + 600_000) / 3);
        assertThat(model.explain(Portfolio.of(MINI, 1)).commodities().get(0).tail())
                .map(loss -> loss.kind() + " " + loss.date() + " " + loss.movePercent() + " " + loss.loss())
                .containsExactly(
                        "STRESS 2025-03-28 -20.00 600000",
                        "HISTORICAL 2025-04-03 -10.00 300000",
                        "HISTORICAL 2025-04-02 -5.00 150000");
    }

    /** Daily volatility goes from 1% to 5%, so half of each move counts five times: -1% is -3%, and 7% is 21%. */
    @Test
    void movesAreScaledHalfWayToCurrentVolatility() {
        Rulebook rules =
                TestHistory.rulebook(MarginModel.VAR, "window: 2", "horizonDays: 1", "decay: 0.5", "stressMoves: 0");
        VarSnapshot model = model(TestHistory.endingOn(FRIDAY, 1, Math.exp(0.01), 1, Math.exp(0.07)), rules);

        assertThat(risk(model, MINI, 1)).isEqualTo(88_664);
        assertThat(risk(model, MINI, -1)).isEqualTo(701_035);
    }

    @Test
    void theTunedVarAgreesWithThePlainOne() {
        VarSnapshot tuned = model(YEARS, Rulebook.yen());
        PlainVar plain = PlainVar.of(PRICES, YEARS, 4);
        List<Series> listed = PRICES.rows().stream()
                .map(SettlementPrice::series)
                .filter(series -> series.product().startsWith("NK225"))
                .toList();
        Random random = new Random(8);
        for (int round = 0; round < 100; round++) {
            Portfolio portfolio = Portfolio.EMPTY;
            for (int position = random.nextInt(6); position >= 0; position--) {
                portfolio = portfolio.plus(listed.get(random.nextInt(listed.size())), random.nextInt(19) - 9);
            }
            assertThat((double) tuned.assess(portfolio).risk().minor())
                    .as("%s", portfolio)
                    .isCloseTo(plain.risk(portfolio) + 0.5, within(1.0));
        }
    }

    @Test
    void selectionFindsTheTailThatSortingDoes() {
        Random random = new Random(3);
        for (int round = 0; round < 3_000; round++) {
            int count = 1 + random.nextInt(300);
            int size = 1 + random.nextInt(round % 2 == 0 ? count : 1 + count / 10);
            double[] losses = random.ints(count, 0, 1 + random.nextInt(500))
                    .asDoubleStream()
                    .toArray();
            double bySorting = Arrays.stream(losses).sorted().skip(count - size).sum() / size;
            assertThat(new Tail(count).mean(losses, count, size)).isEqualTo(bySorting);
        }
    }

    @Test
    void tenMinisHedgeOneLargeContractToTheYen() {
        Portfolio hedge = Portfolio.of(MINI, 10).plus(Series.parse("NK225F:2025-06"), -1);

        assertThat(model(YEARS, Rulebook.yen()).assess(hedge).risk()).isEqualTo(Money.ZERO);
    }

    @Test
    void nothingAfterTheDayIsUsed() {
        IndexHistory withCrash =
                EIGHT_DAYS.plus(TestHistory.endingOn("2025-04-08", 70, 40).closes());

        assertThat(risk(model(withCrash, SMALL), MINI, 1)).isEqualTo(350_000);
    }

    @Test
    void knownVolatilityMovesStandInPlaceOfTheRelation() {
        IndexHistory known = new IndexHistory(
                "NK225",
                EIGHT_DAYS.closes().stream()
                        .map(close -> new IndexHistory.Close(
                                close.date(),
                                close.level(),
                                close.level() == 80
                                        ? null
                                        : close.level() == 90 ? Double.valueOf(0.27) : Double.valueOf(0.2)))
                        .toList());

        assertThat(model(known, SMALL)
                        .explain(Portfolio.of(MINI, 1))
                        .commodities()
                        .get(0)
                        .tail())
                .map(loss -> loss.volatilityPoints().toString())
                .containsExactly("30.00", "7.00", "0.00");
    }

    @Test
    void aShortHistoryIsBufferedAndOneTooShortIsRefused() {
        Rulebook rules = TestHistory.rulebook(
                MarginModel.VAR,
                "window: 12",
                "leastWindow: 6",
                "decay: 1",
                "stressMoves: 0",
                "shortHistoryBufferPercent: 100");
        VarSnapshot model = model(EIGHT_DAYS, rules);

        // Half the window adds half the buffer: the fall to 0.8 becomes one to 0.8^1.5, or 0.715542.
        assertThat(risk(model, MINI, 1)).isEqualTo(853_375);
        assertThat(model.notes().toString()).contains("6 moves of the 12 wanted", "50.0%");
        assertThatThrownBy(() -> model(EIGHT_DAYS, Rulebook.yen()))
                .hasMessageContaining("it has 8 closes, and VaR needs 252");
    }

    @Test
    void aShortGapIsBridgedAndALongOneIsRefused() {
        assertThat(model(without("2025-03-03", "2025-03-05"), Rulebook.yen())
                        .notes()
                        .toString())
                .contains("lacks business days (3)");
        assertThatThrownBy(() -> model(without("2025-03-03", "2025-03-06"), Rulebook.yen()))
                .hasMessageContaining("gap of 4 business days between 2025-02-28 and 2025-03-07");
        assertThat(model(without("2019-01-01", "2019-06-30"), Rulebook.yen()).notes())
                .isEmpty();
    }

    private static IndexHistory without(String first, String last) {
        return new IndexHistory(
                "NK225",
                YEARS.closes().stream()
                        .filter(close -> close.date().isBefore(LocalDate.parse(first))
                                || close.date().isAfter(LocalDate.parse(last)))
                        .toList());
    }

    @Test
    void aHistoryThatNeverMovedStillCoversOnePercent() {
        assertThat(risk(model(TestHistory.endingOn(FRIDAY, 9, 9, 9, 9, 9, 9), SMALL), MINI, 1))
                .isEqualTo(30_000);
    }

    @Test
    void goldTakesItsGridAndTheOtherIndexTakesTheNikkeisMoves() {
        VarSnapshot model = model(EIGHT_DAYS, SMALL);

        assertThat(risk(model, PRICES.rowsOf("GOLDF").get(0).series(), -1)).isEqualTo(14_000 * 1_000 * 6 / 100);
        assertThat(risk(model, Series.parse("JN400F:2025-06"), 3)).isEqualTo(23_000 * 100 * 35 / 100);
        assertThatThrownBy(() -> risk(VarSnapshot.of(PRICES, List.of(), SMALL), MINI, 1))
                .hasMessageContaining("neither an index history nor a fixed grid for NK225");
    }

    @Test
    void anOptionWithoutVolatilityBorrowsItsNeighboursOrIsRefused() {
        long usual = risk(model(EIGHT_DAYS, SMALL), PUT, -1);

        assertThat(risk(withPlaceholders(series -> series.strike().equals(PUT.strike())), PUT, -1))
                .isCloseTo(usual, within(usual / 100));
        assertThatThrownBy(() -> risk(withPlaceholders(series -> true), PUT, -1))
                .hasMessageContaining("no option of its month has a usable volatility");
    }

    private static VarSnapshot withPlaceholders(Predicate<Series> options) {
        List<SettlementPrice> rows = PRICES.rows().stream()
                .map(row -> row.series().isOption() && options.test(row.series()) ? row.withVolatility(0.01) : row)
                .toList();
        return VarSnapshot.of(SettlementPrices.of(PRICES.day(), rows), List.of(EIGHT_DAYS), SMALL);
    }

    /** SPAN asks ¥150,000 for a mini. VaR asks ¥350,000 by the wild history, and ¥30,000 by the still one. */
    @Test
    void theRulebookChoosesSpanVarOrTheLarger() {
        IndexHistory still = TestHistory.endingOn(FRIDAY, 9, 9, 9, 9, 9, 9);
        Rulebook larger = Rulebook.parse("larger", SMALL.text().replace("riskModel: VAR", "riskModel: LARGER"));
        Rulebook largeBySpan = Rulebook.parse("mixed", SMALL.text().replaceFirst("riskModel: VAR", "riskModel: SPAN"));
        Series large = Series.parse("NK225F:2025-06");

        assertThat(risk(chosen(EIGHT_DAYS, larger), MINI, 1)).isEqualTo(350_000);
        assertThat(risk(chosen(still, larger), MINI, 1)).isEqualTo(150_000);
        assertThat(risk(chosen(still, largeBySpan), MINI, 1)).isEqualTo(30_000);
        assertThat(risk(chosen(EIGHT_DAYS, largeBySpan), large, 1)).isEqualTo(1_500_000);
        assertThat(chosen(EIGHT_DAYS, largeBySpan)
                        .assess(Portfolio.of(large, 1).plus(MINI, -9))
                        .risk())
                .isEqualTo(Money.of(350_000));
        assertThat(chosen(still, largeBySpan).workings(Portfolio.of(MINI, 1)).span())
                .isNull();
    }

    private static RiskModel chosen(IndexHistory history, Rulebook rules) {
        return new ChosenModels(SpanSnapshot.of(PRICES, MARKET.scanParameters(), rules), model(history, rules), rules);
    }

    @ParameterizedTest
    @CsvSource({"GENERATED, 705052", "REAL, 738792"})
    void aClearingHousesArraysStandAfterAMoveAndItsOptionValuesFollow(AprilFiles april, long scanRisk) {
        Rulebook rules = Rulebook.yen();
        SpanSnapshot file = SpanFile.read(InputFile.of(april.spanFile()), rules).snapshot();

        Assessment moved = file.at(
                        new Repricer(file.prices(), rules).move(List.of(PUT), Map.of(), Map.of(PUT, Price.of(900))))
                .assess(Portfolio.of(PUT, -1));

        assertThat(moved.requirement(Multipliers.ONE)).isEqualTo(Money.of(scanRisk + 900_000));
    }
}
