package io.kitahama.testing;

import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.calls.NightlyCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Batches;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.MarginBasis;
import io.kitahama.platform.Timeline;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Trades;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;

/**
 * Generated customers with three positions each, whom the mark of 1 April 2025 calls. Their calls fall due at noon on
 * the 2nd. Each is long minis and short a put. A third are also short a call, a third own a put, and a third are long
 * micros. One in ten holds a calendar spread in the place of the last.
 */
public record OverdueCrowd(ApplicationContext context) {
    public static final String NOON = "2025-04-02T12:00";
    public static final String MINI = "NK225MF:2025-06";
    public static final int POSITIONS_EACH = 3;

    private static final int AT_ONCE = 2_000;
    private static final int STRIKES = 8;

    /** Above those of a test's other customers. */
    private static final long FIRST_PROFILE = 1_000_000;

    /** The clock must stand in the morning of 1 April. It is left a second before noon. */
    public List<AccountId> call(int accounts) {
        var market = new TestMarket(context);
        market.mark(market.load(prices(market, "2025-03-31", "30000")));
        List<AccountId> all = new ArrayList<>();
        for (List<Integer> numbers :
                Batches.of(IntStream.range(0, accounts).boxed().toList(), AT_ONCE)) {
            all.addAll(context.getBean(Transactions.class).get(() -> open(numbers)));
        }
        context.getBean(Timeline.class).advanceTo(BrokerTest.tokyo("2025-04-01T16:30"));
        DailyMargins margins = context.getBean(DailyMargins.class);
        MarginBasis basis = margins.begin(market.mark(market.load(prices(market, "2025-04-01", "28000"))));
        for (AccountRange range : context.getBean(Balances.class).ranges(AT_ONCE)) {
            context.getBean(Transactions.class)
                    .run(() -> context.getBean(NightlyCalls.class).raise(basis, range, margins.record(basis, range)));
        }
        context.getBean(Timeline.class).advanceTo(BrokerTest.tokyo(NOON).minusSeconds(1));
        return all;
    }

    private static TestPrices prices(TestMarket market, String day, String level) {
        TestPrices prices = market.prices(day).level("NK225", level);
        for (int strike = 0; strike < STRIKES; strike++) {
            prices.alsoList(Stream.of(shortPut(strike), longPut(strike), shortCall(strike))
                    .map(Series::parse)
                    .toList());
        }
        return prices;
    }

    private List<AccountId> open(List<Integer> numbers) {
        List<AccountId> accounts = context.getBean(Customers.class)
                .registerAll(numbers.stream()
                        .map(number -> Registration.generated(Profile.generated(FIRST_PROFILE + number), Money.ZERO))
                        .toList());
        context.getBean(Accounts.class).open(accounts, AccountKind.FULL);
        List<Movement> cash = new ArrayList<>();
        List<Booking> bookings = new ArrayList<>();
        for (int place = 0; place < accounts.size(); place++) {
            AccountId account = accounts.get(place);
            int number = numbers.get(place);
            Money stake = Money.of(500_000 + 1_000L * (number * 37L % 101));
            cash.add(Movement.of(
                    account,
                    MovementKind.OPENING_BALANCE,
                    Book.BANK,
                    Book.MARGIN,
                    stake,
                    LocalDate.parse("2025-04-01"),
                    "opening"));
            bookings.addAll(positions(account, number));
        }
        context.getBean(Ledger.class).post(cash);
        context.getBean(Trades.class).book(bookings);
        return accounts;
    }

    private List<Booking> positions(AccountId account, int number) {
        int strike = number % STRIKES;
        Booking third = switch (number % 10 == 9 ? -1 : number % 3) {
            case 0 -> opening(account, -1, shortCall(strike), "100");
            case 1 -> opening(account, 1, longPut(strike), "50");
            case 2 -> opening(account, 5, "NK225MCF:2025-06", "30000");
            default -> opening(account, -2, "NK225MF:2025-09", "30000");
        };
        return List.of(
                opening(account, 2 + number % 4, MINI, "30000"), opening(account, -1, shortPut(strike), "200"), third);
    }

    private Booking opening(AccountId account, long quantity, String series, String price) {
        return Booking.of(new TestTrades(context).trade(account, Effect.OPEN, quantity, series, price));
    }

    private static String shortPut(int strike) {
        return "NK225OP:2025-05:P:" + (27_000 + 250 * strike);
    }

    private static String longPut(int strike) {
        return "NK225OP:2025-05:P:" + (24_500 + 250 * strike);
    }

    private static String shortCall(int strike) {
        return "NK225OP:2025-05:C:" + (31_000 + 250 * strike);
    }
}
