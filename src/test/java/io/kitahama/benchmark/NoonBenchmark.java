package io.kitahama.benchmark;

import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.ledger.Audit;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import io.kitahama.platform.Timeline;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.OverdueCrowd;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestSql;
import io.kitahama.testing.TestTrades;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;

/**
 * Closing every position of 100,000 overdue accounts, against bare JDBC transactions on one thread.
 *
 * <p>The time runs from the deadline until the last liquidation has ended, and includes the practice exchange's own
 * work. Meanwhile another customer places an order and cancels it, ten times a second. The baseline is measured before
 * and after. A tenth of the accounts run first, twice, and the first of those runs only warms the JVM up.
 */
public final class NoonBenchmark {
    private static final int ACCOUNTS = Integer.getInteger("accounts", 100_000);
    private static final int BARE_TRANSACTIONS = 4_000;
    private static final Duration BETWEEN_ORDERS = Duration.ofMillis(100);

    private final ApplicationContext broker;
    private final TestSql sql;
    private final Latencies others = new Latencies();
    private volatile boolean over;

    private NoonBenchmark(ApplicationContext broker) {
        this.broker = broker;
        this.sql = new TestSql(broker);
    }

    public static void main(String[] arguments) throws SQLException {
        if (System.getenv("KITAHAMA_TEST_DB_URL") == null) {
            throw new IllegalStateException("This benchmark needs a database server. Run it with ops/benchmark.");
        }
        System.out.printf(
                "%9s %10s %8s %12s %10s %7s %14s %14s%n",
                "accounts",
                "positions",
                "seconds",
                "positions/s",
                "baseline/s",
                "ratio",
                "others' p50 ms",
                "others' p99 ms");
        measure(ACCOUNTS / 10);
        double tenth = measure(ACCOUNTS / 10);
        double all = measure(ACCOUNTS);
        System.out.printf(Locale.ROOT, "Ten times the accounts take %.1f times as long.%n", all / tenth);
    }

    private static double measure(int accounts) throws SQLException {
        try (var broker = BenchmarkBroker.start("2025-04-01T09:00")) {
            return new NoonBenchmark(broker).run(accounts);
        }
    }

    private double run(int accounts) throws SQLException {
        List<AccountId> crowd = new OverdueCrowd(broker).call(accounts);
        AccountId other = solventCustomer();
        BareTransaction.createTable(sql);
        long positions = sql.number("select count(*) from lot");
        double before = bareRate(crowd);
        CompletableFuture<Void> trading = CompletableFuture.runAsync(() -> keepOrdering(other));
        long start = System.nanoTime();
        broker.getBean(Timeline.class).advanceTo(BrokerTest.tokyo(OverdueCrowd.NOON));
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        over = true;
        trading.join();
        double baseline = (before + bareRate(crowd)) / 2;
        check(accounts);
        double rate = (double) positions / seconds;
        System.out.printf(
                Locale.ROOT,
                "%,9d %,10d %8.1f %12.0f %10.0f %7.2f %14.0f %14.0f%n",
                accounts,
                positions,
                seconds,
                rate,
                baseline,
                rate / baseline,
                others.millisAt(50),
                others.millisAt(99));
        return seconds;
    }

    private AccountId solventCustomer() {
        AccountId account = broker.getBean(Customers.class)
                .register(Registration.generated(Profile.generated(1), Money.of(10_000_000)));
        broker.getBean(Accounts.class).open(List.of(account), AccountKind.FULL);
        return new TestTrades(broker).fund(account, 10_000_000);
    }

    private void keepOrdering(AccountId account) {
        Orders orders = broker.getBean(Orders.class);
        while (!over) {
            long start = System.nanoTime();
            OrderView order = orders.place(account, TestOrders.limit(Effect.OPEN, 1, OverdueCrowd.MINI, "27000"));
            others.addSince(start);
            orders.cancel(account, order.id());
            LockSupport.parkNanos(BETWEEN_ORDERS.toNanos());
        }
    }

    private double bareRate(List<AccountId> accounts) throws SQLException {
        try (Connection connection = broker.getBean(DataSource.class).getConnection()) {
            connection.setAutoCommit(false);
            long start = System.nanoTime();
            for (int number = 0; number < BARE_TRANSACTIONS; number++) {
                BareTransaction.run(connection, accounts.get(number % accounts.size()), number);
            }
            return BARE_TRANSACTIONS * 1e9 / (double) (System.nanoTime() - start);
        }
    }

    private void check(int accounts) {
        long done = sql.number("select count(*) from liquidation where status = 'DONE'");
        long left = sql.number("select count(*) from lot");
        Audit.Report audit = broker.getBean(Audit.class).run();
        if (done != accounts || left != 0 || !audit.ok()) {
            throw new IllegalStateException(
                    done + " liquidations ended, " + left + " lots are left, " + audit.breaks());
        }
    }
}
