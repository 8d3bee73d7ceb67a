package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.fix.session.SessionHolder;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.matching.MakerQuote;
import io.kitahama.orders.Alert;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.Condition;
import io.kitahama.orders.Ending;
import io.kitahama.orders.Inquiries;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import io.kitahama.orders.OutboxRelay;
import io.kitahama.orders.ParkedReports;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.orders.VenueStatus;
import io.kitahama.platform.Leases;
import io.kitahama.platform.Paging;
import io.kitahama.practice.FixGateway;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.testing.ReportLink;
import io.kitahama.testing.TestOrders;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.field.AvgPx;
import quickfix.field.BusinessRejectReason;
import quickfix.field.BusinessRejectRefID;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.ExecID;
import quickfix.field.ExecType;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.LeavesQty;
import quickfix.field.OrdRejReason;
import quickfix.field.OrdStatus;
import quickfix.field.OrderID;
import quickfix.field.RefMsgType;
import quickfix.field.RefSeqNum;
import quickfix.field.Side;
import quickfix.field.Symbol;
import quickfix.fix44.BusinessMessageReject;
import quickfix.fix44.ExecutionReport;
import quickfix.fix44.Reject;

/** The broker and the practice exchange at the two ends of a real FIX session. */
class FixConnectionTest extends FixTest {

    private static final SessionID EXCHANGE = FixSessions.id("PRACTICE", "KITAHAMA");

    private static final FixGateway.Names NAMES = new FixGateway.Names("PRACTICE", "KITAHAMA", List.of("KITAHAMA-MD"));

    @Autowired
    FixGateway gateway;

    @Autowired
    PracticeExchange exchange;

    @BeforeEach
    void logOnToTheExchange() {
        startExchange();
        logOn();
    }

    @AfterEach
    void closeTheExchange() {
        unplug();
        gateway.close();
    }

    @Test
    void anOrderIsAmendedPartlyFilledCorrectedBustedAndCancelled() {
        OrderView order = buy(5, "29900");
        awaitStatus(order, OrderStatus.WORKING);
        context.getBean(Orders.class).amend(account, order.id(), Amendment.ofPrice(Price.of(29_950)));
        await(() -> Price.of(29_950).equals(orders.now(order).price()));

        offer(29_950, 2);
        await(() -> lots().equals(List.of("2@29950")));
        exchange.correct(1, 1, Price.of(29_945));
        await(() -> lots().equals(List.of("1@29945")));
        exchange.bust(1);
        await(() -> lots().isEmpty());

        context.getBean(Orders.class).cancel(account, order.id());
        awaitStatus(order, OrderStatus.CANCELLED);
        assertThat(CABLE.received())
                .contains("|553=broker|554=secret|", "|55=NK225MF|", "|200=202506|", "|461=FXXXXX|", "|528=A|")
                .containsPattern("35=F\\|.*\\|41=" + order.id() + "-2\\|");
        assertThat(sql.exists("select 1 from fix_message where body like '%secret%'"))
                .isFalse();
    }

    @Test
    void everyKindOfRejectEndsTheOrder() {
        exchange.halt("NK225MF", tokyo("2025-04-01T09:10"));
        OrderTerms allOrNothing = OrderTerms.market().with(Condition.FOK);
        OrderView inAHalt = orders.place(account, TestOrders.ticket(Effect.OPEN, 1, MINI.toString(), allOrNothing));
        awaitStatus(inAHalt, OrderStatus.REJECTED);

        CABLE.loseRequests();
        Session member = Session.lookupSession(EXCHANGE);
        int sequence = Session.lookupSession(BROKER).getExpectedSenderNum();
        OrderView first = buy(1, "29900");
        OrderView second = buy(1, "29900");
        OrderView third = buy(1, "29900");
        Message duplicate = report(first.id() + "-1", ExecType.REJECTED);
        duplicate.setInt(OrdRejReason.FIELD, OrdRejReason.DUPLICATE_ORDER);
        member.send(duplicate);
        member.send(new Reject(new RefSeqNum(sequence + 1)));
        var business = new BusinessMessageReject(new RefMsgType("D"), new BusinessRejectReason(0));
        business.set(new BusinessRejectRefID(third.id() + "-1"));
        member.send(business);

        awaitStatus(third, OrderStatus.REJECTED);
        assertThat(orders.now(second).status()).isEqualTo(OrderStatus.REJECTED);
        assertThat(orders.now(first).status()).isEqualTo(OrderStatus.REJECTED);
    }

    @Test
    void aFillOfAnUnknownOrderAndAMalformedOneAreBothMadeKnown() {
        Counter unusable = context.getBean(MeterRegistry.class).counter("kitahama.fix.unusable.messages");
        double before = unusable.count();
        Message unknown = report("never-sent", ExecType.TRADE);
        Session.lookupSession(EXCHANGE).send(unknown);
        OrderView order = buy(1, "29900");
        Message fraction = report(order.id() + "-1", ExecType.TRADE);
        fraction.setString(LastQty.FIELD, "0.5");
        Session.lookupSession(EXCHANGE).send(fraction);

        await(() -> unusable.count() == before + 2
                && context.getBean(ParkedReports.class).countParked() == 2);
        assertThat(context.getBean(TradingAlerts.class)
                        .list(new TradingAlerts.Filter(null, null, true), Paging.FIRST)
                        .items())
                .extracting(Alert::kind)
                .containsExactlyInAnyOrder(Alert.Kind.UNMATCHED_REPORT, Alert.Kind.PARKED_REPORT);
        assertThat(lots()).isEmpty();
    }

    @Test
    void aFillThatIsLostWithTheLinkIsBookedOnceAfterTheNextLogon() {
        CABLE.loseReports();
        OrderView order = buy(2, "30005");
        await(() -> trades() == 1);
        assertThat(orders.now(order).status()).isEqualTo(OrderStatus.PENDING);

        CABLE.cut();
        dialUntil(() -> orders.now(order).status() == OrderStatus.FILLED);
        assertThat(lots()).containsExactly("2@30005");
        assertThat(CABLE.received()).containsOnlyOnce("|35=D|");
    }

    @Test
    void anOrderThatIsLostWithTheLinkArrivesOnceThoughTheOutboxSendsItAgain() {
        CABLE.loseRequests();
        OrderView order = buy(2, "30005");
        sql.update("update broker_order set unsent = true, stage = 'SENDING'");
        context.getBean(OutboxRelay.class).poll();
        CABLE.cut();
        dialUntil(() -> orders.now(order).status() == OrderStatus.FILLED);
        assertThat(lots()).containsExactly("2@30005");
        assertThat(CABLE.received()).containsOnlyOnce("|35=D|");
    }

    @Test
    void eitherSideRestartsAndEverythingIsSentAgainAndEachFillIsBookedOnce() {
        OrderView order = buy(3, "29900");
        awaitStatus(order, OrderStatus.WORKING);
        offer(29_900, 1);
        await(() -> lots().size() == 1);

        CABLE.cut();
        holder.close();
        OrderView whileDown = buy(1, "30005");
        assertThat(whileDown.status()).isEqualTo(OrderStatus.PENDING);
        offer(29_900, 1);
        gateway.close();
        restart();
        // The broker asks for the whole session again, and the exchange repeats its last step as well.
        sql.update("update fix_session set next_in = 1 where name = ?", BROKER.toString());
        startExchange();
        logOn();
        await(() -> lots().size() == 2);

        context.getBean(OutboxRelay.class).poll();
        awaitStatus(whileDown, OrderStatus.WORKING);
        offer(29_900, 5);
        awaitStatus(order, OrderStatus.FILLED);
        assertThat(lots()).containsExactly("1@29900", "1@29900", "1@30005", "1@29900");
        assertThat(trades()).isEqualTo(4);
    }

    @Test
    void theExchangeSaysHowItsOrdersStand() {
        OrderView resting = buy(3, "29900");
        awaitStatus(resting, OrderStatus.WORKING);
        offer(29_900, 1);
        await(() -> lots().size() == 1);
        CABLE.loseRequests();
        OrderView lost = orders.place(account, TestOrders.ticket(Effect.OPEN, 1, MINI.toString(), OrderTerms.market()));
        advanceTo("2025-04-01T09:00:31");

        CABLE.cut();
        Inquiries inquiries = context.getBean(Inquiries.class);
        await(() -> {
            inquiries.poll();
            return orders.now(lost).ending() == Ending.NOT_RECEIVED && !sql.exists("select 1 from order_inquiry");
        });

        assertThat(orders.now(resting).remaining()).isEqualTo(2);
        assertThat(context.getBean(TradingAlerts.class)
                        .list(TradingAlerts.Filter.OPEN, Paging.FIRST)
                        .items())
                .extracting(Alert::orderId)
                .containsExactly(lost.id());
    }

    @Test
    void aReportThatCannotBeBookedIsAskedForAgain() {
        OrderView order = buy(1, "29900");
        awaitStatus(order, OrderStatus.WORKING);
        sql.update("alter table fix_request rename to fix_request_away");
        try {
            offer(29_900, 1);
            await(() -> !venue.isUp());
        } finally {
            sql.update("alter table fix_request_away rename to fix_request");
        }

        dialUntil(() -> orders.now(order).status() == OrderStatus.FILLED);
        assertThat(lots()).containsExactly("1@29900");
    }

    @Test
    void aBurstOfFillsIsBookedTogetherAndStoredAsReadOnlyThen() {
        List<OrderView> resting =
                Stream.generate(() -> buy(1, "29900")).limit(8).toList();
        resting.forEach(order -> awaitStatus(order, OrderStatus.WORKING));
        record Batch(int fills, long nextStoredAsUnread) {}
        List<Batch> batches = new CopyOnWriteArrayList<>();
        ReportLink link = context.getBean(ReportLink.class);
        link.divertBatchesTo(reports -> {
            batches.add(new Batch(reports.size(), nextIn()));
            // The first booking is slow, so that the others pile up behind it.
            LockSupport.parkNanos(batches.size() == 1 ? Duration.ofSeconds(1).toNanos() : 0);
            link.deliverAll(reports);
        });

        offer(29_900, 8);
        Awaitility.await().atMost(Duration.ofSeconds(60)).until(() -> lots().size() == 8);

        assertThat(batches).hasSizeLessThan(8);
        long booked = 0;
        for (Batch batch : batches) {
            assertThat(batch.nextStoredAsUnread())
                    .isLessThanOrEqualTo(batches.get(0).nextStoredAsUnread() + booked);
            booked += batch.fills();
        }
    }

    @Test
    void aBurstWhoseBookingFailsIsAskedForAgain() {
        List<OrderView> resting =
                Stream.generate(() -> buy(1, "29900")).limit(8).toList();
        resting.forEach(order -> awaitStatus(order, OrderStatus.WORKING));
        var failed = new AtomicBoolean();
        ReportLink link = context.getBean(ReportLink.class);
        link.divertBatchesTo(reports -> {
            if (reports.size() > 1 && !failed.getAndSet(true)) {
                throw new IllegalStateException("The test fails this booking");
            }
            LockSupport.parkNanos(failed.get() ? 0 : Duration.ofMillis(500).toNanos());
            link.deliverAll(reports);
        });

        offer(29_900, 8);
        Awaitility.await().until(failed::get);
        dialUntil(() -> lots().size() == 8);

        resting.forEach(order -> awaitStatus(order, OrderStatus.FILLED));
        assertThat(lots()).hasSize(8);
    }

    private long nextIn() {
        return sql.number("select next_in from fix_session where name = ?", BROKER.toString());
    }

    @Test
    void onlyOneInstanceHoldsTheSessionAndOneThatLosesItsLeaseLetsGo() {
        var other = new SessionHolder(context.getBean(Leases.class), Duration.ofMinutes(10), () -> {
            throw new AssertionError("A second instance dialled");
        });
        other.poll();
        holder.poll();
        assertThat(venue.isUp()).isTrue();

        sql.update("update shedlock set lock_until = locked_at where name = 'fix-order-session'");
        holder.poll();
        assertThat(venue.isUp()).isFalse();
        assertThat(buy(1, "30005").status()).isEqualTo(OrderStatus.PENDING);
    }

    @Test
    void theExchangeSaysSoWhenItsPortIsTakenAndCanThenOpenOnAnother() {
        unplug();
        gateway.close();

        assertThatThrownBy(() -> gateway.open("127.0.0.1", CABLE.port(), NAMES))
                .hasMessageStartingWith("The exchange cannot listen on 127.0.0.1:" + CABLE.port());
        startExchange();
        logOn();
    }

    @Test
    void pricesHaltsAndWidenedLimitsArriveAsMarketData() {
        marketData.poll();
        Series put = Series.parse("NK225OP:2025-05:P:30000");
        Quotes quotes = context.getBean(Quotes.class);
        dialUntil(() -> quotes.quote(put).isPresent());

        exchange.quote(MINI, new MakerQuote(Price.of(26_995), Price.of(27_005), Price.of(27_000), 7));
        var crashed = new Quote(MINI, Price.of(26_995), Price.of(27_005), Price.of(27_000), 7, 7, clock.instant());
        await(() -> quotes.quote(MINI).orElseThrow().equals(crashed));
        assertThat(venue.status(MINI)).isEqualTo(new VenueStatus(false, Price.of(26_400), Price.of(32_400)));

        exchange.quote(MINI, MakerQuote.NONE);
        await(() -> quotes.quote(MINI).orElseThrow().bid() == null);
        exchange.halt("NK225F", tokyo("2025-04-01T09:10"));
        await(() -> venue.status(put).halted());
        advanceTo("2025-04-01T09:10");
        await(() -> !venue.status(put).halted());
    }

    /** An ExecutionReport for one lot at 29,900, as another member might write it. */
    private static Message report(String clientId, char type) {
        var report = new ExecutionReport(
                new OrderID("1"),
                new ExecID("E1"),
                new ExecType(type),
                new OrdStatus(type == ExecType.TRADE ? OrdStatus.FILLED : OrdStatus.REJECTED),
                new Side(Side.BUY),
                new LeavesQty(0),
                new CumQty(0),
                new AvgPx(0));
        report.set(new ClOrdID(clientId));
        report.set(new Symbol("NK225MF"));
        report.set(new LastQty(1));
        report.set(new LastPx(29_900));
        return report;
    }

    private void startExchange() {
        CABLE.plugInto(gateway.open("127.0.0.1", 0, NAMES));
    }

    private void offer(long price, long size) {
        exchange.quote(MINI, new MakerQuote(null, Price.of(price), Price.of(price), size));
    }

    private long trades() {
        return sql.number("select count(*) from practice_trade");
    }
}
