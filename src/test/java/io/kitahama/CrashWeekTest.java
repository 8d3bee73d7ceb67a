package io.kitahama;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kitahama.testing.Api;
import io.kitahama.testing.AprilFiles;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.SandboxClient;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Three customers each sell one April 33,000 put before the crash of 2025, through the API. */
class CrashWeekTest extends BrokerTest {

    private static final String PUT = "NK225OP:2025-04:P:33000";

    SandboxClient sandbox;
    AprilFiles april;

    @ParameterizedTest
    @CsvSource({"GENERATED, 580243, 975553, 1496143", "REAL, 605320, 1012332, 1548630"})
    void onePaysTheCallOneIsLiquidatedAndOneIsAssignedAtSq(
            AprilFiles files, long onThe2nd, long onThe3rd, long onThe4th) {
        april = files;
        sandbox = SandboxClient.on(port);
        sandbox.upload("scan-parameters", "2025-04-01", april.scanParameters());
        closeDay("2025-04-01");
        sandbox.clock("2025-04-02T09:00");
        sandbox.quote(PUT, 40, 41, 40);
        Api wealthy = sellOnePut(sandbox.customer(10_000_000, 10_000_000));
        Api payer = sellOnePut(sandbox.customer(10_000_000, 900_000));
        Api defaulter = sellOnePut(sandbox.customer(900_000, 900_000));

        closeDay("2025-04-02");
        assertThat(figure(wealthy, "maintenance")).isCloseTo(onThe2nd, within(2L));
        closeDay("2025-04-03");
        assertThat(figure(wealthy, "maintenance")).isCloseTo(onThe3rd, within(2L));

        long cash = 900_000 + 40_000 - 198;
        long called = figure(wealthy, "maintenance") - cash;
        assertThat(call(payer).get("amount").asLong()).isEqualTo(called);
        payer.post("/transfers", "{'direction': 'TO_MARGIN', 'amount': 9000000}")
                .ok();
        sandbox.clock("2025-04-04T11:59");
        sandbox.quote(PUT, 295, 300, 300);
        sandbox.clock("2025-04-04T12:00");
        assertThat(call(payer).get("status").asString()).isEqualTo("MET");
        assertThat(call(defaulter).get("status").asString()).isEqualTo("LIQUIDATED");
        assertThat(figure(defaulter, "unsettled")).isEqualTo(-300_000 - 594);

        closeDay("2025-04-04");
        assertThat(figure(wealthy, "maintenance")).isCloseTo(onThe4th, within(2L));
        List.of("2025-04-07", "2025-04-08", "2025-04-09", "2025-04-10").forEach(this::closeDay);

        loadPrices("2025-04-11");
        assertThat(sandbox.nightly("2025-04-11")).isEqualTo("WAITING");
        sandbox.sq("2025-04-11", "32737.29");
        assertThat(sandbox.nightly("2025-04-11")).isEqualTo("WAITING");
        sandbox.upload("assignment-notice", "2025-04-11", ("series,quantity\n" + PUT + ",2\n").getBytes(UTF_8));
        assertThat(sandbox.nightly("2025-04-11")).isEqualTo("COMPLETED");

        assertThat(figure(wealthy, "unsettled")).isEqualTo(-262_710);
        assertThat(wealthy.get("/positions").items()).isEmpty();
        assertThat(wealthy.get("/assignments").items().get(0).get("quantity").asLong())
                .isEqualTo(1);
        sandbox.clock("2025-04-14T09:00");
        assertThat(figure(wealthy, "marginCash")).isEqualTo(10_000_000 + 40_000 - 198 - 262_710);
        assertThat(sandbox.staff().get("/staff/audit").ok().get("breaks")).isEmpty();
    }

    private static Api sellOnePut(Api customer) {
        String order =
                "{'series': '%s', 'side': 'SELL', 'effect': 'OPEN', 'quantity': 1, 'type': 'LIMIT', 'price': 40}";
        assertThat(customer.post("/orders", order, PUT).ok().get("status").asString())
                .isEqualTo("FILLED");
        return customer;
    }

    private void loadPrices(String day) {
        sandbox.clock(day + "T16:30");
        sandbox.upload("settlement-prices", day, april.prices(day));
    }

    private void closeDay(String day) {
        loadPrices(day);
        assertThat(sandbox.nightly(day)).isEqualTo("COMPLETED");
    }

    private static long figure(Api customer, String name) {
        return customer.get("/buying-power").ok().get(name).asLong();
    }

    private static JsonNode call(Api customer) {
        return customer.get("/margin-calls").items().get(0);
    }
}
