package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.margin.valuation.LiveBasis;
import io.kitahama.margin.valuation.OrderCosts;
import io.kitahama.margin.valuation.Valuation;
import io.kitahama.margin.valuation.WorstFills;
import io.kitahama.market.CurrentPrice;
import io.kitahama.positions.Lot;
import io.kitahama.rulebook.ExerciseStyle;
import io.kitahama.rulebook.Product;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One account by the published formula, and at current prices. Its buying power is the least that either allows. */
final class AccountValuation {
    private final LiveBasis basis;
    private final Exposure exposure;
    private final AccountId account;
    private final OrderCosts costs;
    private final Valuation atMark;
    private final Valuation now;

    /** What still moves with the market. A series whose SQ value is approved counts as cash instead. */
    private final Exposure atRisk;

    /** Refuses a position that cannot be priced, and names it. */
    AccountValuation(LiveBasis basis, Exposure exposure) {
        this(
                basis,
                exposure,
                basis.atTheMark(),
                basis.atCurrentPrices(exposure.withoutSeries(basis::hasExpired).series()));
    }

    /** With valuations that serve other accounts too. */
    AccountValuation(LiveBasis basis, Exposure exposure, Valuation atMark, Valuation now) {
        this.basis = basis;
        this.exposure = exposure;
        this.account = exposure.account();
        this.costs = new OrderCosts(basis);
        this.atMark = atMark;

        this.atRisk = exposure.withoutSeries(basis::hasExpired);
        this.now = now;
    }

    BuyingPower buyingPower() {
        MarginCalculator netted = atMark.assess(account, exposure.portfolio());
        Money maintenance = Money.of(netted.margin(MarginLevel.MAINTENANCE));
        Money basic = Money.of(netted.margin(MarginLevel.BASIC));
        var published = new BuyingPower(
                exposure.cash().marginCash(),
                sum(futures(), lot -> lot.gainAt(markedPrice(lot), basis.product(lot.series()))),
                exposure.cash().unsettled(),
                required(atMark, exposure, MarginSide.RISING),
                required(atMark, exposure, MarginSide.FALLING),
                new BuyingPower.Holds(
                        sum(futures(), lot -> now.gain(lot.series(), markedPrice(lot), lot.signedQuantity()))
                                .negated()
                                .atLeastZero(),
                        sum(futures(), Lot::openingFee),
                        sum(exposure.commitments().stream(), costs::premiumHeld)),
                maintenance,
                basic);
        return published.boundBy(
                atCurrentPrices(published),
                sum(exposure.commitments().stream(), costs::priceHeld),
                exposure.underReview());
    }

    /** The account as the next mark would find it at these prices, after the worst choice of its orders had filled. */
    WorstFills.Outcome ifOrdersFill() {
        Money closingLosses = sum(exposure.commitments().stream().filter(order -> !order.opens()), costs::loss);
        List<Commitment> opening =
                atRisk.commitments().stream().filter(Commitment::opens).toList();
        return nextMark(opening, closingLosses.plus(exposure.underReview()));
    }

    /** What one more order may lose against the current price before the account would end in debt. */
    Money bearableLoss() {
        Money taken = sum(exposure.commitments().stream(), costs::loss).plus(exposure.underReview());
        return closeOutValue().minus(taken).atLeastZero();
    }

    Appraisal appraisal() {
        MarginCalculator netted = now.assess(account, atRisk.portfolio());
        return new Appraisal(
                equity(),
                Money.of(netted.netOptionValue()),
                Money.of(netted.weightedRisk()),
                Money.of(netted.margin(MarginLevel.MAINTENANCE)));
    }

    private AtCurrentPrices atCurrentPrices(BuyingPower published) {
        Money required = required(now, atRisk, MarginSide.RISING).max(required(now, atRisk, MarginSide.FALLING));
        Money formula =
                published.amount().plus(published.required()).minus(required).plus(expiredOptions());
        return new AtCurrentPrices(
                equity(),
                required,
                now.margin(account, atRisk.portfolio(), MarginLevel.MAINTENANCE),
                formula,
                nextMark(List.of(), Money.ZERO).headroom(),
                closeOutValue(),
                ifOrdersFill().headroom(),
                dueAtExpiry(),
                exposure.lots().stream()
                        .map(Lot::series)
                        .distinct()
                        .sorted()
                        .map(basis.market()::of)
                        .toList());
    }

    private Money equity() {
        Money gains = sum(futures(), this::gain);
        return exposure.cash()
                .marginCash()
                .plus(exposure.cash().unsettled())
                .plus(gains)
                .plus(expiredOptions());
    }

    private Money expiredOptions() {
        return sum(
                exposure.lots().stream().filter(lot -> lot.series().isOption() && basis.hasExpired(lot.series())),
                this::cashAtExpiry);
    }

    /** What expires today is gone by the mark, and a hedge with it. Until then it can still lose, so the worse counts. */
    private WorstFills.Outcome nextMark(List<Commitment> opening, Money setAside) {
        var fills = new WorstFills(account, opening, now, costs);
        WorstFills.Outcome asItStands = fills.from(equity().minus(setAside), atRisk.portfolio());
        if (expiring().findAny().isEmpty()) {
            return asItStands;
        }
        Exposure staying = exposure.withoutSeries(basis::expiresByTheNextMark);
        Money equity = exposure.cash()
                .marginCash()
                .plus(exposure.cash().unsettled())
                .plus(sum(staying.lots().stream().filter(lot -> lot.series().isFuture()), this::gain))
                .plus(sum(expiring(), this::cashAtExpiry));
        return asItStands.worse(fills.from(equity.minus(setAside), staying.portfolio()));
    }

    private List<AtCurrentPrices.Due> dueAtExpiry() {
        Map<LocalDate, Money> byValueDate = new TreeMap<>();
        expiring()
                .forEach(lot -> byValueDate.merge(
                        basis.rulebook().expiry(lot.series()).settlementDay(), cashAtExpiry(lot), Money::plus));
        return byValueDate.entrySet().stream()
                .map(due -> new AtCurrentPrices.Due(due.getKey(), due.getValue()))
                .toList();
    }

    /** A short option in the money is taken to be assigned in full. */
    private Money cashAtExpiry(Lot lot) {
        Product product = basis.product(lot.series());
        Price price = basis.market().atExpiry(lot.series());
        if (lot.series().isOption()) {
            Money fee = price.isPositive() ? feeOnItsFuture(lot) : Money.ZERO;
            return product.value(price, lot.signedQuantity()).minus(fee);
        }
        Money fees = lot.openingFee().plus(product.sqFee(basis.tradingDay(), lot.quantity()));
        return product.sqValue(price.minus(lot.price()), lot.signedQuantity()).minus(fees);
    }

    /** An option that turns into a future on that future's last day pays its final settlement fee. */
    private Money feeOnItsFuture(Lot option) {
        if (basis.product(option.series()).exercise().result() == ExerciseStyle.Result.CASH) {
            return Money.ZERO;
        }
        Series future = basis.rulebook().underlyingFuture(option.series()).orElseThrow();
        return basis.product(future).sqFee(basis.tradingDay(), option.quantity());
    }

    /** What would be left after closing each position with one order. */
    private Money closeOutValue() {
        Money options = Money.of(now.assess(account, atRisk.portfolio()).netOptionValue());
        Money fees = sum(futures(), Lot::openingFee);
        for (PositionSide side : PositionSide.values()) {
            Map<Series, Long> held = exposure.lots().stream()
                    .filter(lot -> lot.side() == side)
                    .collect(Collectors.toMap(Lot::series, Lot::quantity, Math::addExact));
            fees = fees.plus(sum(
                    held.entrySet().stream(), position -> closingFee(position.getKey(), side, position.getValue())));
        }
        return equity().plus(options).minus(fees);
    }

    /** An option that is worth less than the fee for selling it would be left to lapse. */
    private Money closingFee(Series series, PositionSide side, long quantity) {
        CurrentPrice current = basis.market().of(series);
        if (current.hasExpired()) {
            return basis.product(series).sqFee(basis.tradingDay(), quantity);
        }
        Money fee = basis.fee(series, current.price(), quantity);
        return series.isOption() && side == PositionSide.LONG
                ? fee.min(basis.value(series, current.price(), quantity))
                : fee;
    }

    private Money required(Valuation valuation, Exposure counted, MarginSide side) {
        return valuation.margin(account, counted.portfolioOn(side), MarginLevel.REQUIRED);
    }

    private Money gain(Lot future) {
        return now.gain(future.series(), future.price(), future.signedQuantity());
    }

    /** A lot that no nightly run has marked yet stands at its own price. */
    private Price markedPrice(Lot lot) {
        return basis.mark().covers(lot.tradingDay())
                ? basis.mark().snapshot().prices().priceOf(lot.series())
                : lot.price();
    }

    private Stream<Lot> futures() {
        return exposure.lots().stream().filter(lot -> lot.series().isFuture());
    }

    private Stream<Lot> expiring() {
        return exposure.lots().stream().filter(lot -> basis.expiresByTheNextMark(lot.series()));
    }

    private static <T> Money sum(Stream<T> items, Function<T, Money> amount) {
        return items.map(amount).reduce(Money.ZERO, Money::plus);
    }
}
