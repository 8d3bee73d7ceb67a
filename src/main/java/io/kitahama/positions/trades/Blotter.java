package io.kitahama.positions.trades;

import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.ledger.TradeReference;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Closing;
import io.kitahama.positions.Lot;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import io.kitahama.positions.lots.LotParts;
import io.kitahama.positions.lots.LotStore;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The working sheet of a booking: it works out what a run of trades does to lots and cash. It writes nothing. */
public final class Blotter {

    private final Rulebook rulebook;
    private final LotStore.Draft draft;
    private final List<Closing> closings = new ArrayList<>();
    private final List<Movement> movements = new ArrayList<>();

    public Blotter(Rulebook rulebook, LotStore.Draft draft) {
        this.rulebook = rulebook;
        this.draft = draft;
    }

    public List<Closing> closings() {
        return closings;
    }

    public List<Movement> movements() {
        return movements;
    }

    public void book(BookedTrade booked, Booking booking) {
        Trade trade = booked.trade();
        if (trade.effect() == Effect.CLOSE) {
            settle(booked, close(booked, booking, trade.quantity()), trade.fee());
        } else if (trade.series().isFuture()) {
            open(booked, trade.quantity(), trade.fee());
        } else {
            open(booked, trade.quantity(), Money.ZERO);
            settle(booked, List.of(), trade.fee());
        }
    }

    /**
     * Gives back what the original closed, and closes what it opened at its own price. If that lot has been closed
     * since, a lot opens on the other side, which leaves the customer where they would be had the original never
     * happened.
     */
    public void reverse(BookedTrade reversal, BookedTrade original, List<Closing> originalClosings) {
        Trade trade = reversal.trade();
        List<Closing> undone = new ArrayList<>();
        long opened = trade.quantity();
        for (Closing closing : originalClosings) {
            draft.of(trade.account()).add(closing.part());
            undone.add(new Closing(
                    reversal.id(),
                    LotParts.negated(closing.part()),
                    trade.tradingDay(),
                    closing.gain().negated()));
            opened -= closing.part().quantity();
        }
        undone.addAll(close(reversal, Booking.naming(List.of(new LotPart(original.id(), opened)), trade), opened));
        settle(reversal, undone, trade.fee());
    }

    private void open(BookedTrade booked, long quantity, Money heldFee) {
        Trade trade = booked.trade();
        draft.of(trade.account())
                .add(new Lot(
                        booked.id(),
                        trade.account(),
                        trade.series(),
                        trade.side().opens(),
                        quantity,
                        trade.price(),
                        heldFee,
                        trade.tradingDay(),
                        trade.executedAt()));
    }

    private List<Closing> close(BookedTrade booked, Booking booking, long quantity) {
        Trade trade = booked.trade();
        Product product = rulebook.product(trade.series().product());
        List<Lot> parts = draft.of(trade.account()).close(booking, quantity);
        long lacking = quantity - parts.stream().mapToLong(Lot::quantity).sum();
        if (lacking > 0) {
            open(booked, lacking, Money.ZERO);
        }
        return parts.stream()
                .map(part -> new Closing(booked.id(), part, trade.tradingDay(), gain(part, trade, product)))
                .toList();
    }

    /** SQ has two decimals, so a micro future can gain a fraction of a yen, which the rulebook rounds lot by lot. */
    private static Money gain(Lot part, Trade trade, Product product) {
        if (trade.origin() == Origin.FINAL_SETTLEMENT) {
            return product.sqValue(trade.price().minus(part.price()), part.signedQuantity());
        }
        return part.gainAt(trade.price(), product);
    }

    private void settle(BookedTrade booked, List<Closing> closed, Money fee) {
        closings.addAll(closed);
        Money cash = booked.premium().plus(sum(closed, Closing::cash));
        Money fees = fee.plus(sum(closed, closing -> closing.part().openingFee()));
        movements.add(movement(booked, kindOfCash(booked.trade()), Book.CLEARING, cash, "cash"));
        movements.add(movement(booked, MovementKind.FEE, Book.FEES, fees.negated(), "fee"));
    }

    private static MovementKind kindOfCash(Trade trade) {
        if (trade.series().isFuture()) {
            return MovementKind.FUTURES_RESULT;
        }
        return switch (trade.origin()) {
            case EXERCISE -> MovementKind.EXERCISE;
            case ASSIGNMENT -> MovementKind.ASSIGNMENT;
            default -> MovementKind.PREMIUM;
        };
    }

    private static Movement movement(BookedTrade booked, MovementKind kind, Book from, Money amount, String part) {
        Trade trade = booked.trade();
        return new Movement(
                trade.account(),
                kind,
                from,
                Book.UNSETTLED,
                amount,
                trade.tradingDay(),
                trade.valueDate(),
                TradeReference.of(booked.id(), part),
                trade.series(),
                null);
    }

    private static Money sum(List<Closing> closed, Function<Closing, Money> amount) {
        return closed.stream().map(amount).reduce(Money.ZERO, Money::plus);
    }
}
