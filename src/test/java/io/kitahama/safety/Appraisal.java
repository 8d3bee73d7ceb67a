package io.kitahama.safety;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the rules say that one account is worth and may spend, in yen. */
record Appraisal(Prices prices, Books books, List<Intent> orders, LocalDate today, double underReview) {

    private static final double REQUIRED_MULTIPLIER = 1.2;

    /** With one more order, in the place of any with its id. */
    Appraisal with(Intent order) {
        Stream<Intent> others = orders.stream().filter(other -> other.id() != order.id());
        return new Appraisal(prices, books, Stream.concat(others, Stream.of(order)).toList(), today, underReview);
    }

    /** Money goes to older orders first. */
    Appraisal withoutYoungerThan(Intent order) {
        List<Intent> older = orders.stream().filter(other -> other.id() < order.id()).toList();
        return new Appraisal(prices, books, older, today, underReview);
    }

    double buyingPower() {
        double least = DoubleStream.of(published(), atCurrentPrices(), aboveMaintenance(List.of()), closeOut())
                .min()
                .orElseThrow();
        return least - orderPrices() - underReview;
    }

    double published() {
        return beforeMargin() - required(prices.atTheMark(), listing -> true);
    }

    double atCurrentPrices() {
        return beforeMargin() - required(prices.now(), listing -> !prices.isCash(listing)) + optionsAtSq();
    }

    /** What would be left if everything were closed now. */
    double closeOut() {
        double fees = sum(books.lots(), lot -> lot.openingFee() + closingFee(lot));
        return equity() + optionValue(listing -> true) - fees;
    }

    /** Zero or more if the account can afford all of its opening orders, whichever of them fill. */
    double room() {
        return Math.min(buyingPower(), leastAboveMaintenance());
    }

    /** Zero or more if the account may give that closing order. Within the collar it always may. */
    double roomToClose(Intent order) {
        double current = current(order.listing());
        return order.isPastTheCollar(current) ? closeOut() - order.lossAgainst(current) : Double.POSITIVE_INFINITY;
    }

    double leastAboveMaintenance() {
        List<Intent> opening = orders.stream().filter(Intent::opens).toList();
        return IntStream.range(0, 1 << opening.size())
                .mapToObj(bits -> IntStream.range(0, opening.size())
                        .filter(index -> (bits >> index & 1) == 1)
                        .mapToObj(opening::get)
                        .toList())
                .mapToDouble(this::aboveMaintenance)
                .min()
                .orElseThrow();
    }

    /** No gain that is still on paper, and no cash that a coming value date needs. */
    double withdrawable() {
        double paperGain = Math.max(0, markedGain() - lossSinceMark());
        double free = Math.min(buyingPower() - paperGain, leastAboveMaintenance());
        return Math.max(0, Math.min(free, leastCashToCome()));
    }

    /** Margin cash on the worst value date from today on, with what expires on the way. */
    double leastCashToCome() {
        double expiries = sum(books.lots(), lot -> expiresNext(lot.listing()) ? proceeds(lot) : 0);
        LocalDate expiriesSettle = Scene.dayAfter(Scene.dayAfter(prices.markDay));
        return Stream.iterate(today, Scene::dayAfter)
                .limit(4)
                .mapToDouble(day -> books.cashOn(day) + (day.isBefore(expiriesSettle) ? 0 : Math.min(0, expiries)))
                .min()
                .orElseThrow();
    }

    /** Cash, settled or not, and the futures' gains at current prices. */
    private double equity() {
        return books.cashWhenAllHasSettled() + sum(books.lots(), lot -> lot.gainAt(current(lot.listing())));
    }

    /** The worse of with and without the series that the next mark will have settled. */
    private double aboveMaintenance(List<Intent> filled) {
        double equity = equity() + sum(filled, this::cashIfFilled);
        return Math.min(
                aboveMaintenance(equity, filled, prices::isCash), aboveMaintenance(equity, filled, this::expiresNext));
    }

    private double aboveMaintenance(double equity, List<Intent> filled, Predicate<Listing> settled) {
        List<Span.Leg> legs = Stream.concat(
                        books.lots().stream().map(Books.Lot::leg), filled.stream().map(Intent::leg))
                .toList();
        double cash = sum(legs, leg -> settled.test(leg.listing()) ? optionValue(leg) : 0);
        return equity + cash - prices.now().margin(legs.stream().filter(leg -> !settled.test(leg.listing())), 1);
    }

    private double cashIfFilled(Intent order) {
        double current = current(order.listing());
        if (order.listing().isFuture()) {
            return -Math.max(0, order.lossAgainst(current));
        }
        double price = order.isAtMarket() ? current : order.price();
        Contract contract = order.listing().contract();
        return -contract.yen(price, order.quantity()) - contract.feeAt(price, order.quantity());
    }

    private double beforeMargin() {
        double held = lossSinceMark() + sum(books.lots(), Books.Lot::openingFee) + sum(orders, this::premiumHeld);
        return books.cashWhenAllHasSettled() + markedGain() - held;
    }

    /** The larger of the side that loses in a rise and the side that loses in a fall. */
    private double required(Span span, Predicate<Listing> counted) {
        List<Span.Leg> legs = Stream.concat(
                        books.lots().stream().map(Books.Lot::leg),
                        orders.stream().filter(order -> order.opens() && !order.buysOption()).map(Intent::leg))
                .filter(leg -> counted.test(leg.listing()))
                .toList();
        return Math.max(
                span.margin(legs.stream().filter(leg -> leg.quantity() * leg.listing().sign() < 0), REQUIRED_MULTIPLIER),
                span.margin(legs.stream().filter(leg -> leg.quantity() * leg.listing().sign() > 0), REQUIRED_MULTIPLIER));
    }

    private double markedGain() {
        return sum(books.lots(), lot -> lot.day().isAfter(prices.markDay) ? 0 : lot.gainAt(prices.settlement(lot.listing())));
    }

    private double lossSinceMark() {
        return Math.max(0, markedGain() - sum(books.lots(), lot -> lot.gainAt(current(lot.listing()))));
    }

    private double premiumHeld(Intent order) {
        if (!order.buysOption()) {
            return 0;
        }
        Contract contract = order.listing().contract();
        double price = order.price();
        if (order.isAtMarket()) {
            double current = current(order.listing());
            price = current < 100 * contract.smallestTick ? current + 10 * contract.smallestTick : 1.1 * current;
        }
        return contract.yen(price, order.quantity()) + contract.feeAt(price, order.quantity());
    }

    private double orderPrices() {
        return sum(orders, order -> {
            double current = current(order.listing());
            boolean held = order.opens() ? order.listing().isFuture() : order.isPastTheCollar(current);
            return held ? Math.max(0, order.lossAgainst(current)) : 0;
        });
    }

    private double proceeds(Books.Lot lot) {
        return lot.gainAt(current(lot.listing())) + optionValue(lot.leg()) - lot.openingFee() - closingFee(lot);
    }

    private double closingFee(Books.Lot lot) {
        return lot.listing().contract().feeAt(current(lot.listing()), lot.quantity());
    }

    private double optionsAtSq() {
        return optionValue(prices::isCash);
    }

    private double optionValue(Predicate<Listing> which) {
        return sum(books.lots(), lot -> which.test(lot.listing()) ? optionValue(lot.leg()) : 0);
    }

    private double optionValue(Span.Leg leg) {
        Listing listing = leg.listing();
        return listing.isOption() ? current(listing) * leg.quantity() * listing.contract().multiplier : 0;
    }

    private boolean expiresNext(Listing listing) {
        return !listing.sqDay().isAfter(Scene.dayAfter(prices.markDay));
    }

    private double current(Listing listing) {
        return prices.current(listing);
    }

    private static <T> double sum(List<T> items, ToDoubleFunction<T> amount) {
        return items.stream().mapToDouble(amount).sum();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "published %.0f, at current prices %.0f, above maintenance %.0f (%.0f at worst), close-out %.0f,"
                        + " order prices %.0f, under review %.0f, cash to come %.0f%n  %s%n  %s%n  %s",
                published(),
                atCurrentPrices(),
                aboveMaintenance(List.of()),
                leastAboveMaintenance(),
                closeOut(),
                orderPrices(),
                underReview,
                leastCashToCome(),
                books.lots(),
                orders,
                prices);
    }
}
