package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Series;
import io.kitahama.fix.journal.SessionJournal;
import io.kitahama.fix.marketdata.MarketDataSession;
import io.kitahama.fix.orders.FixVenue;
import io.kitahama.fix.orders.OrderSession;
import io.kitahama.fix.session.SessionHolder;
import io.kitahama.ledger.Audit;
import io.kitahama.orders.Alert;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Positions;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestTrades;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.util.ReflectionTestUtils;
import quickfix.SessionID;
import quickfix.SocketInitiator;
import quickfix.mina.initiator.IoSessionInitiator;

/**
 * The broker with {@code kitahama.venue=fix}, at one end of a {@link Cable}. Its subclasses share one Spring context,
 * so they add no properties. Each test has a market, a funded account and a clean audit at its end.
 */
@TestPropertySource(
        properties = {
            "kitahama.venue=fix",
            "kitahama.practice.gateway=true",
            "kitahama.fix.lease=10m",
            "kitahama.fix.username=broker",
            "kitahama.fix.password=secret",
            "kitahama.fix.session.ReconnectInterval=0"
        })
abstract class FixTest extends BrokerTest {

    static final Cable CABLE = new Cable();
    static final Series MINI = Series.parse("NK225MF:2025-06");
    static final SessionID BROKER = FixSessions.id("KITAHAMA", "PRACTICE");

    @Autowired
    SessionHolder holder;

    @Autowired
    FixVenue venue;

    @Autowired
    MarketDataSession marketData;

    @Autowired
    SessionJournal journal;

    TestOrders orders;
    AccountId account;

    @DynamicPropertySource
    static void throughTheCable(DynamicPropertyRegistry properties) {
        properties.add("kitahama.fix.port", CABLE::port);
    }

    @BeforeEach
    final void openTheBooks() {
        market.mark("2025-03-31", 30_000);
        account = new TestTrades(context).fund(people().customer(10_000_000), 10_000_000);
        orders = new TestOrders(context);
        CABLE.forget();
    }

    @AfterEach
    final void hangUpAndAudit() {
        unplug();
        // Each takes a quarter of a second to stop.
        CompletableFuture<Void> closing = CompletableFuture.runAsync(marketData::close);
        holder.close();
        closing.join();
        journal.close();
        assertThat(context.getBean(Audit.class).run().breaks()).isEmpty();
    }

    /** Cuts every link until the cable is plugged in again. */
    final void unplug() {
        CABLE.unplug();
        await(() -> !venue.isUp());
    }

    /** Takes the order session if it is free, and waits until it is logged on. */
    final void logOn() {
        holder.poll();
        dialUntil(venue::isUp);
    }

    final OrderView buy(long quantity, String price) {
        return orders.place(account, TestOrders.limit(Effect.OPEN, quantity, MINI.toString(), price));
    }

    /** Such as {@code 2@29950}. */
    final List<String> lots() {
        return context.getBean(Positions.class).lots(account).stream()
                .map(lot -> lot.quantity() + "@" + lot.price())
                .toList();
    }

    /** The alerts that nobody has dealt with. */
    final List<Alert> alerts() {
        return context.getBean(TradingAlerts.class)
                .list(new TradingAlerts.Filter(null, null, true), Paging.FIRST)
                .items();
    }

    final void awaitStatus(OrderView order, OrderStatus status) {
        await(() -> orders.now(order).status() == status);
    }

    /** Books what has been held back meanwhile, as a server does four times a second. */
    final void await(Callable<Boolean> condition) {
        Awaitility.await()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(60))
                .until(() -> {
                    context.getBean(OrderSession.class).poll();
                    return condition.call();
                });
    }

    /** Waits likewise, while sessions that are down dial and log on at once. */
    final void dialUntil(Callable<Boolean> condition) {
        await(() -> {
            if (condition.call()) {
                return true;
            }
            holder.initiator().ifPresent(FixTest::hurry);
            marketData.initiator().ifPresent(FixTest::hurry);
            return false;
        });
    }

    /** QuickFIX/J dials and logs on at ticks a second apart. This adds one, on the thread that runs the others. */
    static void hurry(SocketInitiator initiator) {
        ScheduledExecutorService timer = ReflectionTestUtils.invokeMethod(initiator, "getScheduledExecutorService");
        Runnable tick = () -> {
            for (IoSessionInitiator link : initiator.getInitiators()) {
                ((Runnable) ReflectionTestUtils.getField(link, "reconnectTask")).run();
            }
            initiator.getManagedSessions().forEach(session -> ReflectionTestUtils.invokeMethod(session, "next"));
        };
        CompletableFuture.runAsync(tick, timer).join();
    }
}
