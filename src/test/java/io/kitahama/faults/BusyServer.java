package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.testing.Api;
import io.kitahama.testing.SandboxClient;
import io.kitahama.testing.TestPrices;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import tools.jackson.databind.JsonNode;

/** A real {@code serve --sandbox} process, and customers who send it orders and transfers as fast as it answers. */
final class BusyServer implements AutoCloseable {

    private static final int CUSTOMERS = 4;
    private static final long MARGIN = 100_000_000;
    private static final String ORDER = "{'series': 'NK225MCF:2025-06', 'side': 'BUY', 'effect': 'OPEN', 'quantity': 1,"
            + " 'type': 'MARKET', 'condition': 'FAK'}";
    private static final String TRANSFER = "{'direction': 'TO_MARGIN', 'amount': 1}";

    private final Path folder;
    private final List<String> settings;
    private final List<Customer> customers = new ArrayList<>();
    private final AtomicLong acknowledged = new AtomicLong();
    private final ExecutorService threads = Executors.newFixedThreadPool(CUSTOMERS);
    private final Api staff;
    private Program server;
    private int port;
    private volatile boolean busy;

    BusyServer(Path folder, List<String> settings) {
        this.folder = folder;
        this.settings = settings;
        try {
            start();
            SandboxClient sandbox = SandboxClient.on(port);
            staff = sandbox.staff();
            var prices = new TestPrices(Rulebook.yen(), LocalDate.parse("2025-03-31"));
            sandbox.upload("scan-parameters", "2025-03-31", ScanFile.write(prices.scanParameters()));
            sandbox.upload(
                    "settlement-prices", "2025-03-31", PriceFile.write(prices.settlementPrices(), Rulebook.yen()));
            while (customers.size() < CUSTOMERS) {
                customers.add(new Customer(sandbox.customer(2 * MARGIN, MARGIN)));
            }
        } catch (RuntimeException | AssertionError failure) {
            close();
            throw failure;
        }
    }

    void start() {
        List<String> options =
                new ArrayList<>(List.of("--clock=2025-04-01T09:00:00+09:00", "--data=" + folder.resolve("embedded")));
        options.addAll(settings);
        server = Program.sandbox(folder, options);
        port = server.port();
    }

    void kill() {
        server.close();
    }

    /** A request by somebody who has a session's cookie and a token, both of which only the database could check. */
    Api.Reply get(String path, String language) {
        return here(staff)
                .with("Cookie", "SESSION=c2Vzc2lvbg==")
                .with("Accept-Language", language)
                .send("GET", path, new byte[0]);
    }

    int probe(String name) {
        return Api.anonymous(port)
                .send("GET", "/actuator/health" + name, new byte[0])
                .status();
    }

    void awaitOutput(String pattern) {
        server.awaitOutput(pattern);
    }

    long acknowledged() {
        return acknowledged.get();
    }

    /** Lets the trouble strike while requests are under way. Each customer stops at their first that fails. */
    void underLoad(Runnable trouble) {
        busy = true;
        long enough = acknowledged() + 60;
        List<CompletableFuture<Void>> running = customers.stream()
                .map(customer -> CompletableFuture.runAsync(customer::keepSending, threads))
                .toList();
        try {
            Program.await(
                    "load", () -> acknowledged() >= enough || running.stream().anyMatch(CompletableFuture::isDone));
            assertThat(running).as(server::output).noneMatch(CompletableFuture::isDone);
            trouble.run();
        } finally {
            busy = false;
            running.forEach(CompletableFuture::join);
        }
    }

    /** Sends the first customer's next request, once. */
    CompletableFuture<Boolean> sendOne() {
        return CompletableFuture.supplyAsync(customers.get(0)::send, threads);
    }

    /** Each customer sends again what had no answer, and then finds everything that they ever sent, once. */
    void everyRequestIsThereOnce() {
        customers.forEach(customer -> Program.await("an answer", customer::send));
        customers.forEach(Customer::check);
        Program.await("the outbox", () -> customers.stream().allMatch(Customer::holdsWhatItOrdered));
        JsonNode audit = here(staff).get("/staff/audit").ok();
        assertThat(audit.get("ok").asBoolean()).as("%s", audit).isTrue();
    }

    private Api here(Api api) {
        return new Api(port, api.headers());
    }

    @Override
    public void close() {
        threads.shutdownNow();
        kill();
    }

    /** Sends one contract and one yen by turns. A request's key is its number. */
    private final class Customer {

        private final Api api;
        private final List<Long> orders = new ArrayList<>();
        private int answered;

        Customer(Api api) {
            this.api = api;
        }

        void keepSending() {
            boolean served = true;
            while (busy && served) {
                served = send();
            }
        }

        /** False if the server has gone, or says to try again. */
        boolean send() {
            boolean order = answered % 2 == 0;
            Api keyed = here(api).with("Idempotency-Key", "request-" + answered);
            Api.Reply reply;
            try {
                reply = order ? keyed.post("/orders", ORDER) : keyed.post("/transfers", TRANSFER);
            } catch (UncheckedIOException gone) {
                return false;
            }
            if (reply.status() == 503) {
                return false;
            }
            assertThat(reply.status()).as(() -> reply.text() + server.output()).isLessThan(300);
            if (order) {
                orders.add(reply.json().get("id").asLong());
            }
            answered++;
            acknowledged.incrementAndGet();
            return true;
        }

        void check() {
            List<Long> stored = new ArrayList<>();
            for (String query = ""; query != null; ) {
                JsonNode page = here(api).get("/orders" + query).ok();
                page.get("items").forEach(order -> stored.add(order.get("id").asLong()));
                query = page.hasNonNull("next") ? "?cursor=" + page.get("next").asString() : null;
            }
            assertThat(stored).containsExactlyInAnyOrderElementsOf(orders);
            assertThat(here(api).get("/buying-power").ok().get("marginCash").asLong())
                    .isEqualTo(MARGIN + answered / 2);
        }

        boolean holdsWhatItOrdered() {
            return here(api).get("/positions").items().stream()
                            .mapToLong(position -> position.get("quantity").asLong())
                            .sum()
                    == orders.size();
        }
    }
}
