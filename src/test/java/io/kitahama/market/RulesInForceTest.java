package io.kitahama.market;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Series;
import io.kitahama.market.files.IntakeLockStore;
import io.kitahama.market.files.MarketSettings;
import io.kitahama.market.marks.MarkRepository;
import io.kitahama.market.rules.CalendarDayStore;
import io.kitahama.market.rules.RulebookVersionRepository;
import io.kitahama.market.rules.Rulebooks;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.SharedData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;

class RulesInForceTest extends BrokerTest {

    private static final Series APRIL_MINI = Series.parse("NK225MF:2025-04");

    @Autowired
    RulesInForce rules;

    @Test
    void aNewHolidayMovesAnExpiryAndTheOldVersionCanStillBeRead() {
        String before = rules.current().version();

        FileReceipt receipt = loadDays("date\n2025-04-11\n");

        assertThat(receipt.changes())
                .map(Message::toString)
                .contains("NK225MF:2025-04 moves: its last trading day from 2025-04-10 to 2025-04-09,"
                        + " its SQ day from 2025-04-11 to 2025-04-10.");
        RulesInForce restarted = startedWith(null);
        assertThat(restarted.current().expiry(APRIL_MINI).sqDay()).isEqualTo("2025-04-10");
        assertThat(restarted.version(before).expiry(APRIL_MINI).sqDay()).isEqualTo("2025-04-11");
    }

    @ParameterizedTest
    @CsvSource({
        "2025-04-08T15:00, closed,   2025-04-10",
        "2025-04-08T15:00, unopened, 2025-04-14",
        "2025-04-08T16:00, closed,   2025-04-14",
        "2025-04-11T07:00, holiday,  2025-04-14"
    })
    void aDayIsKnownBeforehandUntilTheLastTradingDayThatItWouldMakeBegins(
            String loadedAt, String kind, LocalDate sqDay) {
        startAt(loadedAt);

        loadDays("date,kind\n2025-04-11," + kind);

        startAt("2025-04-20T09:00");
        assertThat(startedWith(null).current().expiry(APRIL_MINI).sqDay()).isEqualTo(sqDay);
    }

    @Test
    void aClosureThatAnEarlierReleaseStoredKeepsItsMeaningAndCanBeTakenBack() {
        sql.update("insert into calendar_day (calendar_date, kind) values ('2025-04-11', 'CLOSED')");
        assertThat(startedWith("yen").current().expiry(APRIL_MINI).sqDay()).isEqualTo("2025-04-10");
        restart();

        loadDays("date,kind\n2025-04-11,open");

        assertThat(rules.current().version()).isEqualTo(Rulebook.yen().version());
    }

    @Test
    void knownHolidaysInTheCabinetOfficesLayoutChangeNothing() {
        String before = rules.current().version();
        String list = LocalDate.of(2025, 1, 1)
                .datesUntil(LocalDate.of(2026, 1, 1))
                .filter(rules.current().calendar()::isPublicHoliday)
                .map(day -> "2025/" + day.getMonthValue() + "/" + day.getDayOfMonth() + ",休日\r\n")
                .collect(Collectors.joining("", "国民の祝日・休日月日,国民の祝日・休日名称\r\n", ""));

        FileReceipt receipt = market.upload(
                "holidays", null, InputFile.of("list.csv", list.getBytes(Charset.forName("windows-31j"))));

        assertThat(receipt.changes()).extracting(Message::key).containsExactly("market.holidays.same");
        assertThat(rules.current().version()).isEqualTo(before);
    }

    @Test
    void theCabinetOfficesListChangesNothing() {
        String before = rules.current().version();

        FileReceipt receipt = market.upload("holidays", null, InputFile.of(SharedData.path("syukujitsu.csv")));

        assertThat(receipt.changes()).extracting(Message::key).containsExactly("market.holidays.same");
        assertThat(rules.current().version()).isEqualTo(before);
    }

    @Test
    void staffCanAddAndRemoveHolidayTradingButNotCloseAMarkedDay() {
        market.mark("2025-03-31", 30_000);

        loadDays("date,kind\n2025-04-29,closed\n2027-02-11,Trading\n");

        assertThat(rules.current().calendar().isHolidayTradingDay(LocalDate.parse("2025-04-29")))
                .isFalse();
        assertThat(rules.current().calendar().isHolidayTradingDay(LocalDate.parse("2027-02-11")))
                .isTrue();
        assertThatThrownBy(() -> loadDays("date\n2025-03-31\n")).hasMessageContaining("has been marked");
        assertThatThrownBy(() -> loadDays("date,kind\n2025-06-02,half\n")).hasMessageContaining("line 2");
    }

    @Test
    void aBrokersOwnFileStaysInForceWhenALaterStartNamesNone(@TempDir Path folder) throws IOException {
        Path own = Files.writeString(
                folder.resolve("own.yaml"), Rulebook.yen().text().replace("name: yen", "name: own"));

        startedWith(own.toString());
        Files.delete(own);

        assertThat(startedWith(null).current().name()).isEqualTo("own");
        assertThat(startedWith("yen").current().name()).isEqualTo("yen");
    }

    @Test
    void aStartClosesNoDayThatTheBooksRestOnAndForgetsNoneThatDidNotOpen(@TempDir Path folder) throws IOException {
        String text = Rulebook.yen().text().replace("lastYear: 2099", "lastYear: 2099\n  closedDays: [2025-04-11]");
        String own = Files.writeString(folder.resolve("own.yaml"), text).toString();
        startAt("2025-04-11T07:00");
        market.mark("2025-04-10", 30_000);

        assertThatThrownBy(() -> startedWith(own)).hasMessageContaining("opens or closes 2025-04-11");
        loadDays("date,kind\n2025-04-11,closed");

        assertThat(startedWith(own).current().expiry(APRIL_MINI).sqDay()).isEqualTo("2025-04-14");
    }

    @Test
    void aListThatWasTakenBackUnderAnotherDateCanBeLoadedAgain() {
        LocalDate day = LocalDate.parse("2025-04-11");
        var closure = InputFile.of("days.csv", "date,kind\n2025-04-11,closed".getBytes(UTF_8));
        market.upload("holidays", day, closure);
        loadDays("date,kind\n2025-04-11,open");

        market.upload("holidays", day, closure);

        assertThat(rules.current().calendar().isBusinessDay(day)).isFalse();
    }

    @Test
    void aDatabaseKeepsOneCurrency() {
        assertThatThrownBy(() -> startedWith("dollar")).hasMessageContaining("keeps its books in JPY");

        market.useRulebook(Rulebook.dollar());
        restart();

        assertThat(rules.denomination()).isEqualTo(Denomination.DOLLAR);
        assertThat(market.mark(market.load(market.prices("2025-03-31")))
                        .snapshot()
                        .series("ESOP"))
                .isNotEmpty();
    }

    private RulesInForce startedWith(String setting) {
        var rulebooks = new Rulebooks(
                clock,
                transactions,
                context.getBean(ReferenceCaches.class),
                new MarketSettings(setting, null),
                context.getBean(RulebookVersionRepository.class),
                context.getBean(CalendarDayStore.class),
                context.getBean(MarkRepository.class),
                context.getBean(IntakeLockStore.class));
        return new RulesInForce(rulebooks, clock);
    }

    private FileReceipt loadDays(String csv) {
        return market.upload("holidays", null, InputFile.of("days.csv", csv.getBytes(UTF_8)));
    }
}
