package io.kitahama.positions.lots;

import io.kitahama.core.AccountId;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Lot;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Position;
import io.kitahama.positions.Reservation;
import io.kitahama.positions.ReservationCut;
import io.kitahama.positions.Trade;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** One account's lots and reservations, in memory: the rules of which lots a trade or an order takes. */
public final class AccountLots {

    private final AccountId account;
    private final ZoneId zone;
    private final Map<Long, Lot> lots = new LinkedHashMap<>();
    private final List<Reservation> reservations = new ArrayList<>();
    private final Set<String> holdersCut = new TreeSet<>();

    AccountLots(AccountId account, ZoneId zone) {
        this.account = account;
        this.zone = zone;
    }

    Collection<Lot> lots() {
        return lots.values();
    }

    List<Reservation> reservations() {
        return reservations;
    }

    /** Opens a lot, or gives back a part that was closed. */
    public void add(Lot part) {
        lots.merge(part.id(), part, LotParts::joined);
    }

    public void add(Reservation reservation) {
        reservations.add(reservation);
    }

    public List<Position> positions() {
        return lots.values().stream()
                .sorted(Comparator.comparing(Lot::series).thenComparing(Lot::side))
                .map(lot -> position(lot.series(), lot.side()))
                .distinct()
                .toList();
    }

    Position position(Series series, PositionSide side) {
        List<Lot> inOrder = lots.values().stream()
                .filter(lot -> lot.is(series, side))
                .sorted(closingOrder(side))
                .toList();
        return new Position(
                series,
                side,
                inOrder,
                inOrder.stream().mapToLong(this::reserved).sum());
    }

    /** Oldest calendar date, then oldest trading day, then best price: lowest for longs, highest for shorts. */
    private Comparator<Lot> closingOrder(PositionSide side) {
        Comparator<Price> bestFirst = side == PositionSide.LONG ? Comparator.naturalOrder() : Comparator.reverseOrder();
        return Comparator.comparing((Lot lot) -> LocalDate.ofInstant(lot.openedAt(), zone))
                .thenComparing(Lot::tradingDay)
                .thenComparing(Lot::price, bestFirst)
                .thenComparingLong(Lot::id);
    }

    /** The free lots that a closing order would take: those that it names, or else in the usual order. */
    public List<LotPart> choose(Series series, PositionSide side, long quantity, List<LotPart> named) {
        Position position = position(series, side);
        if (position.closable() < quantity) {
            throw new Refusal("NO_POSITION", "positions.tooFew", quantity, series.toString(), position.closable());
        }
        return named.isEmpty() ? firstFree(position, quantity) : checked(position, quantity, named);
    }

    private List<LotPart> firstFree(Position position, long quantity) {
        List<LotPart> chosen = new ArrayList<>();
        long wanted = quantity;
        for (Lot lot : position.lots()) {
            long taken = Math.min(wanted, free(lot));
            if (taken > 0) {
                chosen.add(new LotPart(lot.id(), taken));
                wanted -= taken;
            }
        }
        return chosen;
    }

    private List<LotPart> checked(Position position, long quantity, List<LotPart> named) {
        for (LotPart part : named) {
            long free = lotIn(position, part.lotId()).map(this::free).orElse(0L);
            if (part.quantity() < 1 || part.quantity() > free) {
                throw new Refusal("NO_POSITION", "positions.lot.tooFew", Long.toString(part.lotId()), free);
            }
        }
        if (named.stream().map(LotPart::lotId).distinct().count() < named.size()) {
            throw new Refusal("NO_POSITION", "positions.lot.twice");
        }
        long total = named.stream().mapToLong(LotPart::quantity).sum();
        if (total != quantity) {
            throw new Refusal("NO_POSITION", "positions.lot.total", total, quantity);
        }
        return named;
    }

    /** Closes up to that many contracts, in the order that {@link Booking} states, and returns the parts. */
    public List<Lot> close(Booking booking, long quantity) {
        Position position = closableBy(booking);
        var selection = new Selection(quantity);
        for (LotPart part : booking.named()) {
            lotIn(position, part.lotId()).ifPresent(lot -> selection.take(lot, part.quantity()));
        }
        for (Lot lot : position.lots()) {
            for (Reservation reservation : reservationsOn(lot)) {
                if (reservation.holder().equals(booking.holder())) {
                    lessen(reservation, selection.take(lot, reservation.quantity()));
                }
            }
        }
        position.lots().forEach(lot -> selection.take(lot, free(lot) - selection.of(lot)));
        position.lots().forEach(lot -> selection.take(lot, lot.quantity()));
        return position.lots().stream()
                .filter(lot -> selection.of(lot) > 0)
                .map(lot -> remove(lot, selection.of(lot)))
                .toList();
    }

    /** An exercise or assignment that is booked to a past day leaves alone the lots that were opened since. */
    private Position closableBy(Booking booking) {
        Trade trade = booking.trade();
        Position all = position(trade.series(), trade.side().closes());
        boolean delivery =
                trade.series().isFuture() && (trade.origin() == Origin.EXERCISE || trade.origin() == Origin.ASSIGNMENT);
        if (!delivery || booking.holder() != null) {
            return all;
        }
        List<Lot> then = all.lots().stream()
                .filter(lot -> !lot.tradingDay().isAfter(trade.tradingDay()))
                .toList();
        return new Position(
                all.series(),
                all.side(),
                then,
                then.stream().mapToLong(this::reserved).sum());
    }

    /** Leaves a holder only the first so many of its contracts. */
    public void keep(String holder, long contracts) {
        long left = contracts;
        for (Position position : positions()) {
            for (Lot lot : position.lots()) {
                for (Reservation reservation : reservationsOn(lot)) {
                    if (reservation.holder().equals(holder)) {
                        long kept = Math.min(left, reservation.quantity());
                        lessen(reservation, reservation.quantity() - kept);
                        left -= kept;
                    }
                }
            }
        }
    }

    public void move(long fromLot, long toLot, long contracts) {
        long room = contracts;
        for (Reservation reservation : List.copyOf(reservations)) {
            long moved = reservation.lotId() == fromLot ? Math.min(room, reservation.quantity()) : 0;
            if (moved > 0) {
                lessen(reservation, moved);
                reservations.add(new Reservation(account, reservation.holder(), toLot, moved));
                room -= moved;
            }
        }
    }

    List<ReservationCut> cuts() {
        return holdersCut.stream()
                .map(holder -> new ReservationCut(account, holder, reservedBy(holder)))
                .toList();
    }

    private Lot remove(Lot lot, long contracts) {
        Lot part = lot.part(contracts);
        Lot rest = lot.less(part);
        if (rest.quantity() == 0) {
            lots.remove(lot.id());
        } else {
            lots.put(lot.id(), rest);
        }
        for (Reservation reservation : reservationsOn(rest)) {
            long excess = Math.min(-free(rest), reservation.quantity());
            if (excess > 0) {
                lessen(reservation, excess);
                holdersCut.add(reservation.holder());
            }
        }
        return part;
    }

    private void lessen(Reservation reservation, long contracts) {
        reservations.remove(reservation);
        if (contracts < reservation.quantity()) {
            reservations.add(new Reservation(
                    account, reservation.holder(), reservation.lotId(), reservation.quantity() - contracts));
        }
    }

    private Optional<Lot> lotIn(Position position, long id) {
        return Optional.ofNullable(lots.get(id)).filter(lot -> lot.is(position.series(), position.side()));
    }

    private List<Reservation> reservationsOn(Lot lot) {
        return reservations.stream().filter(each -> each.lotId() == lot.id()).toList();
    }

    private long reserved(Lot lot) {
        return reservationsOn(lot).stream().mapToLong(Reservation::quantity).sum();
    }

    private long reservedBy(String holder) {
        return reservations.stream()
                .filter(each -> each.holder().equals(holder))
                .mapToLong(Reservation::quantity)
                .sum();
    }

    private long free(Lot lot) {
        return lot.quantity() - reserved(lot);
    }

    /** A quantity being gathered from several lots. */
    private static final class Selection {

        private final Map<Long, Long> byLot = new LinkedHashMap<>();
        private long wanted;

        Selection(long wanted) {
            this.wanted = wanted;
        }

        long of(Lot lot) {
            return byLot.getOrDefault(lot.id(), 0L);
        }

        long take(Lot lot, long atMost) {
            long taken = Math.max(0, Math.min(Math.min(atMost, wanted), lot.quantity() - of(lot)));
            byLot.merge(lot.id(), taken, Long::sum);
            wanted -= taken;
            return taken;
        }
    }
}
