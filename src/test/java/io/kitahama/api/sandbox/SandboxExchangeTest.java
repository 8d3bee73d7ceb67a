package io.kitahama.api.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.AccountId;
import io.kitahama.testing.Api;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.TestTrades;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A tester's day in the sandbox, over HTTP. The mini future settled at 30,000. */
class SandboxExchangeTest extends BrokerTest {

    private static final String MINI = "NK225MF:2025-06";

    private Api customer;

    @BeforeEach
    void fundedCustomer() {
        market.mark("2025-03-31", 30_000);
        AccountId account = new TestTrades(context).fund(people().customer(10_000_000), 10_000_000);
        customer = people().api(account);
    }

    @Test
    void aQuoteFillsTheRestingOrderThatItCrossesBeforeItAnswers() {
        JsonNode order = order("BUY", "OPEN", 3, "'type': 'LIMIT', 'price': 30000");
        assertThat(state(order)).isEqualTo("WORKING 0");

        quote(29_995, 30_000, 30_000, 2).ok();
        assertThat(state(order)).isEqualTo("WORKING 2");

        quote(29_995, 30_000, 30_000, 10).ok();
        assertThat(state(order)).isEqualTo("FILLED 3");
        assertThat(held()).isEqualTo(114);

        quote(29_495, 29_505, 29_500, 10).ok();
        assertThat(held()).isEqualTo(150_114);
    }

    @Test
    void onACrashDayOrdersTradeAtOnceAtAQuoteBeyondTheNormalLimit() {
        quote(27_000, 27_005, 27_000, 10).ok();

        assertThat(state(order("BUY", "OPEN", 1, "'type': 'LIMIT', 'price': 27005")))
                .isEqualTo("FILLED 1");
        advanceTo("2025-04-01T12:00");
        assertThat(state(order("SELL", "CLOSE", 1, "'type': 'MARKET', 'condition': 'FAK'")))
                .isEqualTo("FILLED 1");
    }

    @Test
    void aQuoteStandsOverDaysAndARestartAndAMarketOrderBeforeTheOpenMeetsItThere() {
        quote(29_000, 29_005, 29_000, 10).ok();
        advanceTo("2025-04-07T08:00");
        restart();
        JsonNode order = order("BUY", "OPEN", 2, "'type': 'MARKET', 'condition': 'FAK'");
        assertThat(state(order)).isEqualTo("WORKING 0");

        advanceTo("2025-04-07T09:00");
        assertThat(state(order)).isEqualTo("FILLED 2");
        JsonNode tick = customer.get("/exchange/ticks?series=" + MINI).items().get(0);
        assertThat(tick.get("price").asInt()).isEqualTo(29_005);
        assertThat(tick.get("at").asString())
                .isEqualTo(tokyo("2025-04-07T08:45").toString());
    }

    @Test
    void aMarkOutdatesTheLastPriceOfAStandingQuote() {
        quote(29_995, 30_000, 30_000, 10).ok();
        order("SELL", "OPEN", 1, "'type': 'MARKET', 'condition': 'FAK'");
        advanceTo("2025-04-01T17:30");
        market.mark("2025-04-01", 29_500);

        assertThat(held()).as("the opening fee, and no loss").isEqualTo(38);
    }

    @Test
    void withNoQuoteOrInAHaltAMarketOrderDoesNotFill() {
        quote(0, 0, 30_000, 0).ok();
        assertThat(state(order("BUY", "OPEN", 1, "'type': 'MARKET', 'condition': 'FAK'")))
                .isEqualTo("CANCELLED 0");

        quote(29_995, 30_000, 30_000, 10).ok();
        people().anonymous()
                .put("/sandbox/halts", "{'product': 'NK225F', 'until': '2025-04-01T09:10:00+09:00'}")
                .ok();
        JsonNode order = order("BUY", "OPEN", 1, "'type': 'MARKET', 'condition': 'FAK'");
        assertThat(state(order)).isEqualTo("WORKING 0");
        advanceTo("2025-04-01T09:10");
        assertThat(state(order)).isEqualTo("FILLED 1");
    }

    @Test
    void aQuoteThatMakesNoSenseChangesNothing() {
        assertThat(quote(30_005, 30_000, 30_000, 1).problem()).contains("INVALID_PRICE");
        assertThat(quote(29_995, 30_000, 30_000, -1).problem()).contains("INVALID_QUANTITY");
        for (String unknown : List.of("NOPE:2025-06", "NK225MF:2025-03", "NK225OP:2025-05:P:30001")) {
            assertThat(people().anonymous()
                            .put("/sandbox/quotes", "{'series': '%s', 'bid': 1, 'ask': 2}", unknown)
                            .problem())
                    .contains("UNKNOWN_SERIES");
        }
        JsonNode depth = customer.get("/exchange/depth?series=" + MINI).ok();
        assertThat(depth.at("/asks/0/price").asInt()).isEqualTo(30_005);
    }

    @Test
    void theDailyReportKeepsNightAndDayApart() {
        advanceTo("2025-04-01T20:00");
        order("BUY", "OPEN", 3, "'type': 'MARKET', 'condition': 'FAK'");
        advanceTo("2025-04-02T09:00");
        order("SELL", "CLOSE", 1, "'type': 'MARKET', 'condition': 'FAK'");
        market.load("2025-04-02", 30_100);

        JsonNode line = people().api(people().staff())
                .get("/staff/exchange/daily-report?day=2025-04-02")
                .items()
                .get(0);
        assertThat(line.at("/trading/night/value").asLong()).isEqualTo(9_001_500);
        assertThat(line.at("/trading/day/close").asInt()).isEqualTo(29_995);
        assertThat(line.get("openInterest").asInt()).isEqualTo(2);
        assertThat(line.get("settlementPrice").asInt()).isEqualTo(30_100);
        assertThat(customer.get("/exchange/statistics?series=" + MINI).ok()).isEqualTo(line.get("trading"));
    }

    private Api.Reply quote(long bid, long ask, long last, long size) {
        String body = "{'series': '%s', 'bid': %s, 'ask': %s, 'last': %s, 'size': %s}";
        return people().anonymous().put("/sandbox/quotes", body, MINI, bid, ask, last, size);
    }

    private JsonNode order(String side, String effect, long quantity, String terms) {
        String body = "{'series': '%s', 'side': '%s', 'effect': '%s', 'quantity': %s, " + terms + "}";
        return customer.post("/orders", body, MINI, side, effect, quantity).ok();
    }

    private String state(JsonNode order) {
        JsonNode now = customer.get("/orders/" + order.get("id").asString()).ok();
        return now.get("status").asString() + " " + now.get("filled");
    }

    private long held() {
        return customer.get("/buying-power").ok().get("held").asLong();
    }
}
