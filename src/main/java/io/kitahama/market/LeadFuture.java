package io.kitahama.market;

import io.kitahama.core.Price;
import io.kitahama.risk.SettlementPrices;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The future that says how far its underlying has moved since the mark. Futures trade all the time and most options
 * seldom, so whatever has no fresh quote of its own follows this one.
 *
 * @param move as a fraction of its settlement price
 * @param latest when any future of the underlying last had a firm price
 */
record LeadFuture(OutsideQuote quote, double move, Instant latest) {

    /**
     * The widest spread of a firm price. A future that trades with one side, as at a price limit, counts as that wide.
     */
    private static final double FIRM_SPREAD = 0.005;

    private static final Comparator<OutsideQuote> TIGHTEST_THEN_LATEST =
            Comparator.comparingDouble(LeadFuture::spread).thenComparing(OutsideQuote::at, Comparator.reverseOrder());

    /**
     * Of the fresh and firm prices, the tightest leads. A wider quote counts only where it rules that move out.
     *
     * @param quotes of one underlying's futures, each with a positive price in the mark
     */
    static Optional<LeadFuture> among(List<OutsideQuote> quotes, SettlementPrices mark, Duration quoteAge) {
        Map<Boolean, List<OutsideQuote>> byFirmness = quotes.stream()
                .collect(Collectors.partitioningBy(quote -> quote.price().isPresent() && spread(quote) <= FIRM_SPREAD));
        Optional<LeadFuture> firm = firm(Objects.requireNonNull(byFirmness.get(true)), mark, quoteAge);
        Instant since = firm.map(lead -> lead.latest.plus(quoteAge)).orElse(Instant.MIN);
        double move = firm.map(LeadFuture::move).orElse(0.0);
        return Objects.requireNonNull(byFirmness.get(false)).stream()
                .filter(quote -> quote.at().isAfter(since))
                .sorted(TIGHTEST_THEN_LATEST)
                .flatMap(quote -> bounding(quote, move, mark).stream())
                .findFirst()
                .or(() -> firm);
    }

    private static Optional<LeadFuture> firm(List<OutsideQuote> quotes, SettlementPrices mark, Duration quoteAge) {
        return quotes.stream()
                .map(OutsideQuote::at)
                .max(Comparator.naturalOrder())
                .flatMap(latest -> quotes.stream()
                        .filter(quote -> !quote.at().isBefore(latest.minus(quoteAge)))
                        .map(quote ->
                                new LeadFuture(quote, move(quote, quote.price().orElseThrow(), mark), latest))
                        .min(Comparator.comparing(LeadFuture::quote, TIGHTEST_THEN_LATEST)
                                .thenComparingDouble(lead -> -Math.abs(lead.move))));
    }

    /** Empty if the move would put that future within its quote. */
    private static Optional<LeadFuture> bounding(OutsideQuote quote, double move, SettlementPrices mark) {
        BigDecimal moved = mark.priceOf(quote.series()).value().multiply(BigDecimal.valueOf(1 + move));
        var implied = new Price(moved.setScale(6, RoundingMode.HALF_UP));
        return Optional.of(quote.within(implied))
                .filter(bound -> !bound.equals(implied))
                .map(bound -> new LeadFuture(quote, move(quote, bound, mark), quote.at()));
    }

    /** A tester's quotes have no liquidity to judge by, so the latest leads. */
    private static double spread(OutsideQuote quote) {
        return quote.standing() ? 0 : quote.spread().orElse(FIRM_SPREAD);
    }

    private static double move(OutsideQuote quote, Price price, SettlementPrices mark) {
        return price.doubleValue() / mark.priceOf(quote.series()).doubleValue() - 1;
    }
}
