package io.kitahama.liquidation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.matching.MakerQuote;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.VenueReport;
import io.kitahama.platform.Timeline;
import io.kitahama.testing.Api;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.VenueLink;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Forced orders keep within their collars, and staff decide on anything further. */
class ForcedPricesTest extends LiquidationFixture {
    private static final String FAR_CALL = "NK225OP:2025-05:C:43000";
    private static final String NAMED =
            "{'series': '" + FAR_CALL + "', 'side': 'BUY', 'price': %s, 'reason': 'Agreed'}";

    @Test
    void aFuturesCollarWidensFromThreeTenthsOfAPercentToTwo() {
        AccountId account = called();
        VenueLink link = context.getBean(VenueLink.class);
        link.set(VenueLink.State.SILENT);
        Map<Long, String> limitByMinute = new TreeMap<>();

        for (long seconds = 0; seconds < 12 * 60; seconds += 20) {
            context.getBean(Timeline.class).advanceTo(tokyo(NOON).plusSeconds(seconds));
            for (OrderView order : context.getBean(OrderLists.class).live(account)) {
                limitByMinute.put(
                        Duration.between(tokyo(NOON), order.placedAt()).toMinutes(),
                        order.price().toString());
                new TestOrders(context).report(new VenueReport.Cancelled(order.id() + "-1", clock.instant(), 0));
            }
        }

        // 29,000 less 0.3%, 1.15% and 2%, rounded up to the tick of 5.
        assertThat(limitByMinute)
                .containsEntry(0L, "28915")
                .containsEntry(5L, "28670")
                .containsEntry(10L, "28420");
    }

    @Test
    void anAbsurdOfferIsLeftToStaff() {
        AccountId account = shortFarCalls();
        Api staff = people().api(people().staff(Role.RISK));

        advanceTo("2025-04-02T15:00");

        assertThat(held(account)).isEqualTo(3);
        // 3, and the 30 ticks of ¥1 that the widest collar allows.
        assertThat(forcedOrders(account)).allMatch(order -> !order.price().isAbove(Price.of(33)));
        assertThat(obstacle(account)).contains(FAR_CALL, "at 33 or better", "staff must name a price");
        JsonNode stuck = staff.get("/staff/liquidations/stuck").items().get(0);
        assertThat(stuck.toString()).isEqualTo("{\"series\":\"" + FAR_CALL + "\",\"side\":\"BUY\",\"accounts\":1}");
        JsonNode position = staff.get(path(account) + "/positions").items().get(0);
        assertThat(Stream.of("quantity", "current", "best", "limit")
                        .map(field -> position.get(field).asString()))
                .containsExactly("3", "3", "1300", "33");
    }

    @Test
    void onePersonNamesAPriceForOneAccount() {
        AccountId account = shortFarCalls();
        offer(60);
        advanceTo("2025-04-02T12:30");
        Api staff = people().api(people().staff(Role.RISK));
        String prices = path(account) + "/prices";

        assertThat(people().api(people().staff(Role.OPERATIONS))
                        .post(prices, NAMED, 60)
                        .status())
                .isEqualTo(403);
        assertThat(staff.post(prices, NAMED, 60.5).problem()).isEqualTo("422 INVALID_PRICE");
        assertThat(staff.post(prices, NAMED, 600_000).problem()).isEqualTo("422 INVALID_PRICE");
        assertThat(staff.post(prices, NAMED.replace("BUY", "SELL"), 60).problem())
                .isEqualTo("422 NO_POSITION");
        staff.post(prices, NAMED, 70).ok();
        advanceTo("2025-04-02T12:32");

        assertThat(held(account)).isZero();
        assertThat(forcedOrders(account))
                .last()
                .extracting(OrderView::price, OrderView::averagePrice)
                .containsExactly(Price.of(70), Price.of(60));
    }

    @Test
    void aPriceForAllTakesASecondPersonAndEndsWithTheTradingDay() {
        AccountId account = shortFarCalls();
        advanceTo("2025-04-02T12:30");
        Api staff = people().api(people().staff(Role.RISK));
        approve(staff.post("/staff/liquidations/prices", NAMED, 70));
        advanceTo("2025-04-02T12:32");
        assertThat(obstacle(account)).contains("at 70 or better");

        advanceTo("2025-04-02T18:00");
        offer(60);
        advanceTo("2025-04-02T18:30");

        assertThat(held(account)).isEqualTo(3);
        assertThat(staff.get("/staff/liquidations/prices").items()).isEmpty();
    }

    @Test
    void twoPeopleCloseAnAccountThatHasNoCall() {
        AccountId account = longTwoMinis(0);
        Api staff = people().api(people().staff(Role.RISK));
        String request = "{'account': '%s', 'reason': 'Cannot be reached'}";
        assertThat(staff.post("/staff/liquidations", request, people().customer(0))
                        .problem())
                .isEqualTo("422 NO_POSITION");
        Api.Reply asked = staff.post("/staff/liquidations", request, account);
        advanceTo("2025-04-01T09:01");
        assertThat(held(account)).isEqualTo(2);

        approve(asked);
        advanceTo("2025-04-01T09:02");

        assertThat(held(account)).isZero();
        assertThat(noticesOf(account)).containsSubsequence("LIQUIDATION_BEGUN", "LIQUIDATION_DONE");
    }

    @Test
    void aNamedPriceInsideTheCollarHoldsNothingBack() {
        AccountId account = called();
        String named = "{'series': '%s', 'side': 'SELL', 'price': 29000, 'reason': 'Earlier today'}";
        approve(people().api(people().staff(Role.RISK)).post("/staff/liquidations/prices", named, MINI));
        quote(MINI, 28_400, 100);

        advanceTo(NOON);

        assertThat(held(account)).isZero();
    }

    @Test
    void theCollarDoesNotWidenDuringAHalt() {
        AccountId account = longTwoMinis(0);
        trades.open(account, 1, FAR_CALL, "3");
        advanceTo("2025-04-01T16:30");
        raiseCalls(market.mark(
                market.load(market.prices("2025-04-01").level("NK225", "29000").price(FAR_CALL, "3"))));
        advanceTo("2025-04-02T11:00");
        exchange.halt("NK225MF", tokyo("2025-04-02T12:10"));

        advanceTo("2025-04-02T12:15");

        assertThat(forcedOrders(account))
                .filteredOn(order -> order.series().isFuture())
                .extracting(OrderView::price)
                .containsExactly(Price.of(28_915));
    }

    @Test
    void aStaffLiquidationOfLongOptionsWaitsForTheMarket() {
        AccountId account = trades.fund(people().customer(900_000), 900_000);
        trades.open(account, 1, "NK225OP:2025-05:P:30000", "800");
        advanceTo("2025-04-01T16:00");
        people().approve(approvals.request(people().staff(), new EarlyLiquidations.Decision(account, "Deceased")));

        advanceTo("2025-04-01T16:30");
        assertThat(liquidations.running(account)).isPresent();
        advanceTo("2025-04-01T17:05");

        assertThat(held(account)).isZero();
    }

    @Test
    void aRulebookWhoseCollarsNarrowIsRefused() {
        assertThatThrownBy(() -> useRules("{futuresCollar: {first: {percent: 3}}}"))
                .hasMessageContaining("widest collar must be no narrower");
    }

    /** Short three calls that are settled at 3, with an unmet call. The only offer is at 1,300. */
    private AccountId shortFarCalls() {
        AccountId account = people().customer(0);
        trades.open(account, -3, FAR_CALL, "3");
        advanceTo("2025-04-01T16:30");
        raiseCalls(market.mark(market.load(market.prices("2025-04-01").price(FAR_CALL, "3"))));
        advanceTo("2025-04-02T11:00");
        offer(1_300);
        return account;
    }

    private void offer(long price) {
        exchange.quote(Series.parse(FAR_CALL), new MakerQuote(null, Price.of(price), null, 100));
    }

    private String path(AccountId account) {
        return "/staff/liquidations/"
                + liquidations.running(account).orElseThrow().id();
    }
}
