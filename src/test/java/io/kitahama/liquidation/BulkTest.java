package io.kitahama.liquidation;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.matching.MakerQuote;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.VenueListener;
import io.kitahama.orders.VenueReport;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.testing.BooksTest;
import io.kitahama.testing.OverdueCrowd;
import io.kitahama.testing.ReportLink;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.VenueLink;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.util.ReflectionTestUtils;

/** Many accounts at one noon. */
class BulkTest extends BooksTest {
    private static final int ACCOUNTS = 60;

    @Autowired
    VenueLink link;

    @AfterEach
    void liftTheRate() {
        limitMessagesTo(0);
    }

    @Test
    void eachCustomerKeepsTheirOwnOrdersAndTheMostDangerousGoFirst() {
        new OverdueCrowd(context).call(ACCOUNTS);
        List<Integer> batches = new ArrayList<>();
        ReportLink reports = context.getBean(ReportLink.class);
        reports.divertBatchesTo(batch -> {
            batches.add(batch.size());
            reports.deliverAll(batch);
        });

        advanceTo(OverdueCrowd.NOON);

        assertThat(sql.number("select count(*) from lot")).isZero();
        assertThat(sql.number("select count(*) from margin_call where status = 'LIQUIDATED'"))
                .isEqualTo(ACCOUNTS);
        assertThat(batches).hasSizeLessThan(10);
        List<Long> headroomsInOrderOfSending = sql.list("""
                select headroom from liquidation join broker_order on liquidation_id = liquidation.id
                group by liquidation.id, headroom order by min(broker_order.id)""", row -> row.number("headroom"));
        assertThat(headroomsInOrderOfSending).hasSize(ACCOUNTS).isSorted();
    }

    @Test
    void dangerIsMeasuredAtTheMorningsPrices() {
        AccountId calledForMore = holder(-2, OverdueCrowd.MINI, "27000");
        AccountId hitByTheGap = holder(2, OverdueCrowd.MINI, "28000");
        new OverdueCrowd(context).call(0);
        context.getBean(PracticeExchange.class).moveTo("NK225", Price.of(26_600));

        advanceTo(OverdueCrowd.NOON);

        // Each needs ¥300,000. At 26,600 the seller has gained ¥80,000 and the buyer has lost ¥280,000.
        assertThat(sql.list("select * from broker_order order by id", row -> row.account("account_id")))
                .containsExactly(hitByTheGap, calledForMore);
        assertThat(sql.list("select headroom from liquidation order by headroom", row -> row.number("headroom")))
                .containsExactly(-580_000L, -220_000L);
    }

    @Test
    void itKeepsWithinTheMessageRateAndLeavesRoomForCustomers() {
        new OverdueCrowd(context).call(ACCOUNTS);
        AccountId other = trades.fund(people().customer(1_000_000), 1_000_000);
        limitMessagesTo(25);
        Map<Instant, Integer> sent = new TreeMap<>();
        link.watch(request -> sent.merge(clock.instant(), 1, Integer::sum));

        advanceTo(OverdueCrowd.NOON);
        OrderView order = orders.place(other, TestOrders.limit(Effect.OPEN, 1, OverdueCrowd.MINI, "27000"));
        advanceTo("2025-04-02T12:00:20");

        assertThat(order.status()).isEqualTo(OrderStatus.WORKING);
        assertThat(sent.values()).hasSizeGreaterThan(7).allMatch(messages -> messages <= 25);
        assertThat(sql.number("select count(*) from lot")).isZero();
    }

    @Test
    void anInstanceWithoutTheLinkUsesUpNoAttemptAndNoWidening() {
        AccountId account = new OverdueCrowd(context).call(1).get(0);
        link.set(VenueLink.State.DOWN);

        advanceTo("2025-04-02T12:15");
        assertThat(context.getBean(Liquidations.class)
                        .running(account)
                        .orElseThrow()
                        .attempts())
                .isZero();
        link.set(VenueLink.State.CONNECTED);
        advanceTo("2025-04-02T12:15:01");

        // 28,000 less 0.3%, rounded up to the tick.
        assertThat(sql.list(
                        "select price from broker_order where series = ?",
                        row -> row.price("price"),
                        OverdueCrowd.MINI))
                .containsExactly(Price.of(27_920));
    }

    @Test
    void accountsThatGetNoFurtherWaitBehindThoseThatCan() {
        AccountId stuck = holder(20, "NK225MF:2025-09", "30000");
        AccountId later = holder(2, OverdueCrowd.MINI, "28000");
        new OverdueCrowd(context).call(0);
        context.getBean(PracticeExchange.class).quote(Series.parse("NK225MF:2025-09"), MakerQuote.NONE);
        sql.update("update margin_call set due_at = ? where account_id = ?", tokyo("2025-04-02T13:00"), later);
        advanceTo("2025-04-02T12:30");
        startAt("2025-04-02T13:00");

        advanceTo("2025-04-02T13:00");

        assertThat(sql.list(
                        "select * from broker_order where placed_at = ? order by id",
                        row -> row.account("account_id"),
                        clock.instant()))
                .containsExactly(later, stuck);
    }

    @Test
    void anAccountThatFailsStopsNoOther() {
        List<AccountId> crowd = new OverdueCrowd(context).call(5);
        sql.update(
                "update lot set series = 'GONE:2025-06' where account_id = ? and series = ?",
                crowd.get(2),
                OverdueCrowd.MINI);

        advanceTo(OverdueCrowd.NOON);

        assertThat(sql.list("select distinct account_id from lot", row -> row.account("account_id")))
                .containsExactly(crowd.get(2));
        assertThat(context.getBean(Liquidations.class)
                        .running(crowd.get(2))
                        .orElseThrow()
                        .obstacle())
                .asString()
                .contains("GONE");
        sql.update("update lot set series = ? where series = 'GONE:2025-06'", OverdueCrowd.MINI);
    }

    @Test
    void customersFillsThatArriveTogetherAreBookedAsTheyWouldBeOneByOne() {
        market.mark("2025-03-31", 30_000);
        link.set(VenueLink.State.SCRIPTED);
        String put = "NK225OP:2025-05:P:29000";
        List<AccountId> accounts = Stream.generate(() -> trades.fund(people().customer(5_000_000), 5_000_000))
                .limit(3)
                .toList();
        List<VenueReport> reports = new ArrayList<>();
        for (AccountId account : accounts) {
            String name = orders.sent(orders.place(account, TestOrders.limit(Effect.OPEN, 3, put, "400")))
                    .clientId();
            var first = new VenueReport.Filled(name, clock.instant(), "a", 1, Price.of(400));
            reports.addAll(List.of(
                    first,
                    new VenueReport.Cancelled(name, clock.instant(), 2),
                    first,
                    new VenueReport.Filled(name, clock.instant(), "b", 1, Price.of(395))));
        }

        context.getBean(VenueListener.class).receiveAll(reports);

        for (AccountId account : accounts) {
            assertThat(lots(account)).containsExactlyInAnyOrder("1 " + put + " at 400", "1 " + put + " at 395");
            // ¥795,000 of premium, and 0.198% of it.
            assertThat(unsettled(account)).isEqualTo(-795_000 - 1_574);
            assertThat(context.getBean(OrderLists.class).live(account)).isEmpty();
        }
    }

    private void limitMessagesTo(int perSecond) {
        ReflectionTestUtils.invokeMethod(context.getBean("messageRate"), "limitTo", perSecond);
    }
}
