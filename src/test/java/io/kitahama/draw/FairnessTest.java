package io.kitahama.draw;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.draw.methods.Wheel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.combinatorics.BinomialCoefficient;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** 20,000 seeded draws of each method, from key to record, against what theory expects. */
class FairnessTest {

    private static final int DRAWS = 20_000;
    private static final double SIGNIFICANCE = 0.001;
    private static final double STANDARD_ERRORS = 4;
    private static final LocalDate DAY = LocalDate.of(2025, 4, 11);

    private static final int[] SMALL_POOL = {3, 5, 8, 4};
    private static final int SMALL_NOTICE = 7;
    private static final int[] MIXED_POOL = {1, 60, 17, 1, 95, 26};
    private static final int MIXED_NOTICE = 57;

    private interface Method {
        long[] assign(int[] shorts, int notice, int seed);
    }

    @Test
    void randomAssignmentFitsTheMultivariateHypergeometricDistribution() {
        assertThat(fit(real(AssignmentMethod.RANDOM))).isGreaterThan(SIGNIFICANCE);
    }

    @Test
    void theFitFailsForAMethodThatPicksAccountsInsteadOfContracts() {
        assertThat(fit(FairnessTest::byAccount)).isLessThan(SIGNIFICANCE);
    }

    @Test
    void theFitFailsForAMethodWithTheRightAveragesAndTheWrongSpread() {
        assertThat(fit(real(AssignmentMethod.PRO_RATA))).isLessThan(SIGNIFICANCE);
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "PRO_RATA", "WHEEL"})
    void oneLotAndSixtyLotAccountsEachGetTheirShareOnAverage(AssignmentMethod method) {
        assertThat(unfairlyTreated(real(method))).isEmpty();
    }

    @Test
    void theSharesFailForBiasedMethods() {
        Method wheelFromTheFirstHalf = (shorts, notice, seed) -> new Wheel(200, notice)
                .spin(Arrays.stream(shorts).asLongStream().toArray(), new SplittableRandom(seed).nextInt(100));

        assertThat(unfairlyTreated(FairnessTest::byAccount)).contains(1, 60);
        assertThat(unfairlyTreated(wheelFromTheFirstHalf)).contains(1);
    }

    private static Method real(AssignmentMethod method) {
        return (shorts, notice, seed) -> {
            List<ShortLot> lots = IntStream.range(0, shorts.length)
                    .mapToObj(account -> ShortLot.of("A" + account, shorts[account]))
                    .toList();
            Draw draw = Draw.of(DrawKey.fromText("draw " + seed), "S", DAY, method, lots, notice);
            return draw.record().pool().stream()
                    .mapToLong(DrawRecord.Line::assigned)
                    .toArray();
        };
    }

    /** Biased against small accounts: every account with a contract left is as likely as any other. */
    private static long[] byAccount(int[] shorts, int notice, int seed) {
        var random = new SplittableRandom(seed);
        long[] assigned = new long[shorts.length];
        int left = notice;
        while (left > 0) {
            int account = random.nextInt(shorts.length);
            if (assigned[account] < shorts[account]) {
                assigned[account]++;
                left--;
            }
        }
        return assigned;
    }

    /** The p-value of Pearson's test over whole outcomes. Those expected fewer than five times are counted as one. */
    private static double fit(Method method) {
        int base = SMALL_NOTICE + 1;
        int[] observed = new int[base * base * base * base];
        for (int seed = 0; seed < DRAWS; seed++) {
            long[] assigned = method.assign(SMALL_POOL, SMALL_NOTICE, seed);
            observed[(int) (assigned[0] + base * (assigned[1] + base * (assigned[2] + base * assigned[3])))]++;
        }
        double statistic = 0;
        int cells = 0;
        double rareExpected = 0;
        double rareObserved = 0;
        for (int outcome = 0; outcome < observed.length; outcome++) {
            double expected = DRAWS * probability(outcome, base);
            if (expected < 5) {
                rareExpected += expected;
                rareObserved += observed[outcome];
            } else {
                statistic += Math.pow(observed[outcome] - expected, 2) / expected;
                cells++;
            }
        }
        statistic += Math.pow(rareObserved - rareExpected, 2) / rareExpected;
        return ChiSquaredDistribution.of(cells).survivalProbability(statistic);
    }

    private static double probability(int outcome, int base) {
        double ways = 1;
        int total = 0;
        int rest = outcome;
        for (int quantity : SMALL_POOL) {
            int assigned = rest % base;
            ways *= assigned > quantity ? 0.0 : (double) BinomialCoefficient.value(quantity, assigned);
            total += assigned;
            rest /= base;
        }
        int size = Arrays.stream(SMALL_POOL).sum();
        return total == SMALL_NOTICE ? ways / (double) BinomialCoefficient.value(size, SMALL_NOTICE) : 0;
    }

    /** The quantities of the accounts whose average is further from their share than chance explains. */
    private static List<Integer> unfairlyTreated(Method method) {
        List<long[]> draws = IntStream.range(0, DRAWS)
                .mapToObj(seed -> method.assign(MIXED_POOL, MIXED_NOTICE, seed))
                .toList();
        List<Integer> unfair = new ArrayList<>();
        for (int account = 0; account < MIXED_POOL.length; account++) {
            double sum = 0;
            double squares = 0;
            for (long[] assigned : draws) {
                sum += (double) assigned[account];
                squares += Math.pow((double) assigned[account], 2);
            }
            double mean = sum / DRAWS;
            double standardError = Math.sqrt((squares / DRAWS - mean * mean) / DRAWS);
            double share = (double) MIXED_POOL[account]
                    * MIXED_NOTICE
                    / Arrays.stream(MIXED_POOL).sum();
            if (Math.abs(mean - share) > STANDARD_ERRORS * standardError) {
                unfair.add(MIXED_POOL[account]);
            }
        }
        return unfair;
    }
}
