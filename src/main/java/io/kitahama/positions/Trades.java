package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Side;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Sql;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
public class Trades {

    private static final String INSERT_TRADE = """
            insert into trade (account_id, series, side, effect, quantity, price, premium, fee, origin, trading_day,
                               value_date, executed_at, reference, reverses)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";

    private static final String INSERT_CLOSING = "insert into lot_closing (" + Lot.COLUMNS
            + ", trade_id, closed_on, gain, cash) values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";

    private record NewTrade(
            Trade trade, Money premium, @Nullable Long reverses) {}

    private final Sql sql;
    private final Ledger ledger;
    private final LotStore lots;
    private final TradeHistory history;
    private final RulesInForce rules;
    private final Clock clock;
    private final ApplicationEventPublisher events;

    Trades(
            Sql sql,
            Ledger ledger,
            LotStore lots,
            TradeHistory history,
            RulesInForce rules,
            Clock clock,
            ApplicationEventPublisher events) {
        this.sql = sql;
        this.ledger = ledger;
        this.lots = lots;
        this.history = history;
        this.rules = rules;
        this.clock = clock;
        this.events = events;
    }

    public BookedTrade book(Trade trade) {
        return book(Booking.of(trade));
    }

    public BookedTrade book(Booking booking) {
        return book(List.of(booking)).get(0);
    }

    /** Books in the given order, in a fixed number of statements for any number of accounts. */
    public List<BookedTrade> book(List<Booking> bookings) {
        Rulebook rulebook = rules.current();
        List<BookedTrade> booked = insert(bookings.stream()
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
        List<BookedTrade> originals = history.newestFirst(tradeIds);
        if (originals.stream().anyMatch(BookedTrade::isReversal)) {
            throw new IllegalArgumentException("A reversal is undone by booking the trade again");
        }
        List<BookedTrade> reversals = insert(originals.stream()
                .map(original -> new NewTrade(
                        original.trade().reversal("reversal/" + original.id(), tradingDay, valueDate, clock.instant()),
                        original.premium().negated(),
                        original.id()))
                .toList());
        Map<Long, List<Closing>> closings =
                history.closingsOf(tradeIds).stream().collect(Collectors.groupingBy(Closing::tradeId));
        LotStore.Draft draft = lots.read(accounts(originals.stream()));
        var blotter = new Blotter(rules.current(), draft);
        for (int index = 0; index < originals.size(); index++) {
            BookedTrade original = originals.get(index);
            blotter.reverse(reversals.get(index), original, closings.getOrDefault(original.id(), List.of()));
        }
        write(draft, blotter);
        return reversals;
    }

    /** Notes that a trade stands in for one that has just been reversed, so that the two never part in a change of the calendar. */
    public void noteRebooked(long tradeId) {
        sql.update("update trade set rebooked_at = ? where id = ?", clock.instant(), tradeId);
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

    private List<BookedTrade> insert(List<NewTrade> trades) {
        List<Long> ids = sql.insertAll(INSERT_TRADE, trades, Trades::columns);
        return IntStream.range(0, trades.size())
                .mapToObj(index -> {
                    NewTrade row = trades.get(index);
                    return new BookedTrade(ids.get(index), row.trade(), row.premium(), row.reverses());
                })
                .toList();
    }

    private void write(LotStore.Draft draft, Blotter blotter) {
        draft.write();
        sql.batch(INSERT_CLOSING, blotter.closings(), Trades::columns);
        ledger.post(blotter.movements());
        draft.cuts().forEach(events::publishEvent);
    }

    private static List<@Nullable Object> columns(NewTrade row) {
        Trade trade = row.trade();
        return Sql.values(
                trade.account(),
                trade.series(),
                trade.side(),
                trade.effect(),
                trade.quantity(),
                trade.price(),
                row.premium(),
                trade.fee(),
                trade.origin(),
                trade.tradingDay(),
                trade.valueDate(),
                trade.executedAt(),
                trade.reference(),
                row.reverses());
    }

    private static List<@Nullable Object> columns(Closing closing) {
        List<@Nullable Object> columns = new ArrayList<>(LotStore.columns(closing.part()));
        columns.addAll(Sql.values(closing.tradeId(), closing.closedOn(), closing.gain(), closing.cash()));
        return columns;
    }
}
