package io.kitahama.liquidation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Liquidating;
import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.matching.MakerQuote;
import io.kitahama.orders.Alert;
import io.kitahama.orders.Ending;
import io.kitahama.orders.HandEntries;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.OutboxRelay;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueRequest;
import io.kitahama.platform.Paging;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.VenueLink;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;

/** Neither the customer, the venue nor an empty market stalls a liquidation, and it costs no more than it must. */
class AlwaysEndsTest extends LiquidationFixture {
    private static final String FAR_PUT = "NK225OP:2025-05:P:24000";
    private static final String SEPTEMBER = "NK225MF:2025-09";

    @Autowired
    VenueLink link;

    @Test
    void theCustomerCanNeitherOrderAgainNorWithdrawUntilItHasEnded() {
        AccountId account = called();
        var orders = new TestOrders(context);
        link.set(VenueLink.State.SCRIPTED);
        OrderTicket far = TestOrders.limit(Effect.CLOSE, -2, MINI, "30500");
        OrderView first = orders.place(account, far);

        advanceTo(NOON);
        orders.report(new VenueReport.Cancelled(orders.sent(first).clientId(), clock.instant(), 0));
        assertThatThrownBy(() -> orders.place(account, far)).hasMessageContaining("We are closing the positions");

        link.set(VenueLink.State.CONNECTED);
        advanceTo("2025-04-02T12:00:02");
        assertThat(held(account)).isZero();
        assertThat(context.getBean(Accounts.class).standing(account).liquidating())
                .isEqualTo(Liquidating.NO);
    }

    @Test
    void whileStaffPauseItTheCustomerMayCloseAgain() {
        AccountId account = called();
        exchange.quote(Series.parse(MINI), MakerQuote.NONE);
        advanceTo(NOON);
        people().approve(approvals.request(people().staff(), new LiquidationPauses.Pause(account, true, "Dispute")));
        advanceTo("2025-04-02T12:01");

        OrderView own = new TestOrders(context).place(account, TestOrders.limit(Effect.CLOSE, -2, MINI, "29100"));

        assertThat(own.status()).isEqualTo(OrderStatus.WORKING);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCancelThatIsRefusedOrLostIsSentAgain(boolean refused) {
        AccountId account = called();
        var orders = new TestOrders(context);
        OrderView far = orders.place(account, TestOrders.limit(Effect.CLOSE, -2, MINI, "30500"));
        link.set(VenueLink.State.SILENT);
        advanceTo(NOON);
        VenueRequest cancel = orders.requests(far).get(0);
        if (refused) {
            orders.report(
                    new VenueReport.CancelRefused(cancel.orderId(), clock.instant(), cancel.clientId(), "Try later"));
        }

        link.set(VenueLink.State.CONNECTED);
        advanceTo("2025-04-02T12:00:10");

        assertThat(orders.now(far).ending()).isEqualTo(Ending.LIQUIDATION);
        assertThat(held(account)).isZero();
    }

    @Test
    void aLongOptionWithoutABidDoesNotFreezeAnAccountThatHasPaid() {
        AccountId account = calledWithLongPuts(1);
        advanceTo("2025-04-02T12:10");
        assertThat(held(account)).isEqualTo(1);
        assertThat(latestCall(account).isOpen()).isTrue();

        transfer(account, latestCall(account).outstanding().minor());

        assertThat(liquidations.running(account)).isEmpty();
        assertThat(latestCall(account).status()).isEqualTo(MarginCall.Status.LIQUIDATED);
        people().api(account)
                .post("/transfers", "{'direction': 'TO_DEPOSIT', 'amount': 100000}")
                .ok();
    }

    @Test
    void withoutAPaymentItEndsWithTheTradingDay() {
        AccountId account = calledWithLongPuts(1);

        advanceTo("2025-04-02T15:00");
        assertThat(liquidations.running(account)).isPresent();
        advanceTo("2025-04-02T18:00");

        assertThat(liquidations.running(account)).isEmpty();
        assertThat(held(account)).isEqualTo(1);
    }

    @Test
    void lotsThatCancelOutDoNotFreezeItEither() {
        AccountId account = longTwoMinis(500_000);
        trades.open(account, 1, SEPTEMBER, "30000");
        trades.open(account, -1, SEPTEMBER, "30000");
        night("2025-04-01", 29_000);
        advanceTo("2025-04-02T11:00");
        exchange.quote(Series.parse(SEPTEMBER), new MakerQuote(Price.of(29_000), null, null, 10));
        advanceTo("2025-04-02T12:10");

        transfer(account, 100_000);

        assertThat(liquidations.running(account)).isEmpty();
        assertThat(fills(account)).containsExactly("SELL 2");
    }

    @Test
    void tenOptionsSoldOneAtATimePayOneMinimumFee() {
        AccountId account = calledWithLongPuts(10);
        advanceTo(NOON);

        for (int minute = 10; minute < 20; minute++) {
            quote(FAR_PUT, 2, 1);
            advanceTo("2025-04-02T12:" + minute);
        }

        assertThat(held(account)).isZero();
        // ¥20,000 of premium at 0.198% is ¥39, so the minimum of ¥198 applies.
        assertThat(sql.number("select sum(fee) from execution where series = ?", FAR_PUT))
                .isEqualTo(198);
        assertThat(sql.number("select count(*) from execution where series = ?", FAR_PUT))
                .isEqualTo(10);
    }

    @Test
    void aSpreadStaysWholeWhileOneLegCannotTradeAndIsThenClosedInStep() {
        AccountId account = people().customer(0);
        trades.open(account, 11, MINI, "30000");
        trades.open(account, -8, SEPTEMBER, "30000");
        night("2025-04-01", 29_000);
        advanceTo("2025-04-02T11:00");
        exchange.quote(Series.parse(SEPTEMBER), MakerQuote.NONE);

        advanceTo("2025-04-02T12:05");
        assertThat(fills(account)).containsExactly("SELL 3");

        quote(SEPTEMBER, 29_000, 100);
        advanceTo("2025-04-02T12:07");
        assertThat(fills(account))
                .containsExactly(
                        "SELL 3", "SELL 1", "BUY 1", "SELL 2", "BUY 2", "SELL 2", "BUY 2", "SELL 1", "BUY 1", "SELL 1",
                        "BUY 1", "SELL 1", "BUY 1");
    }

    @Test
    void aLatePaymentStopsItOnlyWithTheSwitchAndBeforeAnyForcedOrder() {
        useRules("{latePaymentStops: true}");
        AccountId early = longTwoMinis(500_000);
        AccountId late = called();
        exchange.halt("NK225MF", tokyo("2025-04-02T12:10"));
        exchange.quote(Series.parse(MINI), MakerQuote.NONE);

        advanceTo("2025-04-02T12:05");
        transfer(early, 100_000);
        advanceTo("2025-04-02T12:15");
        transfer(late, 100_000);
        quote(MINI, 29_000, 10);
        advanceTo("2025-04-02T12:17");

        assertThat(callsOf(early)).containsExactly("MET 100000/100000");
        assertThat(held(early)).isEqualTo(2);
        assertThat(callsOf(late)).containsExactly("LIQUIDATED 100000/100000");
        assertThat(held(late)).isZero();
    }

    @Test
    void withoutTheSwitchALatePaymentStopsNothing() {
        AccountId account = called();
        exchange.halt("NK225MF", tokyo("2025-04-02T12:10"));
        advanceTo("2025-04-02T12:05");

        transfer(account, 100_000);
        advanceTo("2025-04-02T12:15");

        assertThat(held(account)).isZero();
    }

    @Test
    void nothingMoreIsOrderedWhileAnOrderMayHaveFilled() {
        AccountId account = people().customer(0);
        trades.open(account, 11, MINI, "30000");
        trades.open(account, -8, SEPTEMBER, "30000");
        night("2025-04-01", 29_000);
        advanceTo("2025-04-02T11:00");
        exchange.quote(Series.parse(SEPTEMBER), MakerQuote.NONE);
        link.set(VenueLink.State.SCRIPTED);

        advanceTo("2025-04-02T12:03");

        assertThat(forcedOrders(account)).extracting(OrderView::quantity).containsExactly(3L);
        assertThat(context.getBean(TradingAlerts.class)
                        .list(TradingAlerts.Filter.OPEN, Paging.FIRST)
                        .items())
                .extracting(Alert::kind)
                .containsExactly(Alert.Kind.UNANSWERED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SILENT", "FAILING"})
    void aForcedOrderThatNeverArrivedIsNotSentLateButPlacedAfresh(VenueLink.State state) {
        AccountId account = called();
        link.set(state);
        advanceTo(NOON);
        link.set(VenueLink.State.DOWN);
        advanceTo("2025-04-02T12:20");
        quote(MINI, 30_500, 10);

        link.set(VenueLink.State.CONNECTED);
        context.getBean(OutboxRelay.class).poll();
        advanceTo("2025-04-02T12:21");

        // 0.3% below 29,000, and then below 30,500.
        assertThat(forcedOrders(account))
                .extracting(order -> order.filled() + " at " + order.price())
                .containsExactly("0 at 28915", "2 at 30410");
    }

    @Test
    void aForcedOrderWhoseEndWasLostIsAskedAboutAndTheLiquidationGoesOn() {
        AccountId account = called();
        var orders = new TestOrders(context);
        link.takeStatusRequests(order ->
                orders.report(VenueReport.Standing.of(order, clock.instant(), VenueReport.State.CANCELLED, "")));
        link.set(VenueLink.State.SCRIPTED);
        advanceTo("2025-04-02T12:00:29");

        link.set(VenueLink.State.CONNECTED);
        advanceTo("2025-04-02T12:01");

        assertThat(forcedOrders(account)).extracting(OrderView::filled).containsExactly(0L, 2L);
        assertThat(context.getBean(TradingAlerts.class).countOpen()).isZero();
    }

    @Test
    void aForcedOrderThatNeverArrivedIsPlacedAgain() {
        AccountId account = called();
        var orders = new TestOrders(context);
        link.takeStatusRequests(
                order -> orders.report(VenueReport.Standing.of(order, clock.instant(), VenueReport.State.UNKNOWN, "")));
        link.set(VenueLink.State.SILENT);
        advanceTo("2025-04-02T12:00:29");

        link.set(VenueLink.State.CONNECTED);
        advanceTo("2025-04-02T12:01");

        assertThat(forcedOrders(account)).extracting(OrderView::filled).containsExactly(0L, 2L);
    }

    @Test
    void aForcedOrderThatFilledUnheardIsNotPlacedAgainAndStaffFinishIt() {
        AccountId account = called();
        var orders = new TestOrders(context);
        link.takeStatusRequests(order -> orders.report(new VenueReport.Standing(
                order, clock.instant(), VenueReport.State.CANCELLED, 1, null, null, null, null, "")));
        link.set(VenueLink.State.SILENT);
        advanceTo("2025-04-02T12:02");
        assertThat(forcedOrders(account)).hasSize(1);

        link.set(VenueLink.State.CONNECTED);
        long first = forcedOrders(account).get(0).id();
        people().approve(context.getBean(HandEntries.class)
                .bookFill(people().staff(), first, 1, Price.of(29_000), tokyo(NOON), null, "By telephone"));
        advanceTo("2025-04-02T12:03");

        assertThat(forcedOrders(account)).extracting(OrderView::filled).containsExactly(1L, 1L);
        assertThat(held(account)).isZero();
    }

    @Test
    void aPaymentDoesNotBringAnAccountsTurnForward() {
        AccountId account = called();
        exchange.quote(Series.parse(MINI), MakerQuote.NONE);
        advanceTo("2025-04-02T12:05");
        quote(MINI, 29_000, 10);

        transfer(account, 1);

        assertThat(held(account)).isEqualTo(2);
    }

    /** Two minis and puts that are settled at 2, for which nobody bids. */
    private AccountId calledWithLongPuts(long puts) {
        AccountId account = longTwoMinis(500_000);
        trades.open(account, puts, FAR_PUT, "2");
        advanceTo("2025-04-01T16:30");
        raiseCalls(market.mark(
                market.load(market.prices("2025-04-01").level("NK225", "29000").price(FAR_PUT, "2"))));
        advanceTo("2025-04-02T11:00");
        exchange.quote(Series.parse(FAR_PUT), MakerQuote.NONE);
        return account;
    }

    private List<String> fills(AccountId account) {
        return forcedOrders(account).stream()
                .filter(order -> order.filled() > 0)
                .map(order -> order.side() + " " + order.filled())
                .toList();
    }
}
