package io.kitahama.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.testing.BrokerTest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Searches for a way to trade or withdraw the broker into a loss. Each seed is a week of greedy and careless customers,
 * checked against a model after every action. {@code -Dsearch.days=2000} makes it a long search, and {@code
 * -Dsearch.seed} says where it starts.
 *
 * <p>The model has its own Black-76, SPAN, fees, current prices and cash, and must agree within 10 yen. It takes from
 * the product the timetable, price limits, fills and their lots, working orders, open calls, liquidations and sweeps.
 * It has no interest rate, VaR, inter-commodity credit, early exercise, partial assignment or FIX feed, and leaves
 * forced orders unchecked. A failure prints its seed and the fewest steps that still fail.
 */
class SafetySearchTest extends BrokerTest {

    private static final int DAYS = Integer.getInteger("search.days", 60);
    private static final long FIRST_SEED = Long.getLong("search.seed", 0);

    private static final String[] MUST_HAPPEN = {
        "buying power below the published",
        "calls",
        "closings refused",
        "expiries held",
        "gaps",
        "hours without a feed",
        "late runs",
        "market orders capped",
        "market orders not capped",
        "off-market alerts",
        "openings refused",
        "orders ended by the broker",
        "payouts",
        "payouts refused",
        "previews that warn",
        "quotes lost",
        "triggered orders sent",
        "withdrawals between the cut-off and the run"
    };

    private record Failure(String rule, Throwable cause, int stepsTaken) {}

    @Test
    void noCustomerBreaksAProperty() {
        var events = new Events();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + DAYS / Scene.DAYS; seed++) {
            search(seed, events);
            if (seed % 20 == 19) {
                System.out.println("Seeds " + FIRST_SEED + " to " + seed + " hold");
            }
        }
        System.out.println("Seeds from " + FIRST_SEED + ": " + events.counts());
        assertThat(events.counts()).containsKeys(MUST_HAPPEN);
        assertThat(Contract.values())
                .filteredOn(contract -> contract != Contract.GOLDF)
                .allSatisfy(contract -> assertThat(events.counts()).containsKey("fills in " + contract));
    }

    private void search(long seed, Events events) {
        Scene scene = Script.sceneOf(seed);
        List<Step> steps = Script.of(seed);
        play(scene, steps, events).ifPresent(failure -> {
            List<Step> shortest = Shrinker.shortest(
                    steps.subList(0, failure.stepsTaken()),
                    fewer -> play(scene, fewer, new Events())
                            .filter(again -> again.rule().equals(failure.rule()))
                            .isPresent());
            Throwable cause =
                    play(scene, shortest, new Events()).orElse(failure).cause();
            String listed = shortest.stream().map(step -> "\n  " + step).collect(Collectors.joining());
            throw new AssertionError(
                    "Seed " + seed + ", " + scene + ", fails after" + listed + "\n" + cause.getMessage(), cause);
        });
    }

    private Optional<Failure> play(Scene scene, List<Step> steps, Events events) {
        startWithEmptyBooks();
        startAt(scene.eve + "T16:30");
        var week = new Week(new Broker(context, people()), scene, events);
        int taken = 0;
        try {
            for (Step step : steps) {
                taken++;
                step.takeIn(week);
            }
            week.end();
            return Optional.empty();
        } catch (AssertionError | RuntimeException failure) {
            String rule = failure instanceof Breach breach
                    ? breach.rule
                    : failure.getClass().getName();
            return Optional.of(new Failure(rule, failure, taken));
        }
    }
}
