package io.kitahama.rulebook;

import io.kitahama.core.Price;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;

/**
 * The numbers behind the guards that stand above the published margin formula. Each has a default.
 *
 * @param futures how far from the current price a customer may trade a future without a warning or an alert
 * @param options the same for an option
 * @param quoteAge how much older than the lead future's price a feed's quote may be, and still be fresh
 * @param feedSilence how much continuous trading may pass without market data
 * @param marketHoldTicks the most ticks that {@link BrokerRules.MarketOrderHold} adds to a cheap option's price
 * @param exitTicks how far past the market a closing order may always go, even in an account that cannot bear it
 */
public record SafetyRules(
        Collar futures,
        Collar options,
        Duration quoteAge,
        Duration feedSilence,
        int marketHoldTicks,
        int exitTicks,
        LiquidationRules liquidation) {
    public static final SafetyRules USUAL = new SafetyRules(
            new Collar(BigDecimal.valueOf(2), 0),
            new Collar(BigDecimal.valueOf(30), 10),
            Duration.ofSeconds(60),
            Duration.ofSeconds(30),
            10,
            20,
            LiquidationRules.USUAL);

    private static final int MOST_TICKS = 10_000;

    /** The larger of a percentage and so many ticks, on each side of a price. */
    public record Collar(BigDecimal percent, int ticks) {
        static Collar read(Value value) {
            Section rule = value.section();
            return new Collar(rule.get("percent").positive(), rule.whole("ticks", 0, MOST_TICKS, 0));
        }

        /** Its ends are prices that an order may name. */
        public PriceBand around(Price price, TickTable table) {
            BigDecimal byPercent =
                    price.value().multiply(percent).movePointLeft(2).setScale(8, RoundingMode.DOWN);
            BigDecimal byTicks = table.tickAt(price).value().multiply(BigDecimal.valueOf(ticks));
            return table.band(price, new Price(byPercent.max(byTicks)));
        }
    }

    static SafetyRules read(Section rules) {
        return new SafetyRules(
                rules.find("futuresCollar").map(Collar::read).orElse(USUAL.futures),
                rules.find("optionCollar").map(Collar::read).orElse(USUAL.options),
                rules.find("quoteAgeSeconds").map(Value::seconds).orElse(USUAL.quoteAge),
                rules.find("feedSilenceSeconds").map(Value::seconds).orElse(USUAL.feedSilence),
                rules.whole("marketHoldTicks", 1, MOST_TICKS, USUAL.marketHoldTicks),
                rules.whole("exitTicks", 1, MOST_TICKS, USUAL.exitTicks),
                rules.findSection("liquidation").map(LiquidationRules::read).orElse(USUAL.liquidation));
    }
}
