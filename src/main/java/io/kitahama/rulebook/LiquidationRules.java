package io.kitahama.rulebook;

import io.kitahama.core.Message;
import io.kitahama.core.Series;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.math.BigDecimal;
import java.time.Duration;

/**
 * How positions are closed by force. Each number has a default.
 *
 * @param futures how far from the current price a forced order for a future may go
 * @param options the same for an option
 * @param widening how long the first collar takes to become the widest
 * @param latePaymentStops whether a call that is paid in full before any forced order has left is met after all
 */
public record LiquidationRules(
        Collars futures, Collars options, Duration widening, boolean latePaymentStops, LossCut lossCut) {
    public static final LiquidationRules USUAL = new LiquidationRules(
            new Collars(
                    new SafetyRules.Collar(new BigDecimal("0.3"), 0), new SafetyRules.Collar(BigDecimal.valueOf(2), 0)),
            new Collars(new SafetyRules.Collar(BigDecimal.TEN, 5), new SafetyRules.Collar(BigDecimal.valueOf(50), 30)),
            Duration.ofMinutes(10),
            false,
            new LossCut(false, 30, Duration.ofSeconds(30)));

    private static final int STEPS = 10;

    /** The collar of the first try, and the widest. */
    public record Collars(SafetyRules.Collar first, SafetyRules.Collar widest) {
        private Collars changedBy(Section rule) {
            var read = new Collars(
                    rule.find("first").map(SafetyRules.Collar::read).orElse(first),
                    rule.find("widest").map(SafetyRules.Collar::read).orElse(widest));
            if (read.widest.percent().compareTo(read.first.percent()) < 0 || read.widest.ticks() < read.first.ticks()) {
                throw rule.error(Message.of("rulebook.collars.order"));
            }
            return read;
        }

        private SafetyRules.Collar atStep(int step) {
            BigDecimal percentAdded = widest.percent()
                    .subtract(first.percent())
                    .multiply(BigDecimal.valueOf(step))
                    .divide(BigDecimal.valueOf(STEPS));
            return new SafetyRules.Collar(
                    first.percent().add(percentAdded), first.ticks() + (widest.ticks() - first.ticks()) * step / STEPS);
        }
    }

    /**
     * Loss cut (ロスカット).
     *
     * @param forAll whether it applies to customers who have not turned it on
     * @param percent the broker's line, of risk times the multiplier; no customer's may be lower
     * @param every the time between two readings
     */
    public record LossCut(boolean forAll, int percent, Duration every) {
        public static final int HIGHEST_PERCENT = 100;

        private LossCut changedBy(Section rule) {
            return new LossCut(
                    rule.find("forAll").map(Value::flag).orElse(forAll),
                    rule.whole("percent", 1, HIGHEST_PERCENT, percent),
                    rule.find("everySeconds").map(Value::seconds).orElse(every));
        }
    }

    static LiquidationRules read(Section rules) {
        return new LiquidationRules(
                rules.findSection("futuresCollar").map(USUAL.futures::changedBy).orElse(USUAL.futures),
                rules.findSection("optionCollar").map(USUAL.options::changedBy).orElse(USUAL.options),
                rules.find("wideningSeconds").map(Value::seconds).orElse(USUAL.widening),
                rules.find("latePaymentStops").map(Value::flag).orElse(USUAL.latePaymentStops),
                rules.findSection("lossCut").map(USUAL.lossCut::changedBy).orElse(USUAL.lossCut));
    }

    /** The collar after that long. It widens in ten equal steps. */
    public SafetyRules.Collar collar(Series series, Duration elapsed) {
        long step = isWidest(elapsed)
                ? STEPS
                : Math.max(0, elapsed.multipliedBy(STEPS).dividedBy(widening));
        return (series.isFuture() ? futures : options).atStep((int) step);
    }

    public boolean isWidest(Duration elapsed) {
        return elapsed.compareTo(widening) >= 0;
    }
}
