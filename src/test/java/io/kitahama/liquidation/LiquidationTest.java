package io.kitahama.liquidation;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Role;
import io.kitahama.calls.Extensions;
import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.ledger.Balances;
import io.kitahama.limits.Measure;
import io.kitahama.liquidation.closing.LiquidationClock;
import io.kitahama.margin.Margins;
import io.kitahama.matching.MakerQuote;
import io.kitahama.orders.Ending;
import io.kitahama.orders.OrderView;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Positions;
import io.kitahama.testing.Api;
import io.kitahama.testing.Race;
import io.kitahama.testing.TestExpiry;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.VenueLink;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class LiquidationTest extends LiquidationFixture {
    private static final String SHORT_PUT = "NK225OP:2025-05:P:30000";
    private static final String LONG_PUT = "NK225OP:2025-05:P:29000";

    @Test
    void anUnmetCallCancelsOrdersAndClosesEverythingAtNoon() {
        AccountId account = called();
        transfer(account, 99_999);
        var orders = new TestOrders(context);
        OrderView hopeful = orders.place(account, TestOrders.limit(Effect.CLOSE, -2, MINI, "30500"));
        advanceTo("2025-04-02T11:59:59");
        assertThat(held(account)).isEqualTo(2);

        advanceTo(NOON);

        assertThat(orders.now(hopeful).ending()).isEqualTo(Ending.LIQUIDATION);
        assertThat(held(account)).isZero();
        assertThat(callsOf(account)).containsExactly("LIQUIDATED 99999/100000");
        // Sold at the bid of 28,995: 1,005 points × ¥100 × 2, and four fees of ¥38.
        assertThat(context.getBean(Balances.class).of(account).unsettled()).isEqualTo(Money.of(-201_152));
        assertThat(noticesOf(account)).containsOnlyOnce("LIQUIDATED");
        assertThat(context.getBean(Margins.class).arrears(account)).isEmpty();
    }

    @Test
    void aMetCallIsLeftAlone() {
        AccountId account = called();
        transfer(account, 100_000);
        advanceTo("2025-04-03T13:00");
        assertThat(held(account)).isEqualTo(2);
        assertThat(liquidations.list(null, account, Paging.FIRST).items()).isEmpty();
    }

    @Test
    void anAccountThatClosedItsOwnPositionsEndsWithoutAnOrder() {
        AccountId account = called();
        trades.close(account, -2, MINI, "29000");
        advanceTo(NOON);
        assertThat(callsOf(account)).containsExactly("LIQUIDATED 0/100000");
        assertThat(forcedOrders(account)).isEmpty();
    }

    @Test
    void aHedgeStaysUntilWhatItHedgesHasGone() {
        AccountId account = longTwoMinis(0);
        trades.open(account, 1, LONG_PUT, "500");
        trades.open(account, -1, SHORT_PUT, "500");
        night("2025-04-01", 29_000);
        advanceTo("2025-04-02T11:00");
        exchange.quote(Series.parse(SHORT_PUT), MakerQuote.NONE);

        advanceTo("2025-04-02T12:10");
        assertThat(context.getBean(Positions.class).of(account))
                .extracting(position -> position.series().toString())
                .containsExactlyInAnyOrder(SHORT_PUT, LONG_PUT);
        JsonNode stuck = people().api(people().staff())
                .get("/staff/liquidations?status=RUNNING")
                .items()
                .get(0);
        assertThat(stuck.get("obstacle").asString()).contains(SHORT_PUT, "did not fill");

        quote(SHORT_PUT, 1_500, 10);
        advanceTo("2025-04-02T16:00");
        assertThat(latestCall(account).status()).isEqualTo(MarginCall.Status.LIQUIDATED);
        assertThat(latestCall(account).closedAt()).isBefore(tokyo("2025-04-02T12:12"));
        assertThat(forcedOrders(account).stream().filter(order -> order.filled() > 0))
                .extracting(order -> order.series().toString())
                .containsExactly(MINI, SHORT_PUT, LONG_PUT);
    }

    @Test
    void aStuckLiquidationSurvivesDaysAndARestartWithFewAttempts() {
        AccountId account = called();
        exchange.quote(Series.parse(MINI), MakerQuote.NONE);
        advanceTo("2025-04-09T10:00");
        assertThat(callsOf(account)).containsExactly("OPEN 0/100000");
        assertThat(forcedOrders(account).size()).isBetween(5, 60);

        restart();
        quote(MINI, 29_000, 10);
        advanceTo("2025-04-09T10:01");
        assertThat(callsOf(account)).containsExactly("LIQUIDATED 0/100000");
    }

    @Test
    void aPartFillIsFinishedLater() {
        AccountId account = called();
        quote(MINI, 29_000, 1);
        advanceTo(NOON);
        assertThat(held(account)).isEqualTo(1);

        quote(MINI, 29_000, 1);
        advanceTo("2025-04-02T12:00:01");
        assertThat(held(account)).isZero();
    }

    @Test
    void itWaitsOutAHalt() {
        AccountId account = called();
        exchange.halt("NK225MF", tokyo("2025-04-02T12:30"));
        advanceTo("2025-04-02T12:20");
        assertThat(obstacle(account)).isEqualTo(MINI + " is halted.");

        advanceTo("2025-04-02T16:00");
        assertThat(latestCall(account).closedAt()).isBetween(tokyo("2025-04-02T12:30"), tokyo("2025-04-02T12:31"));
    }

    @Test
    void itKeepsToTheExchangesMeasures() {
        AccountId account = called();
        measure(Measure.Kind.TRADING_BAN, null, "2025-04-02T13:00");
        measure(Measure.Kind.LARGEST_ORDER, BigDecimal.ONE, "2025-04-03T00:00");

        advanceTo("2025-04-02T16:00");
        assertThat(latestCall(account).closedAt()).isEqualTo(tokyo("2025-04-02T13:00"));
        assertThat(forcedOrders(account)).extracting(OrderView::quantity).containsExactly(1L, 1L);
    }

    @Test
    void itWaitsForAVenueThatIsDownOrSilent() {
        AccountId account = called();
        VenueLink link = context.getBean(VenueLink.class);
        link.set(VenueLink.State.DOWN);
        advanceTo(NOON);
        assertThat(obstacle(account)).contains("link to the exchange is down");

        link.set(VenueLink.State.SCRIPTED);
        advanceTo("2025-04-02T12:01");
        advanceTo("2025-04-02T12:02");
        assertThat(forcedOrders(account)).hasSize(1);
        OrderView forced = forcedOrders(account).get(0);
        assertThat(people().api(account).delete("/orders/" + forced.id()).status())
                .isEqualTo(422);

        new TestOrders(context).fill(forced, 2, "29000");
        advanceTo("2025-04-02T12:03");
        assertThat(callsOf(account)).containsExactly("LIQUIDATED 0/100000");
    }

    @Test
    void staffPauseAndResumeWithASecondPerson() {
        AccountId account = called();
        Api staff = people().api(people().staff(Role.RISK));
        String reason = "{'reason': 'Suspect prices'}";
        assertThat(staff.post("/staff/liquidations/resume", reason).problem()).isEqualTo("422 NO_CHANGE");
        approve(staff.post("/staff/liquidations/pause", reason));

        advanceTo("2025-04-02T13:00");
        assertThat(held(account)).isEqualTo(2);
        assertThat(obstacle(account)).isEqualTo("Staff have paused liquidation.");

        approve(staff.post("/staff/liquidations/resume", reason));
        advanceTo("2025-04-02T13:01");
        assertThat(held(account)).isZero();
    }

    @Test
    void aLatePaymentStopsLiquidationOnlyWithAnExtension() {
        AccountId account = called();
        exchange.quote(Series.parse(MINI), MakerQuote.NONE);
        advanceTo("2025-04-02T12:05");
        transfer(account, 100_000);
        assertThat(callsOf(account)).containsExactly("OPEN 100000/100000");

        var extension = new Extensions.Extension(latestCall(account).id(), tokyo("2025-04-02T13:00"), "Bank outage");
        people().approve(approvals.request(people().staff(), extension));
        quote(MINI, 29_000, 10);
        advanceTo("2025-04-02T14:00");

        assertThat(callsOf(account)).containsExactly("MET 100000/100000");
        assertThat(held(account)).isEqualTo(2);
        assertThat(liquidations.list(null, account, Paging.FIRST).items())
                .extracting(Liquidation::status)
                .containsExactly(Liquidation.Status.STOPPED);
    }

    @Test
    void instancesThatRaceCloseAPositionOnce() {
        AccountId account = called();
        startAt(NOON);
        LiquidationClock work = context.getBean(LiquidationClock.class);

        Race.run(4, instance -> work.runDue(tokyo(NOON)));
        advanceTo("2025-04-02T12:01");

        assertThat(forcedOrders(account)).extracting(OrderView::filled).containsExactly(2L);
        assertThat(liquidations.countStartedOn(LocalDate.parse("2025-04-02"))).isEqualTo(1);
        assertThat(callsOf(account)).containsExactly("LIQUIDATED 0/100000");
    }

    @Test
    void aLateRunDoesNotCallForPositionsThatHaveBeenClosedByForce() {
        AccountId account = called();
        exchange.quote(Series.parse(MINI), MakerQuote.NONE);
        advanceTo("2025-04-02T18:00");
        quote(MINI, 28_000, 10);
        advanceTo("2025-04-02T18:01");

        mark("2025-04-02", 28_000);
        assertThat(callsOf(account)).containsExactly("LIQUIDATED 0/100000");
    }

    @Test
    void aSeriesThatHasStoppedTradingWaitsForItsFinalSettlement() {
        AccountId account = longTwoMinis(0);
        trades.open(account, 1, "NK225MF:2025-04", "30000");
        night("2025-04-10", 29_000);
        advanceTo("2025-04-11T16:30");
        assertThat(held(account)).isEqualTo(1);
        assertThat(obstacle(account)).contains("NK225MF:2025-04 has stopped trading");

        market.sq("NK225", "2025-04-11", "29000");
        new TestExpiry(context).run("2025-04-11");
        advanceTo("2025-04-11T16:31");
        assertThat(latestCall(account).status()).isEqualTo(MarginCall.Status.LIQUIDATED);
    }

    private void measure(Measure.Kind kind, BigDecimal figure, String until) {
        var measure = new Measure(kind, "NK225MF", figure, null, clock.instant(), tokyo(until), "Disorderly market");
        people().approve(approvals.request(people().staff(), measure));
    }
}
