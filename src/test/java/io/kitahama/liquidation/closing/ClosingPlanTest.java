package io.kitahama.liquidation.closing;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.risk.Portfolio;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The plan alone, with a margin that can be worked out by hand: 100 for each contract of net delta, 4 for each spread. */
class ClosingPlanTest {
    private static final Series JUNE = Series.parse("NK225MF:2025-06");
    private static final Series SEPTEMBER = Series.parse("NK225MF:2025-09");
    private static final Series LARGE = Series.parse("NK225F:2025-06");
    private static final Series PUT = Series.parse("NK225OP:2025-05:P:30000");
    private static final Series LOWER_PUT = Series.parse("NK225OP:2025-05:P:29000");
    private static final long PLENTY = 1_000_000;

    @Test
    void positionsThatHedgeNothingGoTogether() {
        assertThat(next(0, leg(JUNE, 5, PLENTY), leg(SEPTEMBER, 3, PLENTY)))
                .containsExactly(JUNE + " 5", SEPTEMBER + " 3");
    }

    @Test
    void whatHedgesAStuckLegStaysAndTheRestGoes() {
        assertThat(next(0, leg(JUNE, 10, PLENTY), leg(SEPTEMBER, -3, 0))).containsExactly(JUNE + " 7");
        assertThat(next(0, leg(JUNE, 3, PLENTY), leg(SEPTEMBER, -3, 0))).isEmpty();
    }

    @Test
    void aSliceKeepsTheRatioOfItsLegs() {
        assertThat(next(0, leg(LARGE, 8, PLENTY), leg(SEPTEMBER, -80, PLENTY)))
                .containsExactly(LARGE + " 1", SEPTEMBER + " 10");
    }

    @Test
    void slicesDoubleUpToHalfAndToWhatTheMarketShows() {
        assertThat(next(3, leg(JUNE, 100, PLENTY), leg(SEPTEMBER, -100, PLENTY)))
                .containsExactly(JUNE + " 8", SEPTEMBER + " 8");
        assertThat(next(9, leg(JUNE, 100, PLENTY), leg(SEPTEMBER, -100, PLENTY)))
                .containsExactly(JUNE + " 50", SEPTEMBER + " 50");
        assertThat(next(3, leg(JUNE, 100, PLENTY), leg(SEPTEMBER, -100, 5))).containsExactly(SEPTEMBER + " 4");
        assertThat(next(0, leg(LARGE, 1, PLENTY), leg(SEPTEMBER, -10, 9))).isEmpty();
    }

    @Test
    void aThinLegLeadsAndNoLegIsClosedPastItsHedge() {
        assertThat(next(0, leg(LARGE, 2, 1), leg(SEPTEMBER, -20, PLENTY))).containsExactly(LARGE + " 1");
        assertThat(next(1, leg(LARGE, 1, 1), leg(SEPTEMBER, -20, PLENTY))).containsExactly(SEPTEMBER + " 10");
    }

    @Test
    void theLegThatFellBehindCatchesUpFirst() {
        assertThat(next(1, leg(JUNE, 99, PLENTY), leg(SEPTEMBER, -100, PLENTY))).containsExactly(SEPTEMBER + " 1");
    }

    @Test
    void longAndShortLotsOfOneSeriesHedgeEachOther() {
        assertThat(next(0, leg(JUNE, 4, PLENTY), leg(JUNE, -4, PLENTY))).containsExactly(JUNE + " 1", JUNE + " 1");
    }

    @Test
    void withoutARiskModelLongOptionsGoLast() {
        ClosingPlan.Step step = ClosingPlan.next(
                List.of(leg(LOWER_PUT, 2, PLENTY), leg(PUT, -1, PLENTY)), ClosingPlan::roughMaintenance, 0);

        assertThat(step.cuts()).extracting(cut -> cut.leg().series()).containsExactly(PUT);
    }

    @Test
    void anyFuturesAreClosedInFewStepsAndNoWholeStepRaisesMargin() {
        var dice = new Random(7);
        for (int portfolio = 0; portfolio < 300; portfolio++) {
            Map<Series, Long> held = new HashMap<>();
            Stream.of(JUNE, SEPTEMBER, LARGE).forEach(series -> held.put(series, dice.nextLong(-200, 201)));
            int slices = 0;
            for (int steps = 0; !new Portfolio(held).isEmpty(); steps++) {
                var before = new Portfolio(held);
                List<ClosingPlan.Leg> legs = before.positions().entrySet().stream()
                        .map(each -> leg(each.getKey(), each.getValue(), PLENTY))
                        .toList();
                ClosingPlan.Step step = ClosingPlan.next(legs, ClosingPlanTest::margin, slices);
                assertThat(step.cuts()).as("the step for %s", before).isNotEmpty();
                step.cuts()
                        .forEach(cut ->
                                held.merge(cut.leg().series(), -cut.leg().side().signed(cut.quantity()), Long::sum));
                slices += step.slice() ? 1 : 0;

                assertThat(steps).as("steps for %s", before).isLessThan(40);
                assertThat(margin(new Portfolio(held)))
                        .as("after %s of %s", step, before)
                        .isLessThanOrEqualTo(margin(before));
            }
        }
    }

    private static List<String> next(int earlierSlices, ClosingPlan.Leg... legs) {
        return ClosingPlan.next(List.of(legs), ClosingPlanTest::margin, earlierSlices).cuts().stream()
                .map(cut -> cut.leg().series() + " " + cut.quantity())
                .toList();
    }

    private static ClosingPlan.Leg leg(Series series, long signed, long shown) {
        return new ClosingPlan.Leg(
                series, signed > 0 ? PositionSide.LONG : PositionSide.SHORT, Math.abs(signed), Math.abs(signed), shown);
    }

    private static long margin(Portfolio portfolio) {
        long june = portfolio.quantityOf(JUNE) + 10 * portfolio.quantityOf(LARGE);
        long september = portfolio.quantityOf(SEPTEMBER);
        long spreads = june * september < 0 ? Math.min(Math.abs(june), Math.abs(september)) : 0;
        return 100 * Math.abs(june + september) + 4 * spreads;
    }
}
