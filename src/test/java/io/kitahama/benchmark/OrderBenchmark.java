package io.kitahama.benchmark;

import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.Orders;
import io.kitahama.platform.DatabaseKind;
import io.kitahama.platform.Transactions;
import io.kitahama.testing.TestMarket;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestPrices;
import io.kitahama.testing.TestSql;
import io.kitahama.testing.TestTrades;
import io.kitahama.testing.VenueLink;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;

/**
 * Accepting an order, against a bare JDBC transaction that locks a row and inserts one.
 *
 * <p>One thread, in alternating blocks of each, so that both meet the same disk. Accepting ends with the commit: the
 * venue is down, and the order stays in the outbox. The last case goes on to the practice exchange and books the fill.
 *
 * <p>There are 100 accounts, each with 5 lots, 2 working orders and 100 past orders unless a case says otherwise.
 * 20,000 orders warm the JVM up. HTTP is left out.
 */
public final class OrderBenchmark {

    private static final int ACCOUNTS = 100;
    private static final int BLOCK = 2 * ACCOUNTS;
    private static final int BLOCKS = Integer.getInteger("blocks", 8);
    private static final int WARM_UP_BLOCKS = Integer.getInteger("warmUpBlocks", 100);
    private static final int LOTS = 5;
    private static final int PAST_ORDERS = Integer.getInteger("history", 100);
    private static final String MINI = "NK225MF:2025-06";
    private static final List<String> HELD = List.of(
            MINI, "NK225MF:2025-09", "NK225MOP:2025-05-09:P:29000", "NK225OP:2025-05:C:31000", "NK225MCF:2025-06");

    private static final OrderTicket OPENING = TestOrders.limit(Effect.OPEN, 1, MINI, "29000");
    private static final OrderTicket CLOSING = TestOrders.limit(Effect.CLOSE, -1, MINI, "32000");

    private final ApplicationContext broker;
    private final TestSql sql;
    private final Orders orders;
    private final VenueLink link;
    private final Connection bare;
    private final boolean server;
    private final List<AccountId> accounts = new ArrayList<>();

    private OrderBenchmark(ApplicationContext broker, Connection bare) {
        this.broker = broker;
        this.bare = bare;
        this.sql = new TestSql(broker);
        this.orders = broker.getBean(Orders.class);
        this.link = broker.getBean(VenueLink.class);
        this.server = broker.getBean(DatabaseKind.class) != DatabaseKind.H2;
    }

    public static void main(String[] arguments) throws SQLException {
        try (var broker = BenchmarkBroker.start("2025-04-01T09:00");
                Connection bare = broker.getBean(DataSource.class).getConnection()) {
            bare.setAutoCommit(false);
            System.out.println("Database: " + broker.getBean(DatabaseKind.class));
            new OrderBenchmark(broker, bare).run();
        }
    }

    private void run() {
        setUp();
        for (int block = 0; block < WARM_UP_BLOCKS; block++) {
            time(this::bareTransaction);
            time(block % 4 == 0 ? this::close : this::open);
            clear();
        }
        sql.update("delete from broker_order where status <> 'WORKING'");
        System.out.printf(
                "%-34s %9s %8s %8s %10s %7s %11s%n",
                "case", "orders/s", "p50 ms", "p99 ms", "baseline/s", "ratio", "statements");
        growHistoryTo(PAST_ORDERS);
        measure("open", this::open);
        measure("close", this::close);
        growHistoryTo(10 * PAST_ORDERS);
        measure("open, 10x the history", this::open);

        addLots(9 * LOTS);
        measure("open, 10x the history and lots", this::open);

        link.set(VenueLink.State.CONNECTED);
        for (int block = 0; block < WARM_UP_BLOCKS / 4; block++) {
            time(this::trade);
        }
        measure("market order, to its booked fill", this::trade);
    }

    /** Each account has five lots in five series, and two working orders. */
    private void setUp() {
        var market = new TestMarket(broker);
        TestPrices prices = market.prices("2025-03-31");
        HELD.stream().filter(series -> Series.parse(series).isOption()).forEach(series -> prices.price(series, "500"));
        market.mark(market.load(prices));
        link.set(VenueLink.State.DOWN);
        for (int number = 0; number < ACCOUNTS; number++) {
            var registration = Registration.generated(Profile.generated(number), Money.of(100_000_000));
            accounts.add(broker.getBean(Customers.class).register(registration));
        }
        broker.getBean(Accounts.class).open(accounts, AccountKind.FULL);
        accounts.forEach(account -> new TestTrades(broker).fund(account, 100_000_000));
        addLots(LOTS);
        for (AccountId account : accounts) {
            orders.accept(account, TestOrders.limit(Effect.OPEN, -1, MINI, "31000"));
            orders.accept(account, TestOrders.limit(Effect.OPEN, 1, HELD.get(3), "100"));
        }
        BareTransaction.createTable(sql);
    }

    private void addLots(int each) {
        var trades = new TestTrades(broker);
        for (AccountId account : accounts) {
            broker.getBean(Transactions.class).run(() -> {
                for (int lot = 0; lot < each; lot++) {
                    String series = HELD.get(lot % HELD.size());
                    boolean option = Series.parse(series).isOption();
                    trades.open(account, series.contains(":P:") ? -2 : 2, series, option ? "500" : "30000");
                }
            });
        }
    }

    /** By copies of ended orders. */
    private void growHistoryTo(int ordersPerAccount) {
        time(this::open);
        clear();
        String columns = String.join(", ", sql.list("show columns from broker_order", row -> row.text("field")))
                .replaceFirst("^id, ", "");
        long lacking;
        while ((lacking = (long) ordersPerAccount * ACCOUNTS - sql.number("select count(*) from broker_order")) > 0) {
            sql.update("insert into broker_order (%1$s) select %1$s from broker_order where stage = 'ENDED' limit %2$d"
                    .formatted(columns, lacking));
        }
    }

    private void open(int number) {
        orders.accept(account(number), OPENING);
    }

    private void close(int number) {
        orders.accept(account(number), CLOSING);
    }

    /** The first half of a block buys, and the second half sells out. */
    private void trade(int number) {
        boolean opens = number < ACCOUNTS;
        OrderTicket ticket =
                TestOrders.ticket(opens ? Effect.OPEN : Effect.CLOSE, opens ? 1 : -1, MINI, OrderTerms.market());
        if (orders.place(account(number), ticket).filled() != 1) {
            throw new IllegalStateException("The practice exchange did not fill the order");
        }
    }

    private void bareTransaction(int number) {
        BareTransaction.run(bare, account(number), number);
    }

    private AccountId account(int number) {
        return accounts.get(number % ACCOUNTS);
    }

    /** Ends a block's orders, off the clock, so that every block meets the same accounts. */
    private void clear() {
        sql.update("""
                update broker_order set status = 'CANCELLED', stage = 'ENDED', ending = 'CANCELLED_BY_CUSTOMER',
                    due_at = null, unsent = false
                where status = 'WORKING' and price in (29000, 32000)""");
        sql.update("delete from lot_reservation");
    }

    private void measure(String name, IntConsumer order) {
        List<Long> baseline = new ArrayList<>();
        List<Long> measured = new ArrayList<>();
        long statements = 0;
        for (int block = 0; block < BLOCKS; block++) {
            baseline.addAll(time(this::bareTransaction));
            long before = statementsSent();
            measured.addAll(time(order));
            statements += statementsSent() - before - 1;
            clear();
        }
        Collections.sort(measured);
        System.out.printf(
                Locale.ROOT,
                "%-34s %9.0f %8.2f %8.2f %10.0f %7.2f %11s%n",
                name,
                rate(measured),
                measured.get(measured.size() / 2) / 1e6,
                measured.get(measured.size() * 99 / 100) / 1e6,
                rate(baseline),
                rate(measured) / rate(baseline),
                server ? String.format(Locale.ROOT, "%.1f", (double) statements / measured.size()) : "-");
    }

    /** As the server counts them, commits and settings included. The pool gives one thread the same connection. */
    private long statementsSent() {
        String query = "show session status like 'Questions'";
        return server ? sql.first(query, row -> row.number("Value")).orElseThrow() : 0;
    }

    private static List<Long> time(IntConsumer work) {
        List<Long> nanos = new ArrayList<>(BLOCK);
        for (int number = 0; number < BLOCK; number++) {
            long start = System.nanoTime();
            work.accept(number);
            nanos.add(System.nanoTime() - start);
        }
        return nanos;
    }

    private static double rate(List<Long> nanos) {
        return nanos.size() * 1e9 / nanos.stream().mapToLong(Long::longValue).sum();
    }
}
