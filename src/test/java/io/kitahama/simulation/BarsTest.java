package io.kitahama.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.core.BadFile;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.simulation.prices.Bar;
import io.kitahama.simulation.prices.BarFile;
import io.kitahama.simulation.prices.Bars;
import io.kitahama.simulation.prices.MarketMoment;
import io.kitahama.tabular.InputFile;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarsTest {

    private static final Rulebook RULEBOOK = Rulebook.yen();
    private static final LocalDate MONDAY = LocalDate.parse("2025-04-07");
    private static final String HEADER = "time,open,high,low,close\n";

    @ParameterizedTest
    @CsvSource({"1743984000", "1743984000.0", "2025-04-07 09:00", "2025/4/7 9:00:00", "2025-04-07T00:00:00Z"})
    void aTimeIsUnixSecondsOrWrittenOut(String time) {
        List<Bar> bars = BarFile.read(file(HEADER + time + ",2,4,1,3\n"));

        Instant nineInTokyo = Instant.parse("2025-04-07T00:00:00Z");
        assertThat(bars).containsExactly(new Bar(2, nineInTokyo, Price.of(2), Price.of(4), Price.of(1), Price.of(3)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1743984000,2,4,1,3    | This bar has the same time as that of line 2
            1743980400,2,4,1,3    | This bar is earlier than that of line 2
            1743987600,2,1,4,3    | The high, 1, is below the low, 4
            1743987600,2,4,1,5    | The open and the close must lie from the low, 1, to the high, 4, and 5 does not
            1743987600000,2,4,1,3 | Column time: 1743987600000 seems to be in milliseconds
            20250407,2,4,1,3      | Column time: 20250407 is not a time in Unix seconds
            """)
    void aBadBarIsNamedWithItsLine(String row, String cause) {
        assertThatThrownBy(() -> BarFile.read(file(HEADER + "1743984000,2,4,1,3\n" + row + "\n")))
                .isInstanceOf(BadFile.class)
                .hasMessageContaining("bars.csv, line 3: " + cause);
    }

    @Test
    void aHeaderAloneIsRefused() {
        assertThatThrownBy(() -> BarFile.read(file(HEADER))).hasMessageContaining("The file has no bars");
    }

    @Test
    void mondayNeedsFridayNight() {
        var bars = new TestBars().day(MONDAY, 31_000);

        assertThatThrownBy(() -> fit(bars, 31_000))
                .hasMessageContaining("line 2: No bar covers 2025-04-04 17:00 to 2025-04-05 06:00");
    }

    @Test
    void oneHourMayLackTradesButNotTwo() {
        TestBars bars = flatMonday().without("2025-04-07T10:00");
        assertThatCode(() -> fit(bars, 31_000)).doesNotThrowAnyException();

        assertThatThrownBy(() -> fit(bars.without("2025-04-07T11:00"), 31_000))
                .hasMessageContaining("No bar covers 2025-04-07 10:00 to 2025-04-07 12:00");
    }

    @Test
    void barsStampedWithTheirEndAreRefused() {
        assertThatThrownBy(() -> fit(flatMonday().anHourLater(), 31_000))
                .hasMessageContaining("line 15: This bar starts at 2025-04-05 07:00, Tokyo time, when Osaka");
    }

    @Test
    void aBasisIsAllowedButNotAnotherInstrument() {
        assertThatCode(() -> fit(flatMonday(), 30_700)).doesNotThrowAnyException();

        assertThatThrownBy(() -> fit(flatMonday(), 33_000))
                .hasMessageContaining("line 23: 31000 is too far from NK225MF:2025-06, which settled at 33000");
    }

    @Test
    void aSlippedDigitWithinTheDayIsRefused() {
        TestBars bars = flatMonday().with("2025-04-04T18:00", 31_000, 31_000, 3_100, 31_000);

        assertThatThrownBy(() -> fit(bars, 31_000)).hasMessageContaining("line 3: 3100 is too far");
    }

    @Test
    void theMarketFollowsEachBarWithinTheSessionsHours() {
        TestBars bars = flatMonday()
                .with("2025-04-04T17:00", 33_000, 33_100, 32_000, 32_200)
                .with("2025-04-05T06:00", 32_230, 32_230, 32_230, 32_230)
                .with("2025-04-07T08:00", 30_800, 31_150, 30_700, 31_100)
                .with("2025-04-07T15:00", 31_500, 31_600, 30_900, 30_950);

        List<String> path = MarketMoment.ofDay(read(bars), MONDAY, false, Price.of(33_700)).stream()
                .map(BarsTest::describe)
                .toList();

        assertThat(path)
                .startsWith(
                        "Fri 16:46:00 33700 PRE_OPEN",
                        "Fri 16:59:59 33000 AUCTION",
                        "Fri 17:00:00 33000 TRADING",
                        "Fri 17:20:00 33100 TRADING",
                        "Fri 17:40:00 32000 TRADING",
                        "Fri 17:59:59 32200 TRADING")
                .containsSequence(
                        "Sat 05:40:00 31000 TRADING",
                        "Sat 05:59:59 32230 AUCTION",
                        "Mon 08:01:00 32230 PRE_OPEN",
                        "Mon 08:44:59 30800 AUCTION",
                        "Mon 08:45:00 30800 TRADING",
                        "Mon 08:50:00 30700 TRADING",
                        "Mon 08:55:00 31150 TRADING",
                        "Mon 08:59:59 31100 TRADING")
                .endsWith("Mon 15:15:00 31600 TRADING", "Mon 15:30:00 30900 TRADING", "Mon 15:44:59 30950 AUCTION");
    }

    @Test
    void holidayTradingBelongsToTheNextBusinessDay() {
        LocalDate equinox = LocalDate.parse("2025-03-20");

        var opens = read(flatMonday()).sessions(equinox.plusDays(1), false).stream()
                .map(session ->
                        session.open().atZone(RULEBOOK.zone()).toLocalDateTime().toString());

        assertThat(opens)
                .containsExactly("2025-03-19T17:00", "2025-03-20T08:45", "2025-03-20T17:00", "2025-03-21T08:45");
    }

    private static TestBars flatMonday() {
        return new TestBars().night(LocalDate.parse("2025-04-04"), 31_000).day(MONDAY, 31_000);
    }

    private static void fit(TestBars bars, long settlement) {
        var mini = SettlementPrice.of(Series.parse("NK225MF:2025-06"), Price.of(settlement));
        read(bars).requireFit(SettlementPrices.of(MONDAY, List.of(mini)), false);
    }

    private static Bars read(TestBars bars) {
        return new Bars(file(bars.csv()), RULEBOOK);
    }

    private static InputFile file(String content) {
        return InputFile.of("bars.csv", content.getBytes(UTF_8));
    }

    private static String describe(MarketMoment moment) {
        var time = DateTimeFormatter.ofPattern("EEE HH:mm:ss", Locale.US).withZone(RULEBOOK.zone());
        return time.format(moment.at()) + " " + moment.level() + " " + moment.kind();
    }
}
