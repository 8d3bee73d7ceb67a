package io.kitahama.benchmark;

import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshot;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import io.kitahama.positions.Trades;
import io.kitahama.risk.Multipliers;
import io.kitahama.risk.Portfolio;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.springframework.context.ApplicationContext;

/**
 * Generated customers in the database, with 1 to 9 lots each and 5 on average, on the eve of a crash.
 *
 * <p>A tenth are short of margin at the crash's prices. A tenth traded the day before and so settle; a tenth trade on
 * the day and so get a confirmation. Those trades are booked by the real service. Older lots are written directly,
 * without the trades that opened them.
 */
final class StoredBook {

    private static final int AT_ONCE = 4_500;
    private static final int MOST_LOTS = 9;
    private static final LocalDate LONG_AGO = LocalDate.parse("2025-03-25");
    private static final LocalDate FARTHEST_EXPIRY = LocalDate.parse("2025-09-30");

    private record Held(AccountId account, int number, Series series, PositionSide side, long quantity) {}

    private final ApplicationContext context;
    private final Rulebook rulebook;
    private final Snapshot eve;
    private final Snapshot crash;
    private final List<Series> futures;
    private final List<Series> options;
    private final SplittableRandom random = new SplittableRandom(6);

    StoredBook(ApplicationContext context, Snapshot eve, Snapshot crash) {
        this.context = context;
        this.rulebook = context.getBean(RulesInForce.class).current();
        this.eve = eve;
        this.crash = crash;
        List<Series> traded = eve.series().stream().filter(this::isTraded).toList();
        this.futures = traded.stream().filter(Series::isFuture).toList();
        this.options = traded.stream().filter(Series::isOption).toList();
    }

    private boolean isTraded(Series series) {
        return rulebook.product(series).underlying().equals("NK225")
                && rulebook.isOffered(series, crash.day())
                && crash.risk().canPrice(series)
                && rulebook.expiry(series).sqDay().isBefore(FARTHEST_EXPIRY);
    }

    void write(int accounts) {
        for (int from = 0; from < accounts; from += AT_ONCE) {
            List<Registration> registrations = IntStream.range(from, Math.min(accounts, from + AT_ONCE))
                    .mapToObj(number -> Registration.generated(Profile.generated(number), Money.ZERO))
                    .toList();
            context.getBean(Transactions.class).run(() -> write(registrations));
        }
    }

    private void write(List<Registration> registrations) {
        List<AccountId> accounts = context.getBean(Customers.class).registerAll(registrations);
        context.getBean(Accounts.class).open(accounts, AccountKind.FULL);
        List<Held> old = new ArrayList<>();
        List<Booking> recent = new ArrayList<>();
        List<Movement> cash = new ArrayList<>();
        for (int index = 0; index < accounts.size(); index++) {
            List<Held> lots = lots(accounts.get(index), 1 + index % MOST_LOTS, index % 10 == 0);
            cash.add(funding(lots, index % 10 == 0));
            if (index % 10 == 1 || index % 10 == 2) {
                recent.add(booking(lots.remove(0), index % 10 == 1 ? eve.day() : crash.day()));
            }
            old.addAll(lots);
        }
        context.getBean(Ledger.class).post(cash);
        insert(old);
        context.getBean(Trades.class).book(recent);
    }

    /** Two in five lots are futures. An account that is to be called has bought futures and sold options. */
    private List<Held> lots(AccountId account, int count, boolean called) {
        List<Held> lots = new ArrayList<>();
        for (int number = 0; number < count; number++) {
            List<Series> choice = random.nextInt(5) < 2 ? futures : options;
            boolean sells = called ? choice.equals(options) : random.nextBoolean();
            PositionSide side = sells ? PositionSide.SHORT : PositionSide.LONG;
            lots.add(new Held(account, number, choice.get(random.nextInt(choice.size())), side, 1 + random.nextInt(3)));
        }
        return lots;
    }

    private Movement funding(List<Held> lots, boolean called) {
        Portfolio portfolio = Portfolio.EMPTY;
        Money gain = Money.ZERO;
        Money premiums = Money.ZERO;
        for (Held lot : lots) {
            Product product = rulebook.product(lot.series());
            long contracts = lot.side().signed(lot.quantity());
            portfolio = portfolio.plus(lot.series(), contracts);
            if (lot.series().isFuture()) {
                gain = gain.plus(
                        product.value(crash.prices().priceOf(lot.series()).minus(price(lot)), contracts));
            } else {
                premiums = premiums.plus(product.value(price(lot), lot.quantity()));
            }
        }
        Money needed =
                crash.risk().assess(portfolio).requirement(Multipliers.ONE).minus(gain);
        Money amount = called
                ? needed.share(9, 10).atLeastZero()
                : needed.atLeastZero().times(2).plus(premiums.times(2)).plus(Money.of(1_000_000));
        AccountId account = lots.get(0).account();
        return Movement.of(account, MovementKind.OPENING_BALANCE, Book.BANK, Book.MARGIN, amount, LONG_AGO, "opening");
    }

    private Price price(Held lot) {
        return eve.prices().priceOf(lot.series());
    }

    private Booking booking(Held lot, LocalDate day) {
        Product product = rulebook.product(lot.series());
        return Booking.of(new Trade(
                lot.account(),
                lot.series(),
                lot.side().openedBy(),
                Effect.OPEN,
                lot.quantity(),
                price(lot),
                product.fee(day, lot.quantity(), product.value(price(lot), lot.quantity())),
                Origin.BLOCK,
                day,
                rulebook.settlementDay(day),
                rulebook.dayOpen(day),
                "recent"));
    }

    /** Their ids are negative, so that none is a trade's. */
    private void insert(List<Held> lots) {
        var opened = rulebook.dayOpen(LONG_AGO);
        context.getBean(Bulk.class)
                .batch(
                        """
                insert into lot (account_id, id, series, side, quantity, price, opening_fee, trading_day, opened_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                        lots,
                        lot -> Bulk.values(
                                lot.account(),
                                -(lot.account().value() * MOST_LOTS + lot.number()),
                                lot.series(),
                                lot.side(),
                                lot.quantity(),
                                price(lot),
                                0,
                                LONG_AGO,
                                opened));
    }
}
