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
record Appraisal(
        Prices prices, Books books, List<Intent> orders, LocalDate today, LocalDate tradingDay, double underReview) {

    private static final double REQUIRED_MULTIPLIER = 1.2;

    /** With one more order, in the place of any with its id. */
    Appraisal with(Intent order) {
        Stream<Intent> others = orders.stream().filter(other -> other.id() != order.id());
        return new Appraisal(
                prices, books, Stream.concat(others, Stream.of(order)).toList(), today, tradingDay, underReview);
    }

    /** Money goes to older orders first. */
    Appraisal withoutYoungerThan(Intent order) {
        List<Intent> older =
                orders.stream().filter(other -> other.id() < order.id()).toList();
        return new Appraisal(prices, books, older, today, tradingDay, underReview);
    }

    double buyingPower() {
        double least = DoubleStream.of(published(), atCurrentPrices(), aboveMaintenance(List.of()), closeOut())
                .min()
                .orElseThrow();
        return least - sum(orders, this::priceHeld) - underReview;
    }

    double published() {
        return beforeMargin() - required(prices.atTheMark(), listing -> true);
    }

    double atCurrentPrices() {
        return beforeMargin() - required(prices.now(), listing -> !prices.isCash(listing)) + expiredOptions();
    }

    /** What would be left if everything were closed now, by one order a position. */
    double closeOut() {
        double fees = sum(books.lots(), Books.Lot::openingFee) + sum(books.positions(), this::closingFee);
        return equity() + sum(books.positions(), this::optionValue) - fees;
    }

    /** Zero or more if the account can afford all of its opening orders, whichever of them fill. */
    double room() {
        return Math.min(buyingPower(), leastAboveMaintenance());
    }

    /** Zero or more if the account may give that closing order. Up to twenty ticks past the market it always may. */
    double roomToClose(Intent order) {
        double others = sum(orders, other -> other.id() == order.id() ? 0 : loss(other));
        double bearable = Math.max(0, closeOut() - others - underReview);
        boolean absurdWhenFired = order.stop() != null
                && order.fired()
                        .isPastTheExit(order.stop().trigger(), order.stop().trigger());
        double loss = Math.max(loss(order), absurdWhenFired ? order.lossWhenFired() : 0);
        return loss > 0 ? bearable - loss : Double.POSITIVE_INFINITY;
    }

    double leastAboveMaintenance() {
        List<Intent> opening = orders.stream().filter(Intent::opens).toList();
        double setAside = underReview + sum(orders, order -> order.opens() ? 0 : loss(order));
        return IntStream.range(0, 1 << opening.size())
                .mapToObj(bits -> IntStream.range(0, opening.size())
                        .filter(index -> (bits >> index & 1) == 1)
                        .mapToObj(opening::get)
                        .toList())
                .mapToDouble(filled -> aboveMaintenance(filled) - setAside)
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
        return Stream.iterate(today, Scene::dayAfter)
                .limit(4)
                .mapToDouble(day ->
                        books.cashOn(day) + sum(books.lots(), lot -> settlesBy(day, lot.listing()) ? proceeds(lot) : 0))
                .min()
                .orElseThrow();
    }

    /** Cash, settled or not, and the futures' gains at current prices. */
    private double equity() {
        return books.cashWhenAllHasSettled() + sum(books.lots(), this::gain);
    }

    /** The worse of with and without the series that the next mark will have settled. */
    private double aboveMaintenance(List<Intent> filled) {
        double equity = equity() + sum(filled, this::cashIfFilled);
        double expiries = sum(books.lots(), lot -> expiresNext(lot.listing()) ? proceeds(lot) - gain(lot) : 0);
        return Math.min(
                equity + expiredOptions() - maintenance(filled, prices::isCash),
                equity + expiries - maintenance(filled, this::expiresNext));
    }

    private double maintenance(List<Intent> filled, Predicate<Listing> settled) {
        Stream<Span.Leg> held = books.lots().stream().map(Books.Lot::leg).filter(leg -> !settled.test(leg.listing()));
        return prices.now().margin(Stream.concat(held, filled.stream().map(Intent::leg)), 1);
    }

    /** A price that is better than the current one is not counted on. */
    private double cashIfFilled(Intent order) {
        if (order.listing().isFuture()) {
            return -loss(order);
        }
        if (order.buysOption()) {
            return -premiumHeld(order);
        }
        double current = current(order.listing());
        double price = Math.min(current, order.worstLimit().orElse(current));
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
                        orders.stream()
                                .filter(order -> order.opens() && !order.buysOption())
                                .map(Intent::leg))
                .filter(leg -> counted.test(leg.listing()))
                .toList();
        return Math.max(
                span.margin(
                        legs.stream()
                                .filter(leg -> leg.quantity() * leg.listing().sign() < 0),
                        REQUIRED_MULTIPLIER),
                span.margin(
                        legs.stream()
                                .filter(leg -> leg.quantity() * leg.listing().sign() > 0),
                        REQUIRED_MULTIPLIER));
    }

    private double markedGain() {
        return sum(
                books.lots(),
                lot -> lot.day().isAfter(prices.markDay) ? 0 : lot.gainAt(prices.settlement(lot.listing())));
    }

    private double lossSinceMark() {
        return Math.max(0, markedGain() - sum(books.lots(), this::gain));
    }

    private double premiumHeld(Intent order) {
        if (!order.buysOption()) {
            return 0;
        }
        Contract contract = order.listing().contract();
        double price = order.worstLimit().orElseGet(() -> marketBuyHeldAt(order));
        return contract.yen(price, order.quantity()) + contract.feeAt(price, order.quantity());
    }

    /** Ten ticks more below 100 ticks, and from there a tenth more. A stop that opens buys no lower than its trigger. */
    private double marketBuyHeldAt(Intent order) {
        double trigger = order.opens() && order.stop() != null ? order.stop().trigger() : 0;
        double expected = Math.max(trigger, current(order.listing()));
        double tick = order.listing().contract().smallestTick;
        return expected < 100 * tick ? expected + 10 * tick : 1.1 * expected;
    }

    /** An option's price is in its premium or its margin already. A future may take the market's quote for nothing. */
    private double priceHeld(Intent order) {
        if (order.listing().isOption() && (order.opens() || order.buysOption())) {
            return 0;
        }
        if (!order.opens()) {
            return loss(order);
        }
        return Math.max(order.lossAgainst(prices.facing(order.listing(), order.sign())), order.lossWhenFired());
    }

    /** Against the current price. A closing order counts only past its exit, and not before it fires. */
    private double loss(Intent order) {
        double current = current(order.listing());
        if (order.opens()) {
            return Math.max(order.lossAgainst(current), order.lossWhenFired());
        }
        return order.isPastTheExit(current, prices.facing(order.listing(), order.sign()))
                ? order.lossAgainst(current)
                : 0;
    }

    private double gain(Books.Lot lot) {
        return lot.gainAt(current(lot.listing()));
    }

    /** What a lot would pay if it expired with the market where it is. */
    private double proceeds(Books.Lot lot) {
        Listing listing = lot.listing();
        double value = prices.atExpiry(listing);
        double points = listing.isFuture() ? value - lot.price() : value;
        return points * lot.quantity() * listing.contract().multiplier
                - lot.openingFee()
                - listing.feeAtSq(value, lot.quantity());
    }

    /** An option that is worth less than the fee for selling it is left to lapse. */
    private double closingFee(Span.Leg position) {
        Listing listing = position.listing();
        if (prices.isCash(listing)) {
            return (double) listing.feeAtSq(current(listing), position.quantity());
        }
        double fee = (double) listing.contract().feeAt(current(listing), position.quantity());
        return listing.isOption() && position.quantity() > 0 ? Math.min(fee, optionValue(position)) : fee;
    }

    private double expiredOptions() {
        return sum(books.lots(), lot -> lot.listing().isOption() && prices.isCash(lot.listing()) ? proceeds(lot) : 0);
    }

    private double optionValue(Span.Leg leg) {
        Listing listing = leg.listing();
        return listing.isOption() ? current(listing) * leg.quantity() * listing.contract().multiplier : 0;
    }

    private boolean expiresNext(Listing listing) {
        return !listing.sqDay().isAfter(tradingDay);
    }

    private boolean settlesBy(LocalDate valueDate, Listing listing) {
        return expiresNext(listing) && listing.sqDay().isBefore(valueDate);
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
                sum(orders, this::priceHeld),
                underReview,
                leastCashToCome(),
                books.lots(),
                orders,
                prices);
    }
}
