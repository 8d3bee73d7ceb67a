package io.kitahama.market;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** The one definition of the current price (現在値), for buying power, withdrawals, order checks and the monitor. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class CurrentPrices {

    /** All that the market is worked out from. It is built again when any of this changes. */
    private record Basis(Mark mark, Rulebook rulebook, LocalDate today, long quotes, SqValues.Table sqValues) {}

    private record Built(Basis basis, MarkedMarket marked, CurrentMarket market) {}

    private final Marks marks;
    private final RulesInForce rules;
    private final OutsideQuotes outside;
    private final SqValues sqValues;
    private volatile @Nullable Built built;

    /** Before the first price file there is only the series' own quote. */
    public Optional<CurrentPrice> of(Series series) {
        Optional<Mark> mark = marks.last();
        if (mark.isPresent()) {
            return since(mark.get()).find(series);
        }
        outside.sift();
        return outside.of(series)
                .flatMap(quote -> quote.price()
                        .map(price -> CurrentPrice.unquoted(series, price, CurrentPrice.Source.QUOTE, quote.at())));
    }

    /** The market as it has moved from the last mark, which the caller has read. */
    public CurrentMarket since(Mark mark) {
        var basis = new Basis(mark, rules.current(), rules.today(), outside.revision(), sqValues.table());
        Built known = built;
        if (known == null || !known.basis().equals(basis)) {
            MarkedMarket marked = known != null && known.marked().isOf(mark.snapshot(), basis.rulebook())
                    ? known.marked()
                    : new MarkedMarket(mark.snapshot(), basis.rulebook());
            known = new Built(
                    basis, marked, new CurrentMarket(marked, basis.rulebook(), basis.today(), evidence(basis)));
            built = known;
        }
        return known.market();
    }

    Price rounded(CurrentPrice current) {
        if (current.source() != CurrentPrice.Source.MODEL) {
            return current.price();
        }
        return rules.current()
                .product(current.series())
                .ticks(rules.tradingDay())
                .nearest(current.price());
    }

    /** Takes in a feed's latest quotes now, where a quarter of a second's delay would matter. */
    public void catchUp() {
        outside.sift();
    }

    private CurrentMarket.Evidence evidence(Basis basis) {
        Rulebook rulebook = basis.rulebook();
        Instant close = rulebook.dayClose(basis.mark().tradingDay());
        return new CurrentMarket.Evidence() {
            @Override
            public Optional<OutsideQuote> quote(Series series) {
                return outside.of(series).filter(quote -> basis.mark().precedes(quote.at(), close));
            }

            @Override
            public Optional<SqValues.Approved> sq(Series series) {
                return rulebook.findProduct(series.product())
                        .filter(product -> product.hasPeriod(series.period()))
                        .flatMap(product -> {
                            LocalDate sqDay = product.expiry(series.period()).sqDay();
                            boolean over = !sqDay.isAfter(basis.today()) && rulebook.endsInCash(series);
                            return over ? basis.sqValues().find(product.underlying(), sqDay) : Optional.empty();
                        });
            }
        };
    }
}
