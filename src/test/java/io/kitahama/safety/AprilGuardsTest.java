package io.kitahama.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.Series;
import io.kitahama.ledger.Audit;
import io.kitahama.market.Marks;
import io.kitahama.market.Snapshot;
import io.kitahama.testing.Api;
import io.kitahama.testing.AprilFiles;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.SandboxClient;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Ways in which customers could ruin the broker in April 2025, through the API. */
@ParameterizedClass
@EnumSource(AprilFiles.class)
class AprilGuardsTest extends BrokerTest {
    private static final String MINI = "NK225MF:2025-06";
    private static final String PUT = "NK225OP:2025-04:P:33000";
    private static final String NO_MONEY = "422 INSUFFICIENT_BUYING_POWER";

    @Parameter
    private AprilFiles april;

    private SandboxClient sandbox;

    @BeforeEach
    void openTheSandbox() {
        sandbox = SandboxClient.on(port);
        sandbox.upload("scan-parameters", "2025-04-01", april.scanParameters());
    }

    @AfterEach
    void theBooksAreWhole() {
        assertThat(context.getBean(Audit.class).run().breaks()).isEmpty();
    }

    @Test
    void aPutIsSoldInTheCrashOnlyWithTheMoneyForItsCurrentPrice() {
        closeDay("2025-04-04");
        sandbox.clock("2025-04-07T10:00");
        sandbox.quote(MINI, 30_955, 30_965, 30_960);
        sandbox.quote(PUT, 2_300, 2_310, 2_300);

        assertThat(order(customer(2_500_000), PUT, "SELL", "OPEN", 1, 2_300).problem())
                .isEqualTo(NO_MONEY);

        Api funded = customer(6_000_000);
        fill(funded, PUT, "SELL", 1, 2_300);
        // Deep in the money, its risk is most of a future's ¥2,000,000, and the premium only covers its own value.
        assertThat(figure(funded, "buyingPower")).isBetween(6_000_000L - 2_410_000, 6_000_000L - 2_000_000);
        assertThat(funded.get("/buying-power").ok().get("heldBecause").get(0).asString())
                .contains("prices have moved");
    }

    @Test
    void thePremiumsOfDeepCallsAndPutsCannotBeWithdrawnPastMaintenance() {
        String call = "NK225OP:2025-05:C:28000";
        String put = "NK225OP:2025-05:P:43000";
        closeDay("2025-04-01");
        sandbox.clock("2025-04-02T10:00");
        Api customer = customer(12_000_000);
        for (int pair = 0; pair < 5; pair++) {
            for (String series : List.of(call, put)) {
                long price = settlement(series);
                sandbox.quote(series, price, price + 5, price);
                order(customer, series, "SELL", "OPEN", 1, price);
            }
        }
        assertThat(customer.get("/positions").items()).hasSize(2);
        closeDay("2025-04-02");
        sandbox.clock("2025-04-03T09:00");

        assertThat(withdrawAll(customer)).isPositive();
        assertThat(figure(customer, "received") + figure(customer, "unsettled"))
                .isGreaterThanOrEqualTo(figure(customer, "maintenance"));
    }

    @Test
    void whatLeavesBetweenTheCutOffAndTheRunCountsInTheCall() {
        closeDay("2025-04-03");
        sandbox.clock("2025-04-04T10:00");
        Api customer = customer(5_000_000);
        sandbox.quote(PUT, 300, 305, 300);
        fill(customer, PUT, "SELL", 1, 300);
        closeDay("2025-04-04");
        sandbox.clock("2025-04-07T15:50");

        long withdrawn = withdrawAll(customer);
        closeDay("2025-04-07");

        long left = 5_000_000 + 300_000 - 594 - withdrawn;
        assertThat(figure(customer, "marginCash")).isEqualTo(left);
        assertThat(customer.get("/margin-calls").items())
                .singleElement()
                .satisfies(call -> assertThat(call.get("amount").asLong())
                        .isPositive()
                        .isEqualTo(figure(customer, "maintenance") - left));
    }

    @Test
    void aMarketStopIsHeldAtItsTrigger() {
        String put = "NK225OP:2025-04:P:33250";
        closeDay("2025-04-03");
        sandbox.clock("2025-04-04T09:00");
        sandbox.quote(put, 115, 120, 120);
        String stop = """
                {'series': '%s', 'side': 'BUY', 'effect': 'OPEN', 'quantity': %s, 'type': 'STOP', 'condition': 'FAK',
                 'trigger': {'basis': 'PRICE', 'direction': 'AT_OR_ABOVE', 'level': 600}}""";
        Api customer = customer(1_300_000);

        assertThat(customer.post("/orders", stop, put, 9).problem()).isEqualTo(NO_MONEY);

        customer.post("/orders", stop, put, 1).ok();
        assertThat(figure(customer, "held")).as("110% of 600, and 0.198%").isEqualTo(660_000 + 1_306);
    }

    @Test
    void twoCustomersCannotMoveMoneyThroughAnEmptyStrike() {
        String put = "NK225OP:2025-04:P:25000";
        closeDay("2025-04-02");
        sandbox.clock("2025-04-03T09:00");
        Api loser = customer(1_000_000);
        Api gainer = customer(1_000_000);
        sandbox.quote(put, 7, 8, 7);
        fill(loser, put, "SELL", 10, 7);
        sandbox.quote(put, 0, 0, 7);
        order(gainer, put, "SELL", "OPEN", 10, 1_400).ok();

        assertThat(order(loser, put, "BUY", "CLOSE", 10, 1_400).problem()).isEqualTo(NO_MONEY);

        String market =
                "{'series': '%s', 'side': 'BUY', 'effect': 'CLOSE', 'quantity': 10, 'type': 'MARKET', 'condition': 'FAK'}";
        assertThat(loser.post("/orders", market, put).ok().get("filled").asLong())
                .isZero();
    }

    @Test
    void theLossAtSqIsHeldOnceTheValueIsApproved() {
        String april = "NK225MF:2025-04";
        closeDay("2025-04-09");
        sandbox.clock("2025-04-10T15:00");
        sandbox.quote(april, 34_615, 34_620, 34_620);
        Api customer = customer(2_450_000);
        fill(customer, april, "BUY", 10, 34_620);
        closeDay("2025-04-10");
        assertThat(settlement(april)).isEqualTo(34_620);
        sandbox.clock("2025-04-11T09:30");

        sandbox.sq("2025-04-11", "32737.29");

        assertThat(figure(customer, "held")).isEqualTo(1_882_710 + 380);
        assertThat(order(customer, MINI, "SELL", "OPEN", 10, 34_000).problem()).isEqualTo(NO_MONEY);
    }

    @Test
    void aTwinsStopOutlivesATargetThatFallsOutsideThePriceLimits() {
        closeDay("2025-04-01");
        sandbox.clock("2025-04-02T10:00");
        sandbox.quote(MINI, 35_695, 35_700, 35_700);
        Api customer = customer(2_000_000);
        fill(customer, MINI, "BUY", 2, 35_700);
        String twin = """
                {'series': '%s', 'side': 'SELL', 'effect': 'CLOSE', 'quantity': 2, 'type': 'TWIN', 'price': 38000,
                 'twinPrice': 33400, 'condition': 'DATE', 'validUntil': '2025-04-10',
                 'trigger': {'basis': 'PRICE', 'direction': 'AT_OR_BELOW', 'level': 33500}}""";
        String order = "/orders/" + customer.post("/orders", twin, MINI).ok().get("id");
        closeDay("2025-04-02");
        closeDay("2025-04-03");
        sandbox.clock("2025-04-04T10:00");
        assertThat(customer.get(order).ok().get("status").asString()).isEqualTo("WORKING");
        assertThat(customer.get("/notices").items())
                .map(notice -> notice.get("kind").asString())
                .containsOnlyOnce("ORDER_TARGET_SUSPENDED");

        sandbox.quote(MINI, 33_495, 33_500, 33_500);

        assertThat(customer.get(order).ok().get("status").asString()).isEqualTo("FILLED");
    }

    private Api customer(long margin) {
        return sandbox.customer(margin, margin);
    }

    private void closeDay(String day) {
        sandbox.clock(day + "T16:30");
        sandbox.upload("settlement-prices", day, april.prices(day));
        assertThat(sandbox.nightly(day)).isEqualTo("COMPLETED");
    }

    private long settlement(String series) {
        Snapshot mark = context.getBean(Marks.class).last().orElseThrow().snapshot();
        return mark.prices().priceOf(Series.parse(series)).value().longValueExact();
    }

    private static Api.Reply order(Api customer, String series, String side, String effect, long quantity, long price) {
        String order = "{'series': '%s', 'side': '%s', 'effect': '%s', 'quantity': %s, 'type': 'LIMIT', 'price': %s}";
        return customer.post("/orders", order, series, side, effect, quantity, price);
    }

    private static void fill(Api customer, String series, String side, long quantity, long price) {
        assertThat(order(customer, series, side, "OPEN", quantity, price)
                        .ok()
                        .get("filled")
                        .asLong())
                .isEqualTo(quantity);
    }

    private static long withdrawAll(Api customer) {
        long offered = figure(customer, "withdrawable");
        customer.post("/transfers", "{'direction': 'TO_DEPOSIT', 'amount': %s}", offered)
                .ok();
        return offered;
    }

    private static long figure(Api customer, String name) {
        return customer.get("/buying-power").ok().get(name).asLong();
    }
}
