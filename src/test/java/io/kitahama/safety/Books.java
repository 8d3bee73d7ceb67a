package io.kitahama.safety;

import io.kitahama.core.AccountId;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One customer's cash by value date and lots, kept from the fills alone. */
final class Books {

    /** @param quantity negative if short */
    record Lot(long id, Listing listing, long quantity, double price, long openingFee, LocalDate day) {

        Span.Leg leg() {
            return new Span.Leg(listing, quantity);
        }

        /** An option's premium has been paid already, so only a future gains. */
        double gainAt(double current) {
            return listing.isFuture() ? (current - price) * quantity * listing.contract().multiplier : 0;
        }

        private Lot part(long contracts, long fee) {
            return new Lot(id, listing, contracts, price, fee, day);
        }
    }

    /** @param family its order or that order's parent, whose fills of a trading day share a fee; negative for a liquidation, whose fills in a series all do */
    record Fill(long trade, long family, Listing listing, long quantity, double price, LocalDate day) {}

    private record Closed(Lot lot, LocalDate on) {}

    private record Flow(LocalDate tradingDay, LocalDate valueDate, long amount) {}

    final AccountId account;
    long deposit;

    private final List<Flow> transfers = new ArrayList<>();
    private final List<Flow> trades = new ArrayList<>();
    private final List<Fill> fills = new ArrayList<>();
    private final Map<Long, Lot> lots = new LinkedHashMap<>();
    private final List<Closed> closed = new ArrayList<>();

    Books(AccountId account) {
        this.account = account;
    }

    /** From the deposit into margin; negative the other way. */
    void transfer(long amount, LocalDate valueDate) {
        deposit -= amount;
        transfers.add(new Flow(valueDate, valueDate, amount));
    }

    void open(Fill fill) {
        long fee = feeAddedBy(fill);
        Listing listing = fill.listing();
        lots.put(
                fill.trade(),
                new Lot(
                        fill.trade(),
                        listing,
                        fill.quantity(),
                        fill.price(),
                        listing.isFuture() ? fee : 0,
                        fill.day()));
        if (listing.isOption()) {
            settleAfter(fill.day(), -listing.contract().yen(fill.price(), fill.quantity()) - fee);
        }
    }

    /** @param taken contracts by lot: which lots an order closes is not the search's concern */
    void close(Fill fill, Map<Long, Long> taken) {
        settleAfter(fill.day(), -feeAddedBy(fill));
        taken.forEach((id, contracts) -> close(lots.get(id), contracts, fill.price(), fill.day()));
    }

    /** Every option in the money is exercised or assigned. */
    void expire(Listing listing, double sq) {
        double value = listing.valueAtSq(sq);
        for (Lot lot : lots()) {
            if (lot.listing().equals(listing)) {
                close(lot, Math.abs(lot.quantity()), value, listing.sqDay());
                settleAfter(listing.sqDay(), -listing.feeAtSq(value, lot.quantity()));
            }
        }
    }

    List<Lot> lots() {
        return List.copyOf(lots.values());
    }

    /** Long and short stand side by side. */
    List<Span.Leg> positions() {
        return Stream.of(1, -1)
                .flatMap(sign ->
                        Span.netted(lots.values().stream().map(Lot::leg).filter(leg -> sign * leg.quantity() > 0))
                                .stream())
                .toList();
    }

    /** Contracts held long (1) or short (-1). */
    long held(Listing listing, int sign) {
        return lots.values().stream()
                .filter(lot -> lot.listing().equals(listing))
                .mapToLong(lot -> Math.max(0, sign * lot.quantity()))
                .sum();
    }

    List<Lot> lotsAtEndOf(LocalDate day) {
        Stream<Lot> closedSince =
                closed.stream().filter(each -> each.on().isAfter(day)).map(Closed::lot);
        return Stream.concat(lots.values().stream(), closedSince)
                .filter(lot -> !lot.day().isAfter(day))
                .toList();
    }

    /** Margin cash, once that day's trades have settled. A transfer counts at once. */
    long cashOn(LocalDate valueDate) {
        return sum(transfers, flow -> true)
                + sum(trades, flow -> !flow.valueDate().isAfter(valueDate));
    }

    long cashWhenAllHasSettled() {
        return cashOn(LocalDate.MAX);
    }

    /** Settled or not, without what belongs to later trading days. */
    long cashAtEndOf(LocalDate day) {
        Predicate<Flow> byThen = flow -> !flow.tradingDay().isAfter(day);
        return sum(transfers, byThen) + sum(trades, byThen);
    }

    long transferredAfter(LocalDate day) {
        return sum(transfers, flow -> flow.valueDate().isAfter(day));
    }

    private void close(Lot lot, long contracts, double price, LocalDate day) {
        long fee = lot.openingFee() * contracts / Math.abs(lot.quantity());
        Lot part = lot.part(Long.signum(lot.quantity()) * contracts, fee);
        lots.put(lot.id(), lot.part(lot.quantity() - part.quantity(), lot.openingFee() - fee));
        lots.values().removeIf(left -> left.quantity() == 0);
        closed.add(new Closed(part, day));
        double points = lot.listing().isFuture() ? price - lot.price() : price;
        settleAfter(day, lot.listing().contract().yen(points, part.quantity()) - fee);
    }

    private long feeAddedBy(Fill fill) {
        long before = feeOnOrderOf(fill);
        fills.add(fill);
        return feeOnOrderOf(fill) - before;
    }

    private long feeOnOrderOf(Fill fill) {
        Contract contract = fill.listing().contract();
        long quantity = 0;
        long value = 0;
        for (Fill other : fills) {
            if (other.family() == fill.family()
                    && other.listing().equals(fill.listing())
                    && (fill.family() < 0 || other.day().equals(fill.day()))
                    && other.quantity() * fill.quantity() > 0) {
                quantity += Math.abs(other.quantity());
                value += contract.yen(other.price(), Math.abs(other.quantity()));
            }
        }
        return contract.fee(quantity, value);
    }

    private void settleAfter(LocalDate tradingDay, long amount) {
        trades.add(new Flow(tradingDay, Scene.dayAfter(tradingDay), amount));
    }

    private static long sum(List<Flow> flows, Predicate<Flow> which) {
        return flows.stream().filter(which).mapToLong(Flow::amount).sum();
    }
}
