package io.kitahama.benchmark;

import io.kitahama.KitahamaApplication;
import io.kitahama.access.Actor;
import io.kitahama.access.ApiTokens;
import io.kitahama.access.Scope;
import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.Audit;
import io.kitahama.platform.Transactions;
import io.kitahama.testing.TestMarket;
import io.kitahama.testing.TestSql;
import io.kitahama.testing.TestTrades;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;

/**
 * A live server over HTTP with 64 clients, against a route that runs only the bare transaction.
 *
 * <p>Each client sends its next request when it has an answer. Orders rest at the practice exchange until they are
 * cancelled. The overload sends orders at twice the rate that was reached, whether or not they are answered.
 *
 * <p>Clients, server and MySQL share the machine. Each case alternates with the bare route, which checks the same
 * token, in three spells of 3 seconds over 4,000 accounts.
 */
public final class RushBenchmark {
    private static final int CLIENTS = 64;
    private static final int CLIENTS_IN_OVERLOAD = 300;
    private static final int ACCOUNTS = 4_000;
    private static final Duration SPELL = Duration.ofSeconds(3);
    private static final int SPELLS = Integer.getInteger("spells", 3);
    private static final int WARM_UPS = Integer.getInteger("warmUps", 28);
    private static final String MINI = "NK225MF:2025-06";
    private static final List<String> HELD = List.of(MINI, "NK225MF:2025-09", "NK225MCF:2025-06");
    private static final String ORDER = """
            {"series": "%s", "side": "BUY", "effect": "OPEN", "quantity": 1, "type": "LIMIT", "price": 29500}""".formatted(MINI);
    private static final Pattern ID = Pattern.compile("\"id\":(\\d+)");

    private record Placed(String token, String id) {}

    /** The requests of one kind, and how long they were sent for. */
    private static final class Result {
        private final Latencies latencies = new Latencies();
        private long nanos;

        double rate() {
            return latencies.count() * 1e9 / (double) nanos;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT, "%8.0f %7.0f %7.0f", rate(), latencies.millisAt(50), latencies.millisAt(99));
        }
    }

    private final ApplicationContext broker;
    private final PlainHttp http;
    private final List<String> tokens = new ArrayList<>();
    private final AtomicInteger turn = new AtomicInteger();
    private final Queue<Placed> working = new ConcurrentLinkedQueue<>();
    private final AtomicLong acknowledged = new AtomicLong();

    private RushBenchmark(ApplicationContext broker) {
        this.broker = broker;
        this.http = new PlainHttp(Integer.parseInt(broker.getEnvironment().getRequiredProperty("local.server.port")));
    }

    public static void main(String[] arguments) {
        System.setProperty("http.maxConnections", Integer.toString(CLIENTS_IN_OVERLOAD));
        System.setProperty("sun.net.http.retryPost", "false");
        try (var broker = BenchmarkBroker.start(
                new SpringApplicationBuilder(KitahamaApplication.class),
                "--kitahama.purpose=LIVE",
                "--kitahama.background=true",
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--" + RushServer.SWITCH + "=true")) {
            new RushBenchmark(broker).run();
        }
    }

    private void run() {
        setUp();
        for (int round = 0; round < WARM_UPS; round++) {
            load(round % 4 == 0 ? this::bare : this::readPlaceAndCancel);
        }
        System.out.printf(
                "%-38s %9s %7s %7s %8s %7s %7s %6s%n",
                "case", "a second", "p50 ms", "p99 ms", "bare/s", "p50 ms", "p99 ms", "ratio");
        compare("read buying power", this::read);
        Result placing = compare("place an order", this::place);
        compare("cancel an order", this::cancel);
        cancelAll();
        compare("read, place and cancel, as one", this::readPlaceAndCancel);
        overload(2 * placing.rate());
        compare("place an order, after the overload", this::place);
        check();
    }

    /** Each account has three lots in three series. */
    private void setUp() {
        new TestMarket(broker).mark("2025-03-31", 30_000);
        var trades = new TestTrades(broker);
        List<AccountId> funded = broker.getBean(Transactions.class).get(() -> {
            List<AccountId> accounts = broker.getBean(Customers.class)
                    .registerAll(IntStream.range(0, ACCOUNTS)
                            .mapToObj(
                                    number -> Registration.generated(Profile.generated(number), Money.of(100_000_000)))
                            .toList());
            broker.getBean(Accounts.class).open(accounts, AccountKind.FULL);
            for (AccountId account : accounts) {
                trades.fund(account, 100_000_000);
                HELD.forEach(series -> trades.open(account, 2, series, "30000"));
            }
            return accounts;
        });
        // Tokens are entities, and each statement of a transaction checks all the entities that it holds.
        for (AccountId account : funded) {
            tokens.add(broker.getBean(ApiTokens.class).issue(new Actor.Customer(account), "Benchmark", Scope.TRADE));
        }
        BareTransaction.createTable(new TestSql(broker));
    }

    private boolean bare() {
        return served(http.send("POST", "/bare", nextToken(), "{}"));
    }

    private boolean read() {
        return served(http.send("GET", "/buying-power", nextToken(), ""));
    }

    private boolean place() {
        return served(sendOrder());
    }

    private PlainHttp.Reply sendOrder() {
        String token = nextToken();
        PlainHttp.Reply reply = http.send("POST", "/orders", token, ORDER);
        if (reply.status() == 201) {
            acknowledged.incrementAndGet();
            working.add(new Placed(
                    token,
                    ID.matcher(reply.body()).results().findFirst().orElseThrow().group(1)));
        }
        return reply;
    }

    /** False once there is nothing left to cancel. */
    private boolean cancel() {
        Placed order = working.poll();
        return order != null && served(http.send("DELETE", "/orders/" + order.id(), order.token(), ""));
    }

    private void cancelAll() {
        while (!working.isEmpty()) {
            load(this::cancel);
        }
    }

    private boolean readPlaceAndCancel() {
        return read() && place() && cancel();
    }

    private static boolean served(PlainHttp.Reply reply) {
        if (reply.status() >= 300) {
            throw new IllegalStateException(reply.toString());
        }
        return true;
    }

    private String nextToken() {
        return tokens.get(turn.incrementAndGet() % ACCOUNTS);
    }

    /** In alternating spells with the bare route, so that both meet the same machine. */
    private Result compare(String name, BooleanSupplier request) {
        var measured = new Result();
        var bare = new Result();
        for (int spell = 0; spell < SPELLS; spell++) {
            load(request, measured);
            load(this::bare, bare);
        }
        System.out.printf(Locale.ROOT, "%-39s %s %s %6.2f%n", name, measured, bare, measured.rate() / bare.rate());
        return measured;
    }

    private void load(BooleanSupplier request) {
        load(request, new Result());
    }

    private void load(BooleanSupplier request, Result result) {
        long start = System.nanoTime();
        inThreads(CLIENTS, () -> {
            for (long sent = System.nanoTime();
                    sent - start < SPELL.toNanos() && request.getAsBoolean();
                    sent = System.nanoTime()) {
                result.latencies.addSince(sent);
            }
        });
        result.nanos += System.nanoTime() - start;
    }

    private void overload(double perSecond) {
        var served = new Result();
        var refused = new Result();
        var sent = new AtomicLong();
        long start = System.nanoTime();
        inThreads(CLIENTS_IN_OVERLOAD, () -> {
            while (System.nanoTime() - start < SPELLS * SPELL.toNanos()) {
                LockSupport.parkNanos(
                        start + (long) ((double) sent.incrementAndGet() * 1e9 / perSecond) - System.nanoTime());
                long asked = System.nanoTime();
                PlainHttp.Reply reply = sendOrder();
                if (reply.status() == 503 && reply.retryAfter() != null) {
                    refused.latencies.addSince(asked);
                } else if (served(reply)) {
                    served.latencies.addSince(asked);
                }
            }
        });
        served.nanos = System.nanoTime() - start;
        refused.nanos = served.nanos;
        System.out.printf("%-39s %s%n", "at twice the rate of placing: placed", served);
        System.out.printf("%-39s %s%n", "at twice the rate of placing: 503", refused);
    }

    private void check() {
        long stored = new TestSql(broker).number("select count(*) from broker_order");
        Audit.Report audit = broker.getBean(Audit.class).run();
        if (stored != acknowledged.get() || !audit.ok()) {
            throw new IllegalStateException(
                    acknowledged + " orders were acknowledged, and " + stored + " stored. " + audit.breaks());
        }
        System.out.printf(
                Locale.ROOT, "All %,d acknowledged orders are stored, and no other. The audit is clean.%n", stored);
    }

    private static void inThreads(int count, Runnable client) {
        List<CompletableFuture<Void>> clients = Stream.generate(
                        () -> CompletableFuture.runAsync(client, task -> new Thread(task).start()))
                .limit(count)
                .toList();
        clients.forEach(CompletableFuture::join);
    }
}
