package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.ledger.Cash;
import io.kitahama.positions.Lot;
import io.kitahama.risk.Portfolio;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that one account holds and has committed to. Read once, it serves every check on an order.
 *
 * @param underReview what it has gained by fills that staff have still to look at
 * @param mayBeInArrears false only if it is known to have no call or deficit
 */
public record Exposure(
        Cash cash, List<Lot> lots, List<Commitment> commitments, Money underReview, boolean mayBeInArrears) {
    public Exposure(Cash cash, List<Lot> lots, List<Commitment> commitments) {
        this(cash, lots, commitments, Money.ZERO, true);
    }

    public AccountId account() {
        return cash.account();
    }

    /** With one more commitment, which takes the place of any by the same holder. */
    public Exposure with(Commitment added) {
        Stream<Commitment> others = without(added.holder()).commitments.stream();
        return new Exposure(cash, lots, Stream.concat(others, Stream.of(added)).toList(), underReview, mayBeInArrears);
    }

    public Exposure without(String holder) {
        return keeping(each -> !each.holder().equals(holder));
    }

    /** With only those of its commitments. */
    public Exposure keeping(Predicate<Commitment> wanted) {
        return new Exposure(cash, lots, commitments.stream().filter(wanted).toList(), underReview, mayBeInArrears);
    }

    public Exposure withUnsettled(Money unsettled) {
        return new Exposure(cash.withUnsettled(unsettled), lots, commitments, underReview, mayBeInArrears);
    }

    Exposure withLots(List<Lot> others) {
        return new Exposure(cash, others, commitments, underReview, mayBeInArrears);
    }

    Exposure withoutSeries(Predicate<Series> gone) {
        return keeping(each -> !gone.test(each.series()))
                .withLots(lots.stream().filter(lot -> !gone.test(lot.series())).toList());
    }

    /** Every series that it holds, or has an order to open. */
    Set<Series> series() {
        Stream<Series> ordered = commitments.stream().filter(Commitment::opens).map(Commitment::series);
        return Stream.concat(lots.stream().map(Lot::series), ordered).collect(Collectors.toUnmodifiableSet());
    }

    /** The open positions, netted. */
    public Portfolio portfolio() {
        return portfolio(lots.stream(), Stream.empty());
    }

    /** Closing orders are on neither side, and an option counts as a hedge only once it is held. */
    Portfolio portfolioOn(MarginSide side) {
        return portfolio(
                lots.stream().filter(lot -> MarginSide.of(lot.series(), lot.side()) == side),
                commitments.stream()
                        .filter(each -> each.opens() && !each.buysOption())
                        .filter(each -> MarginSide.of(each.series(), each.side().opens()) == side));
    }

    private static Portfolio portfolio(Stream<Lot> held, Stream<Commitment> committed) {
        var quantities = held.collect(Collectors.toMap(Lot::series, Lot::signedQuantity, Math::addExact));
        committed.forEach(each -> quantities.merge(each.series(), each.signedQuantity(), Math::addExact));
        return new Portfolio(quantities);
    }
}
