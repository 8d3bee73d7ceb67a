package io.kitahama.rulebook;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.Series;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnopenedDaysTest {

    @ParameterizedTest
    @CsvSource({
        "NK225OP:2025-04:P:30000,    2025-04-11,            2025-04-10, 2025-04-14, 2025-04-15",
        "NK225MF:2025-04,            2025-04-11 2025-04-14, 2025-04-10, 2025-04-15, 2025-04-16",
        "NK225MF:2025-04,            2025-04-10,            2025-04-10, 2025-04-11, 2025-04-14",
        "NK225MF:2025-04,            2025-04-14,            2025-04-10, 2025-04-11, 2025-04-15",
        "NK225MOP:2025-05-02:C:30000, 2025-05-02,           2025-05-01, 2025-05-07, 2025-05-08",
        "GOLDF:2025-06,              2025-06-27,            2025-06-25, 2025-06-25, 2025-06-26",
        "GOLDF:2025-06,              2025-06-25,            2025-06-25, 2025-06-26, 2025-06-27",
        "TONAF:2025-03,              2025-06-18,            2025-06-18, 2025-06-19, 2025-06-20"
    })
    void theLastTradingDayStaysAndTheSqDayWaits(
            String series, String closed, LocalDate last, LocalDate sqDay, LocalDate settles) {
        Rulebook book = Rulebook.yen()
                .withUnopenedDays(
                        Stream.of(closed.split(" ", -1)).map(LocalDate::parse).toList());

        assertThat(book.expiry(Series.parse(series)))
                .extracting(Expiry::lastTradingDay, Expiry::sqDay, Expiry::settlementDay)
                .containsExactly(last, sqDay, settles);
    }

    @Test
    void noExpiryOfAnyProductEverMovesEarlier() {
        var random = new Random(14);
        for (Rulebook book : List.of(Rulebook.yen(), Rulebook.dollar())) {
            LocalDate start = LocalDate.parse("2025-04-01");
            List<LocalDate> closed =
                    random.ints(60, 0, 365).mapToObj(start::plusDays).toList();
            Rulebook changed = book.withUnopenedDays(closed).withHolidays(closed);

            assertThat(book.expiriesMovedIn(changed, start)).isNotEmpty().allSatisfy(moved -> {
                assertThat(moved.after().lastTradingDay())
                        .isEqualTo(moved.before().lastTradingDay());
                assertThat(moved.after().tradingEnds()).isEqualTo(moved.before().tradingEnds());
                assertThat(moved.after().sqDay())
                        .isAfterOrEqualTo(moved.before().sqDay())
                        .isNotIn(closed);
            });
        }
    }
}
