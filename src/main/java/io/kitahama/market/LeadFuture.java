package io.kitahama.market;

import io.kitahama.risk.SettlementPrices;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The future that says how far its underlying has moved since the mark. Futures trade all the time and most options
 * seldom, so whatever has no fresh quote of its own follows this one.
 *
 * @param move as a fraction of its settlement price
 * @param latest when any future of the underlying was last priced
 */
record LeadFuture(OutsideQuote quote, double move, Instant latest) {

    /** Of the fresh ones, a feed's tightest quote leads. A tester's quotes have no liquidity to judge by. */
    private static final Comparator<LeadFuture> BEST_FIRST = Comparator.<LeadFuture>comparingDouble(
                    lead -> lead.quote.standing() ? 0 : lead.quote.spread())
            .thenComparing(lead -> lead.quote.at(), Comparator.reverseOrder())
            .thenComparingDouble(lead -> -Math.abs(lead.move));

    /** The quotes are of one underlying's futures that the mark lists. Empty if none has a price. */
    static Optional<LeadFuture> among(List<OutsideQuote> quotes, SettlementPrices mark, Duration quoteAge) {
        List<OutsideQuote> priced = quotes.stream()
                .filter(quote -> quote.price().isPresent()
                        && mark.priceOf(quote.series()).isPositive())
                .toList();
        return priced.stream()
                .map(OutsideQuote::at)
                .max(Comparator.naturalOrder())
                .flatMap(latest -> priced.stream()
                        .filter(quote -> !quote.at().isBefore(latest.minus(quoteAge)))
                        .map(quote -> new LeadFuture(quote, move(quote, mark), latest))
                        .min(BEST_FIRST));
    }

    private static double move(OutsideQuote quote, SettlementPrices mark) {
        return quote.price().orElseThrow().value().doubleValue()
                        / mark.priceOf(quote.series()).value().doubleValue()
                - 1;
    }
}
