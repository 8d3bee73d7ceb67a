package io.kitahama.draw;

import static io.kitahama.draw.AssignmentMethod.FIFO;
import static io.kitahama.draw.AssignmentMethod.PRO_RATA;
import static io.kitahama.draw.AssignmentMethod.RANDOM;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kitahama.core.Refusal;
import io.kitahama.draw.methods.Allotment;
import io.kitahama.draw.methods.Wheel;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DrawTest {

    private static final DrawKey KEY = DrawKey.fromText("test");
    private static final LocalDate DAY = LocalDate.of(2025, 4, 11);
    private static final List<ShortLot> FIRMS =
            List.of(ShortLot.of("A", 20_000), ShortLot.of("Y", 10_000), ShortLot.of("Z", 20_000));

    @ParameterizedTest
    @CsvSource({
        " 3510,  1404,  702,  1404",
        " 1000,   400,  200,   400",
        " 2000,   800,  400,   800",
        "  500,   200,  100,   200",
        "   10,     4,    2,     4",
        "44250, 17700, 8850, 17700"
    })
    void proRataGivesTheExchangesWorkedExamples(long exercised, long toA, long toY, long toZ) {
        assertThat(draw(PRO_RATA, FIRMS, exercised).assigned())
                .containsExactly(entry("A", toA), entry("Y", toY), entry("Z", toZ));
    }

    @Test
    void fifoTakesTheOldestLotsFirstAndEquallyOldOnesInAccountOrder() {
        List<ShortLot> lots = List.of(
                new ShortLot("9", 5, Instant.parse("2025-04-03T00:00:00Z")),
                new ShortLot("10", 4, Instant.parse("2025-04-02T00:00:00Z")),
                new ShortLot("9", 3, Instant.parse("2025-04-02T00:00:00Z")),
                new ShortLot("11", 2, Instant.parse("2025-04-01T00:00:00Z")));

        assertThat(draw(FIFO, lots, 6).assigned()).containsExactly(entry("11", 2L), entry("9", 3L), entry("10", 1L));
    }

    @Test
    void accountOrderIsNumbersByLengthAndValueThenNamesAsText() {
        List<String> accounts = List.of(
                "9",
                "07",
                "10",
                "999999999999999999",
                "-1",
                "1000000000000000000",
                "A",
                "A10",
                "A9",
                "ACCOUNT-10",
                "ACCOUNT-9",
                "a",
                "佐z",
                "高a");
        List<ShortLot> lots = new ArrayList<>(
                accounts.stream().map(account -> ShortLot.of(account, 1)).toList());
        Collections.reverse(lots);

        assertThat(draw(RANDOM, lots, lots.size()).assigned().keySet()).containsExactlyElementsOf(accounts);
    }

    @Test
    void theWheelAssignsRunsOf25AndCarriesTheFractionOfItsSkip() {
        // 60 of 110 is three runs, and a skip of 110 / 3 - 25 = 11 2/3: first 11, then 12.
        long[] assigned = new Wheel(110, 60).spin(new long[] {15, 11, 25, 12, 10, 27, 10}, 100);

        assertThat(assigned).containsExactly(15, 0, 25, 0, 10, 0, 10);
    }

    @Test
    void theWheelAndItsOddsAgreeWithAWalkFromEveryStart() {
        for (int size : new int[] {1, 24, 26, 51, 77, 110, 131}) {
            long[] shorts = {(size + 9) / 10, size / 3, size - (size + 9) / 10 - size / 3};
            for (int notice = 1; notice <= size; notice++) {
                var wheel = new Wheel(size, notice);
                long misses = 0;
                for (int start = 0; start < size; start++) {
                    long[] walked = walk(shorts, size, notice, start);
                    assertThat(wheel.spin(shorts, start)).isEqualTo(walked);
                    misses += walked[0] == 0 ? 1 : 0;
                }
                assertThat(wheel.startsThatMiss(shorts[0])).isEqualTo(misses);
            }
        }
    }

    @Test
    void overAllStartsProRataGivesEachAccountExactlyItsShareAndIsNeverAContractOff() {
        long[] shorts = {1, 60, 17, 1, 21};
        long[] total = new long[shorts.length];
        for (int start = 0; start < 100; start++) {
            long[] assigned = Allotment.proRata(shorts, 100, 37, start);
            for (int line = 0; line < shorts.length; line++) {
                assertThat(assigned[line] * 100).isCloseTo(shorts[line] * 37, within(99L));
                total[line] += assigned[line];
            }
        }
        assertThat(total).containsExactly(37, 2_220, 629, 37, 777);
    }

    @Property(seed = "5")
    void theNoticeIsMetExactlyWhateverTheOrderOrSplittingOfTheLots(
            @ForAll AssignmentMethod method,
            @ForAll @Size(max = 40) List<@IntRange(max = 90) Integer> quantities,
            @ForAll @IntRange(max = 100) int percent) {
        List<ShortLot> lots = new ArrayList<>();
        List<ShortLot> split = new ArrayList<>();
        for (int quantity : quantities) {
            var lot = new ShortLot("" + lots.size() % 13, quantity, Instant.ofEpochSecond(quantity % 3));
            lots.add(lot);
            split.add(new ShortLot(lot.account(), quantity / 2, lot.opened()));
            split.add(new ShortLot(lot.account(), quantity - quantity / 2, lot.opened()));
        }
        Collections.shuffle(split, new Random(percent));
        long notice = lots.stream().mapToLong(ShortLot::quantity).sum() * percent / 100;

        Draw draw = draw(method, lots, notice);

        assertThat(total(draw)).isEqualTo(notice);
        assertThat(draw.record().pool()).allMatch(line -> line.assigned() >= 0 && line.assigned() <= line.quantity());
        assertThat(draw(method, split, notice).record()).isEqualTo(draw.record());
        assertThat(DrawRecord.fromJson(draw.record().toJson())).isEqualTo(draw.record());
    }

    @ParameterizedTest
    @EnumSource
    void theSizeOfThePoolCostsNothing(AssignmentMethod method) {
        List<ShortLot> lots = List.of(
                new ShortLot("A", 600_000_000_000_000L, Instant.EPOCH),
                new ShortLot("B", 400_000_000_000_000L, Instant.EPOCH));
        long notice = method == RANDOM ? 1_000 : 500_000_000_000_005L;

        Draw draw = draw(method, lots, notice);

        assertThat(total(draw)).isEqualTo(notice);
        if (method == PRO_RATA) {
            assertThat(draw.assigned()).containsEntry("A", 300_000_000_000_003L);
        }
    }

    @Test
    void aNoticeLargerThanThePoolIsRefusedWhole() {
        assertThatThrownBy(() -> draw(RANDOM, FIRMS, 50_001))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo("NOTICE_EXCEEDS_POOL"))
                .hasMessage("The notice for S is 50,001 contracts, but only 50,000 are short.");
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "PRO_RATA", "WHEEL"})
    void correctingANoticeBackAndForthNeverDrawsAgain(AssignmentMethod method) {
        Draw first = draw(method, oneLotEach(), 40);

        assertThat(draw(method, oneLotEach(), 40, 41, 0, 40).assigned()).isEqualTo(first.assigned());
        assertThat(draw(method, oneLotEach(), 40, 7, 55).assigned())
                .isEqualTo(draw(method, oneLotEach(), 40, 55).assigned());
        assertThat(draw(method, oneLotEach(), 40, 55).record().seed())
                .isEqualTo(first.record().seed());
    }

    @Test
    void aCorrectedRandomDrawMovesOnlyTheDifference() {
        Map<String, Long> first = draw(RANDOM, oneLotEach(), 40).assigned();

        assertThat(draw(RANDOM, oneLotEach(), 40, 43).assigned()).hasSize(43).containsAllEntriesOf(first);
        assertThat(first)
                .containsAllEntriesOf(draw(RANDOM, oneLotEach(), 40, 39).assigned());
    }

    @Test
    void eachSeriesDrawsByItselfAndHidesItsAccountsAnew() {
        Draw one = Draw.of(KEY, "one", DAY, RANDOM, oneLotEach(), 40);
        Draw other = Draw.of(KEY, "other", DAY, RANDOM, oneLotEach(), 40);

        assertThat(one.assigned()).isNotEqualTo(other.assigned());
        assertThat(one.record().standingOf(KEY.pseudonym("one", DAY, "17"))).isPresent();
        assertThat(other.record().standingOf(KEY.pseudonym("one", DAY, "17"))).isEmpty();
        assertThat(one.record().toJson() + KEY)
                .doesNotContain(KEY.hex(), KEY.salting("one", DAY), KEY.salt("one", DAY, "17"));
    }

    @ParameterizedTest
    @CsvSource({
        // 1 - (70 × 69) / (100 × 99)
        "RANDOM,   30,  2, 0.512121, 0.6",
        "RANDOM,   30, 71, 1,        21.3",
        "RANDOM,    0,  5, 0,        0",
        "PRO_RATA, 30,  2, 0.6,      0.6",
        "PRO_RATA, 30,  4, 1,        1.2",
        // Two runs, each touched from one start more than its length.
        "WHEEL,    30,  2, 0.32,     0.6",
        "FIFO,     30,  2, 1,        2"
    })
    void aCustomerIsToldTheirOdds(AssignmentMethod method, long notice, long quantity, String chance, String expected) {
        var standing = new Standing(method, 100, notice, quantity, Math.min(notice, 2));

        assertThat(standing.chance()).isEqualByComparingTo(chance);
        assertThat(standing.expected()).isEqualByComparingTo(expected);
    }

    /** The procedure as the clearing house words it, contract by contract. */
    private static long[] walk(long[] shorts, int size, int notice, int start) {
        int runs = (notice + 24) / 25;
        int skipTimesRuns = Math.max(0, size - 25 * runs);
        int carried = 0;
        int position = start;
        long[] assigned = new long[shorts.length];
        for (int count = 1; count <= notice; count++) {
            int contract = position++ % size;
            assigned[contract < shorts[0] ? 0 : contract < shorts[0] + shorts[1] ? 1 : 2]++;
            if (count % 25 == 0) {
                carried += skipTimesRuns;
                position += carried / runs;
                carried %= runs;
            }
        }
        return assigned;
    }

    private static List<ShortLot> oneLotEach() {
        return IntStream.range(0, 200)
                .mapToObj(account -> ShortLot.of("" + account, 1))
                .toList();
    }

    private static long total(Draw draw) {
        return draw.assigned().values().stream().mapToLong(Long::longValue).sum();
    }

    private static Draw draw(AssignmentMethod method, List<ShortLot> lots, long... notices) {
        return Draw.of(
                KEY, "S", DAY, method, lots, LongStream.of(notices).boxed().toList());
    }
}
