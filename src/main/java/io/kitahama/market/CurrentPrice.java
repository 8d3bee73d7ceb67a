package io.kitahama.market;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.SafetyRules;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a series is worth now (現在値), and how that is known.
 *
 * @param bid the outside market's, if the price comes from a quote on both sides
 * @param ask likewise
 * @param at when the quote, the lead future's price, the mark's close or the SQ value's approval was
 */
public record CurrentPrice(
        Series series,
        Price price,
        Source source,
        Instant at,
        @Nullable Price bid,
        @Nullable Price ask) {

    public enum Source {
        /** It has expired, and its SQ value is approved. */
        SQ,
        /** The last price outside the firm, kept within the bid and ask. */
        QUOTE,
        /** A future's mark, moved with the lead future. */
        LEAD_FUTURE,
        /** An option's mark, moved by its model at the lead future's price. */
        MODEL,
        /** Nothing is known to have moved since the last mark. */
        MARK;

        public Message label() {
            return Message.of("market.source." + name());
        }
    }

    static CurrentPrice unquoted(Series series, Price price, Source source, Instant at) {
        return new CurrentPrice(series, price, source, at, null, null);
    }

    /** Whether it is now a sum of cash that no move of the market can change. */
    public boolean hasExpired() {
        return source == Source.SQ;
    }

    /** Whether an option model is to take it as given, and not work it out from the lead future. */
    public boolean isObserved() {
        return source != Source.MODEL && source != Source.MARK;
    }

    /**
     * As far as a closing order may always go, so that an account in debt can get out: a few ticks past the quote
     * that it would take, and within the collar.
     */
    public Price exit(Side side, Rulebook rulebook, LocalDate day) {
        var fewTicks = new SafetyRules.Collar(
                BigDecimal.ZERO, rulebook.broker(day).safety().exitTicks());
        Price past = fewTicks.around(facing(side), rulebook.product(series).ticks(day))
                .worstFor(side);
        return rulebook.collar(series, day, price).nearest(past);
    }

    /** What that side can expect to trade at: the quote that it would take, or else the price. */
    public Price facing(Side side) {
        return Objects.requireNonNullElse(side == Side.BUY ? ask : bid, price);
    }
}
