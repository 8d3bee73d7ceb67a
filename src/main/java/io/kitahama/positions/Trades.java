package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Side;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.lots.ClosingStore;
import io.kitahama.positions.lots.LotStore;
import io.kitahama.positions.trades.Blotter;
import io.kitahama.positions.trades.TradeStore;
import io.kitahama.positions.trades.TradeStore.NewTrade;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Books trades into lots and the ledger, never refusing one for money or limits. The caller has locked the accounts.
 * A reference that was used before fails the transaction.
 */
@Service
@Transactional(propagation = Propagation.MANDATORY)
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Trades {

    private final TradeStore trades;
    private final Ledger ledger;
    private final LotStore lots;
    private final ClosingStore closings;
    private final RulesInForce rules;
    private final Clock clock;
    private final ApplicationEventPublisher events;

    public BookedTrade book(Trade trade) {
        return book(Booking.of(trade));
    }

    public BookedTrade book(Booking booking) {
        return book(List.of(booking)).get(0);
    }

    /** Books in the given order, in a fixed number of statements for any number of accounts. */
    public List<BookedTrade> book(List<Booking> bookings) {
        Rulebook rulebook = rules.current();
        List<BookedTrade> booked = trades.insert(bookings.stream()
                .map(booking -> new NewTrade(booking.trade(), premium(booking.trade(), rulebook), null))
                .toList());
        LotStore.Draft draft =
                lots.read(accounts(booked.stream().filter(each -> each.trade().effect() == Effect.CLOSE)));
        var blotter = new Blotter(rulebook, draft);
        for (int index = 0; index < booked.size(); index++) {
            blotter.book(booked.get(index), bookings.get(index));
        }
        write(draft, blotter);
        List<AccountId> unchecked =
                accounts(booked.stream().filter(each -> each.trade().arrivesUnchecked()));
        if (!unchecked.isEmpty()) {
            events.publishEvent(new PositionsArrived(unchecked));
        }
        return booked;
    }

    /** Undoes trades, newest first, each by an opposite one of that trading day. It works after they have settled. */
    public List<BookedTrade> reverse(Collection<Long> tradeIds, LocalDate tradingDay, LocalDate valueDate) {
        List<BookedTrade> originals = trades.newestFirst(tradeIds);
        if (originals.stream().anyMatch(BookedTrade::isReversal)) {
            throw new IllegalArgumentException("A reversal is undone by booking the trade again");
        }
        List<BookedTrade> reversals = trades.insert(originals.stream()
                .map(original -> new NewTrade(
                        original.trade().reversal("reversal/" + original.id(), tradingDay, valueDate, clock.instant()),
                        original.premium().negated(),
                        original.id()))
                .toList());
        Map<Long, List<Closing>> closed =
                closings.by(tradeIds).stream().collect(Collectors.groupingBy(Closing::tradeId));
        LotStore.Draft draft = lots.read(accounts(originals.stream()));
        var blotter = new Blotter(rules.current(), draft);
        for (int index = 0; index < originals.size(); index++) {
            BookedTrade original = originals.get(index);
            blotter.reverse(reversals.get(index), original, closed.getOrDefault(original.id(), List.of()));
        }
        write(draft, blotter);
        return reversals;
    }

    /**
     * Notes that a trade replaces one that has just been reversed, so that a change of the calendar gives it the same
     * day as the reversal.
     */
    public void noteRebooked(long tradeId) {
        trades.setRebooked(tradeId, clock.instant());
    }

    private static Money premium(Trade trade, Rulebook rulebook) {
        if (trade.series().isFuture() || trade.origin() == Origin.IMPORT) {
            return Money.ZERO;
        }
        Money value = rulebook.product(trade.series().product()).value(trade.price(), trade.quantity());
        return trade.side() == Side.SELL ? value : value.negated();
    }

    private static List<AccountId> accounts(Stream<BookedTrade> trades) {
        return trades.map(booked -> booked.trade().account()).distinct().toList();
    }

    private void write(LotStore.Draft draft, Blotter blotter) {
        draft.write();
        closings.insert(blotter.closings());
        ledger.post(blotter.movements());
        draft.cuts().forEach(events::publishEvent);
    }
}
