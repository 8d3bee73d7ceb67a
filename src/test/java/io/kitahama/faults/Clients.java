package io.kitahama.faults;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.testing.People;
import io.kitahama.testing.TestSql;
import jakarta.servlet.Filter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.http.HttpMethod;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;
import tools.jackson.databind.JsonNode;

/** The simulation's customers. They use the API alone, and send a request again under its key if it fails. */
final class Clients {

    private static final int ACTIVE = 6;

    private record Client(AccountId account, Caller api) {}

    private final MockMvc server;
    private final TestSql sql;
    private final People people;
    private final Model model;
    private final Mishaps mishaps;
    private final OrderWriter writer;
    private final List<Client> clients = new ArrayList<>();
    private final List<Long> ordersAcknowledged = new ArrayList<>();
    private long requests;

    Clients(WebApplicationContext context, People people, Model model, Mishaps mishaps, OrderWriter writer) {
        this.server = MockMvcBuilders.webAppContextSetup(context)
                .addFilters(context.getBean("springSecurityFilterChain", Filter.class))
                .build();
        this.sql = new TestSql(context);
        this.people = people;
        this.model = model;
        this.mishaps = mishaps;
        this.writer = writer;
        while (clients.size() < ACTIVE) {
            welcomeAnother();
        }
    }

    /** Crashes ruin the thinly funded, so newcomers take the place of the oldest, who from then on only answer calls. */
    void welcomeAnother() {
        long margin = mishaps.oneOf(List.of(400_000L, 700_000L, 1_000_000L, 2_500_000L, 12_000_000L));
        long deposit = margin + mishaps.oneOf(List.of(50_000L, 3_000_000L, 5_000_000L));
        AccountId account = people.customer(deposit);
        var client = new Client(account, new Caller(server, people.api(account).headers()));
        model.open(account, deposit);
        transfer(client, margin);
        clients.add(client);
    }

    List<Long> ordersAcknowledged() {
        return ordersAcknowledged;
    }

    /** Each call is paid, paid in part, or left to the liquidation. */
    void answerCalls() {
        for (Client client : clients) {
            for (JsonNode call : client.api().list("/margin-calls")) {
                if (call.get("status").asString().equals("OPEN") && mishaps.chance(60)) {
                    long owed = call.get("amount").asLong() - call.get("paid").asLong();
                    transfer(client, mishaps.chance(75) ? owed : owed / 2);
                }
            }
        }
    }

    void doSomething(List<Series> offered, LocalDate day) {
        Client client = mishaps.oneOf(clients.subList(clients.size() - ACTIVE, clients.size()));
        switch (mishaps.dice.nextInt(10)) {
            case 0 -> transfer(client, mishaps.dice.nextLong(-400_000, 400_000));
            case 1, 2 -> change(client, day);
            case 3, 4, 5 -> close(client, day);
            default -> open(client, offered, day);
        }
    }

    private void open(Client client, List<Series> offered, LocalDate day) {
        String product = mishaps.oneOf(SmallMarket.PRODUCTS);
        List<Series> choice = offered.stream()
                .filter(series -> series.product().equals(product))
                .toList();
        Series series = choice.get(Math.min(mishaps.dice.nextInt(choice.size()), mishaps.dice.nextInt(choice.size())));
        long quantity = 1L + mishaps.dice.nextInt(product.contains("M") ? 7 : 2);
        place(client, writer.order(series, mishaps.oneOf(List.of(Side.values())), Effect.OPEN, quantity, day));
    }

    private void close(Client client, LocalDate day) {
        List<JsonNode> positions = client.api().list("/positions");
        if (!positions.isEmpty()) {
            JsonNode position = mishaps.oneOf(positions);
            Side side = position.get("side").asString().equals("LONG") ? Side.SELL : Side.BUY;
            long quantity = 1 + mishaps.dice.nextLong(position.get("quantity").asLong());
            place(client, writer.order(seriesOf(position), side, Effect.CLOSE, quantity, day));
        }
    }

    private void place(Client client, String order) {
        send(client, HttpMethod.POST, "/orders", order, "orders")
                .ifPresent(answer -> ordersAcknowledged.add(answer.get("id").asLong()));
    }

    private void change(Client client, LocalDate day) {
        List<JsonNode> live = client.api().list("/orders?live=true");
        if (live.isEmpty()) {
            return;
        }
        JsonNode order = mishaps.oneOf(live);
        String path = "/orders/" + order.get("id");
        Price price = writer.near(seriesOf(order), day);
        long smaller = order.get("quantity").asLong() - 1;
        switch (mishaps.dice.nextInt(3)) {
            case 0 -> send(client, HttpMethod.DELETE, path, "", "cancels");
            case 1 -> send(client, HttpMethod.PATCH, path, "{'price': " + price + "}", "amendments");
            default -> send(client, HttpMethod.PATCH, path, "{'quantity': " + smaller + "}", "amendments");
        }
    }

    private void transfer(Client client, long amount) {
        String body = "{'direction': '" + (amount > 0 ? "TO_MARGIN" : "TO_DEPOSIT") + "', 'amount': " + Math.abs(amount)
                + "}";
        send(client, HttpMethod.POST, "/transfers", body, "transfers")
                .ifPresent(answer -> model.transfer(client.account(), amount));
    }

    /** Empty if it was refused. */
    private Optional<JsonNode> send(Client client, HttpMethod method, String path, String body, String counted) {
        String key = "request-" + requests++;
        var answer = new AtomicReference<Caller.Reply>();
        Runnable request = () -> answer.set(client.api().send(method, path, body, key));
        if (mishaps.risk(3, request) && answer.get().status() == 503) {
            mishaps.count("requests sent again");
            // Spares the three seconds for which a repeat waits on an answer that nobody is going to finish.
            sql.update("update idempotent_request set settled = true where status is not null and not settled");
            request.run();
        }
        if (answer.get().status() == 422) {
            mishaps.count("refused " + answer.get().json().get("code").asString());
            return Optional.empty();
        }
        mishaps.count(counted);
        return Optional.of(answer.get().ok());
    }

    private static Series seriesOf(JsonNode item) {
        return Series.parse(item.get("series").asString());
    }
}
