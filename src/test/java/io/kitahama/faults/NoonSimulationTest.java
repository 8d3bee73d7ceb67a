package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.calls.CallsFixture;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.margin.Margins;
import io.kitahama.market.Quotes;
import io.kitahama.matching.MakerQuote;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Timeline;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Position;
import io.kitahama.positions.Positions;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.TickTable;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A seeded noon of hedged accounts, obstructive customers, markets that come and go, and a {@link SlowVenue}. Prices
 * stand still, so that margin changes only by what liquidation does. {@code -Dnoon.seeds=200} makes it a long one.
 */
class NoonSimulationTest extends CallsFixture {
    private static final int ACCOUNTS = 10;
    private static final int SPELLS = 4;
    private static final Instant NOON = tokyo("2025-04-02T12:00");
    private static final List<Series> SERIES = Stream.of(
                    MINI,
                    "NK225MF:2025-09",
                    "NK225F:2025-06",
                    "NK225OP:2025-05:P:29000",
                    "NK225OP:2025-05:P:28000",
                    "NK225OP:2025-05:C:30000",
                    "NK225OP:2025-05:C:31000")
            .map(Series::parse)
            .toList();

    private final List<AccountId> accounts = new ArrayList<>();
    private final Map<Series, Price> prices = new HashMap<>();
    private Mishaps mishaps;
    private SlowVenue venue;

    @Test
    void liquidationEndsAndNeverMakesThingsWorse() {
        Map<String, Long> happened = new TreeMap<>();
        for (long seed = 0; seed < Long.getLong("noon.seeds", 3); seed++) {
            try {
                play(seed);
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError("Seed " + seed + " fails: " + failure, failure);
            }
            mishaps.counts().forEach((event, times) -> happened.merge(event, times, Long::sum));
        }
        System.out.println("At noon: " + happened);
        assertThat(Stream.of(
                        "cancels lost",
                        "cancels refused",
                        "orders lost",
                        "orders rejected",
                        "customers refused",
                        "hedges kept",
                        "slices",
                        "absurd quotes"))
                .allMatch(event -> happened.getOrDefault(event, 0L) > 0);
    }

    private void play(long seed) {
        prepare(seed);
        for (int spell = 0; spell < SPELLS; spell++) {
            Instant start = clock.instant();
            Map<AccountId, Money> before = maintenance();
            Set<Series> empty =
                    SERIES.stream().filter(series -> mishaps.chance(35)).collect(Collectors.toSet());
            SERIES.forEach(series -> quote(series, empty.contains(series)));
            pass(Duration.ofSeconds(60), false);
            pass(Duration.ofSeconds(150), true);
            Map<AccountId, Money> left = maintenance();
            // A customer's order whose cancel was lost can fill, and may take a hedge with it.
            String ownFills =
                    "select account_id from broker_order where origin = 'CUSTOMER' and filled > 0 and ended_at >= ?";
            sql.list(ownFills, row -> row.account("account_id"), start).forEach(left::remove);
            left.forEach((account, after) -> assertThat(after)
                    .as(() -> "the maintenance of " + account + " with " + lots(account) + ", after\n" + fills(account))
                    .isLessThanOrEqualTo(before.get(account)));
            mishaps.count(
                    "hedges kept",
                    accounts.stream()
                            .filter(account -> lots(account).stream().anyMatch(lot -> !empty.contains(lot.series())))
                            .count());
        }
        SERIES.forEach(series -> quote(series, false));
        pass(Duration.ofMinutes(4), true);

        assertThat(context.getBean(Liquidations.class).countRunning()).isZero();
        assertThat(context.getBean(Positions.class).lots(accounts)).isEmpty();
        forcedOrdersKeptWithinTheWidestCollar();
        eachPositionPaidOneFee();
        theBooksAreInOrder();
        mishaps.count("slices", sql.number("select sum(slices) from liquidation"));
    }

    private void prepare(long seed) {
        startWithEmptyBooks();
        markYesterday();
        mishaps = new Mishaps(context, seed);
        accounts.clear();
        Stream.generate(this::hedger).limit(ACCOUNTS).forEach(accounts::add);
        night("2025-04-01", 29_000);
        SERIES.forEach(series -> prices.put(
                series, context.getBean(Quotes.class).currentPrice(series).orElseThrow()));
        advanceTo("2025-04-02T11:59:59");
        accounts.removeIf(account -> calls.open(account).isEmpty());
        accounts.forEach(this::obstruct);
        venue = new SlowVenue(context, mishaps);
    }

    /** Lots are opened at prices that lose money, so that nearly every account is called. */
    private AccountId hedger() {
        AccountId account = people().customer(0);
        long size = mishaps.dice.nextLong(1, 12);
        if (mishaps.chance(60)) {
            boolean large = mishaps.chance(30);
            trades.open(account, large ? 1 + size / 4 : size, large ? "NK225F:2025-06" : MINI, "30000");
            trades.open(
                    account,
                    large ? -10 * (1 + size / 4) : -size,
                    mishaps.chance(80) ? "NK225MF:2025-09" : MINI,
                    "28000");
        }
        for (int legs = mishaps.dice.nextInt(1, 4); legs > 0; legs--) {
            Series series = mishaps.oneOf(SERIES);
            boolean buys = mishaps.chance(50);
            String price = series.isOption() ? "5" : "29000";
            trades.open(account, (buys ? 1 : -1) * mishaps.dice.nextLong(1, 5), series.toString(), price);
        }
        return account;
    }

    /** A closing order that will not fill, for all of one position. */
    private void obstruct(AccountId account) {
        List<Position> held = context.getBean(Positions.class).of(account).stream()
                .filter(position -> position.closable() > 0)
                .toList();
        if (held.isEmpty()) {
            return;
        }
        Position position = mishaps.oneOf(held);
        Side side = position.side().closedBy();
        Price far = ticks(position.series()).step(prices.get(position.series()), side == Side.BUY ? -3 : 3);
        try {
            context.getBean(Orders.class)
                    .place(
                            account,
                            OrderTicket.close(position.series(), side, position.closable(), OrderTerms.limit(far)));
            assertThat(clock.instant())
                    .as("the time of an order that was taken")
                    .isBefore(NOON);
        } catch (Refusal refusal) {
            mishaps.count("customers refused");
        }
    }

    /** An empty market may still show one side, far outside any collar. */
    private void quote(Series series, boolean empty) {
        Price price = prices.get(series);
        MakerQuote quote = empty ? MakerQuote.NONE : new MakerQuote(price, price, price, 100_000);
        if (empty && series.isOption() && mishaps.chance(50)) {
            mishaps.count("absurd quotes");
            quote = new MakerQuote(null, ticks(series).nearest(price.plus(price).plus(Price.of(200))), null, 100_000);
        }
        context.getBean(PracticeExchange.class).quote(series, quote);
    }

    private void pass(Duration time, boolean calm) {
        venue.calm(calm);
        Instant end = clock.instant().plus(time);
        while (clock.instant().isBefore(end) || (calm && !venue.isIdle())) {
            context.getBean(Timeline.class).advanceTo(clock.instant().plusSeconds(venue.isIdle() ? 5 : 1));
            venue.takeTurn();
            mishaps.mend();
            if (!calm && mishaps.chance(30)) {
                obstruct(mishaps.oneOf(accounts));
            }
        }
    }

    private void forcedOrdersKeptWithinTheWidestCollar() {
        var forced = new OrderLists.Filter(null, null, null, OrderOrigin.FORCED, false);
        for (OrderView order : context.getBean(OrderLists.class)
                .list(forced, new Paging(null, Paging.LARGEST_SIZE, true))
                .items()) {
            double fair = prices.get(order.series()).value().doubleValue();
            double tick = fair <= 100 ? 1 : 5;
            double widest = order.series().isFuture() ? 0.02 * fair : Math.max(30 * tick, 0.5 * fair);
            assertThat(Math.abs(order.price().value().doubleValue() - fair))
                    .as("%s", order)
                    .isLessThanOrEqualTo(widest);
        }
    }

    /** ¥275 for a large future and ¥38 for a mini; 0.198% of an option's premium, and at least ¥198. */
    private void eachPositionPaidOneFee() {
        record Paid(Series series, long contracts, BigDecimal points, long fee) {}
        String query = """
                select execution.series, sum(execution.quantity) as contracts, sum(execution.quantity * execution.price) as points,
                       sum(fee) as fees
                from execution join broker_order on broker_order.id = order_id where origin = 'FORCED'
                group by execution.account_id, execution.series, execution.side""";
        for (Paid paid : sql.list(
                query,
                row -> new Paid(
                        row.series("series"), row.number("contracts"), row.decimal("points"), row.number("fees")))) {
            double once = switch (paid.series().product()) {
                case "NK225F" -> 275.0 * (double) paid.contracts();
                case "NK225MF" -> 38.0 * (double) paid.contracts();
                default -> Math.max(198, 1.98 * paid.points().doubleValue());
            };
            assertThat((double) paid.fee()).as("%s", paid).isLessThanOrEqualTo(once + 1e-6);
        }
    }

    private Map<AccountId, Money> maintenance() {
        return accounts.stream()
                .collect(Collectors.toMap(
                        account -> account,
                        account -> context.getBean(Margins.class)
                                .buyingPower(account)
                                .maintenance()));
    }

    private String fills(AccountId account) {
        String query =
                "select origin, side, filled, series, price, ended_at from broker_order where account_id = ? and filled > 0";
        return String.join("\n", sql.list(query, Row::describe, account));
    }

    private List<Lot> lots(AccountId account) {
        return context.getBean(Positions.class).lots(account);
    }

    private TickTable ticks(Series series) {
        return Rulebook.yen().product(series).ticks(LocalDate.parse("2025-04-02"));
    }
}
