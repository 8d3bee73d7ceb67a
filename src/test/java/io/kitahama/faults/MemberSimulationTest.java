package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.faults.MemberBook.Entry;
import io.kitahama.orders.Alert;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.Condition;
import io.kitahama.orders.Execution;
import io.kitahama.orders.HandEntries;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import io.kitahama.orders.Stage;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.VenueReport;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Timeline;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import io.kitahama.testing.BooksTest;
import io.kitahama.testing.TestOrders;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;

/**
 * The books converge with the member's. Through seeded sessions a member loses, repeats and garbles reports, resets and
 * restarts. Whenever the line is calm, each order equals the member's or has an alert. Staff then settle those by hand,
 * the lost reports turn up, and the two books must be equal. {@code -Dmember.seeds=100} makes it a long one.
 *
 * <p>The member meets the broker at the venue's port, so FIX itself is left to MemberReportsTest. It never forgets an
 * order that it has busted or corrected. No trigger fires and no liquidation runs: ConvergenceTest and AlwaysEndsTest
 * have those cases.
 */
class MemberSimulationTest extends BooksTest {
    private static final String MINI = "NK225MF:2025-06";
    private static final int HELD = 100;
    private static final List<Long> USUAL_SEEDS = List.of(1L, 5L);
    private static final int ROUNDS_A_SESSION = 3;
    private static final int STEPS_A_ROUND = 16;
    private static final Set<Alert.Kind> ABOUT_THE_MEMBER = Set.of(
            Alert.Kind.OUT_OF_STEP, Alert.Kind.UNANSWERED, Alert.Kind.PARKED_REPORT, Alert.Kind.UNMATCHED_REPORT);

    private static final Set<Stage> WAITING = Set.of(Stage.AWAITING_PARENT, Stage.AWAITING_TRIGGER, Stage.QUEUED);

    /** What both sides know of an order. The terms are those of one that is working at the member. */
    private record Summary(long filled, BigDecimal points, List<String> terms) {}

    private record Terms(long quantity, Price price) {}

    @Autowired
    private OrderLists lists;

    @Autowired
    private HandEntries byHand;

    @Autowired
    private TradingAlerts alerts;

    private long held;
    private Mishaps mishaps;
    private MemberLine line;
    private AccountId customer;
    private Actor.Staff approver;

    static LongStream seeds() {
        Long count = Long.getLong("member.seeds");
        return count == null ? USUAL_SEEDS.stream().mapToLong(Long::longValue) : LongStream.rangeClosed(1, count);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void everyOrderComesToEqualTheMembersOrHasAnAlert(long seed) {
        market.mark("2025-03-31", 30_000);
        customer = trades.fund(people().customer(90_000_000), 90_000_000);
        approver = people().staff(Role.OPERATIONS);
        advanceTo("2025-04-01T09:00");
        held = orders.open(customer, HELD, MINI, "29900").id();
        mishaps = new Mishaps(context, seed);
        line = new MemberLine(context, mishaps);

        playSession("2025-04-01T09:00", "2025-04-01T15:45");
        // Dated orders leave as the pre-open begins.
        playSession("2025-04-01T16:45", "2025-04-02T06:00");

        System.out.println("Seed " + seed + ": " + mishaps.counts());
        if (USUAL_SEEDS.contains(seed)) {
            assertThat(mishaps.counts())
                    .containsKeys(
                            "orders settled by staff",
                            "requests too old",
                            "restarts of the member",
                            "trades reported late");
        }
    }

    private void playSession(String start, String close) {
        line.book.open(tokyo(close));
        advanceTo(start);
        line.carry();
        for (int round = 0; round < ROUNDS_A_SESSION; round++) {
            for (int step = 0; step < STEPS_A_ROUND; step++) {
                takeStep();
            }
            converge();
        }
        // The last fills and the close may both fall in an outage.
        if (mishaps.chance(60)) {
            placeOrder();
            line.goDown();
            line.book.working().stream().filter(entry -> mishaps.chance(50)).forEach(line.book::fill);
        }
        advanceTo(close);
        line.book.close();
        line.carry();
        pass(Duration.ofMinutes(2));
        converge();
    }

    private void takeStep() {
        switch (mishaps.dice.nextInt(16)) {
            case 0, 1, 2, 3 -> placeOrder();
            case 4, 5 -> changeOrder();
            case 6, 7, 8, 9 -> withOne(Entry::works, line.book::fill);
            case 10 ->
                withOne(
                        entry ->
                                !entry.fills.isEmpty() && !entry.forgotten && entry.sessionEnd.isAfter(clock.instant()),
                        line.book::bustOrCorrect);
            case 11 ->
                withOne(Entry::works, entry -> {
                    line.trouble(entry.name);
                    line.book.cutDown(entry);
                });
            case 12 -> withOne(Entry::works, line.book::cancel);
            case 13 -> withOne(entry -> true, this::misreport);
            default -> restart();
        }
        if (!line.isUp()) {
            pass(Duration.ofSeconds(mishaps.dice.nextInt(1, 25)));
        } else if (mishaps.chance(12)) {
            line.goDown();
        } else if (mishaps.chance(10)) {
            line.skipReports();
        } else {
            line.carry();
            pass(Duration.ofSeconds(1));
        }
    }

    private void placeOrder() {
        OrderTerms limit = OrderTerms.limit(Price.of(29_900 + 5L * mishaps.dice.nextInt(10)));
        OrderTerms terms =
                mishaps.oneOf(List.of(limit, limit.until(LocalDate.parse("2025-04-03")), limit.with(Condition.FAK)));
        int quantity = mishaps.dice.nextInt(1, 6);
        OrderTerms twin = OrderTerms.twin(Price.of(30_100), Trigger.atOrBelow(Price.of(29_500)), Price.of(29_450));
        orders.place(
                customer,
                mishaps.oneOf(List.of(
                        TestOrders.ticket(Effect.OPEN, quantity, MINI, terms),
                        TestOrders.ticket(Effect.OPEN, quantity, MINI, limit).thenClose(twin),
                        TestOrders.ticket(Effect.CLOSE, -quantity, MINI, terms),
                        TestOrders.ticket(Effect.CLOSE, -quantity, MINI, twin))));
    }

    /** With the children that fills have released. */
    private List<Long> placed() {
        return sql.list("select id from broker_order where id > ? order by id", row -> row.number("id"), held);
    }

    private void changeOrder() {
        List<OrderView> live = lists.live(customer).stream()
                .filter(order -> !order.cancelling() && !order.amending())
                .toList();
        if (live.isEmpty()) {
            return;
        }
        OrderView order = mishaps.oneOf(live);
        if (mishaps.chance(50)) {
            context.getBean(Orders.class).cancel(customer, order.id());
        } else {
            context.getBean(Orders.class)
                    .amend(customer, order.id(), Amendment.ofPrice(order.price().plus(Price.of(5))));
        }
    }

    private void misreport(Entry entry) {
        Instant now = clock.instant();
        line.sendWrong(mishaps.oneOf(List.of(
                new VenueReport.Filled(entry.name, now, "wrong", 20, Price.of(29_900), 20L),
                new VenueReport.Busted(entry.name, now, "wrong", "never"),
                new VenueReport.Unusable(entry.name, now, Message.verbatim("Another side"), "54=2"))));
    }

    private void withOne(Predicate<Entry> fits, Consumer<Entry> action) {
        List<Entry> fitting = line.book.entries().stream().filter(fits).toList();
        if (!fitting.isEmpty()) {
            action.accept(mishaps.oneOf(fitting));
        }
    }

    private void converge() {
        if (!line.isUp()) {
            comeBack();
        }
        calmDown();
        settleAlerts();
        List<Long> plain = placed().stream()
                .filter(order -> line.book.of(order).stream().noneMatch(entry -> entry.revised))
                .toList();
        line.sendLostTrades();
        calmDown();
        plain.forEach(order -> assertThat(ours(order).filled())
                .as("order %s, after its late reports", order)
                .isEqualTo(theirs(order).filled()));
        settleAlerts();
        placed().forEach(order ->
                assertThat(ours(order)).as("order %s, once settled", order).isEqualTo(theirs(order)));
        assertThat(context.getBean(Positions.class).lots(customer).stream()
                        .mapToLong(Lot::signedQuantity)
                        .sum())
                .isEqualTo(HELD
                        + line.book.entries().stream()
                                .mapToLong(entry -> entry.side == Side.BUY ? entry.filled() : -entry.filled())
                                .sum());
    }

    private void comeBack() {
        if (mishaps.chance(35)) {
            line.resume();
            return;
        }
        if (mishaps.chance(30)) {
            mishaps.count("restarts of the member");
            line.book.working().forEach(entry -> line.trouble(entry.name));
            line.book.restart();
        }
        line.reset();
    }

    /** Gives every question its time, and then checks the property. */
    private void calmDown() {
        for (int turn = 0; turn < 3; turn++) {
            line.carry();
            pass(Duration.ofSeconds(15));
        }
        line.carry();
        Set<Long> named = openAlerts().stream().map(Alert::orderId).collect(Collectors.toSet());
        placed().stream()
                .filter(order -> !named.contains(order))
                .forEach(order -> assertThat(ours(order))
                        .as("order %s, which has no alert: %s", order, lists.get(order))
                        .isEqualTo(theirs(order)));
        assertThat(openAlerts())
                .as("false alarms")
                .filteredOn(alert -> !line.troubled.contains(alert.orderId()))
                .isEmpty();
    }

    private void settleAlerts() {
        for (long order : openAlerts().stream().map(Alert::orderId).distinct().toList()) {
            if (!ours(order).equals(theirs(order))) {
                mishaps.count("orders settled by staff");
                settle(order);
            }
        }
        line.carry();
        openAlerts().forEach(alert -> alerts.review(Actor.system(), alert.id(), "Settled with the member"));
    }

    /** Staff have the member cancel the order, get its fills by telephone, and enter what differs. */
    private void settle(long order) {
        line.book.of(order).stream().filter(Entry::works).forEach(line.book::cancel);
        line.carry();
        List<Terms> missing = line.book.of(order).stream()
                .flatMap(entry -> entry.fills.stream())
                .map(fill -> new Terms(fill.quantity(), fill.price()))
                .collect(Collectors.toCollection(ArrayList::new));
        for (Execution fill : lists.fills(customer, order)) {
            if (fill.stands() && !missing.remove(new Terms(fill.quantity(), fill.price()))) {
                approve(byHand.reviseFill(Actor.system(), order, fill.executionId(), 0, null, "By telephone"));
            }
        }
        for (Terms fill : missing) {
            approve(byHand.bookFill(
                    Actor.system(), order, fill.quantity(), fill.price(), clock.instant(), null, "By telephone"));
        }
        if (lists.get(order).stage() == Stage.AT_VENUE || lists.get(order).stage() == Stage.SENT) {
            line.carry();
            if (theirs(order).terms().isEmpty() && !ours(order).terms().isEmpty()) {
                approve(byHand.end(Actor.system(), order, "By telephone"));
            }
        }
    }

    private void approve(long request) {
        context.getBean(Approvals.class).approve(approver, request);
    }

    private Summary ours(long id) {
        OrderView order = lists.get(id);
        Stream<Terms> fills = lists.fills(customer, id).stream()
                .filter(Execution::stands)
                .map(fill -> new Terms(fill.quantity(), fill.price()));
        boolean atVenue = order.status().isLive() && !WAITING.contains(order.stage());
        return new Summary(
                order.filled(),
                points(fills),
                atVenue ? List.of(order.remaining() + " at " + order.price()) : List.of());
    }

    private Summary theirs(long order) {
        List<Entry> entries = line.book.of(order);
        return new Summary(
                entries.stream().mapToLong(Entry::filled).sum(),
                points(entries.stream()
                        .flatMap(entry -> entry.fills.stream())
                        .map(fill -> new Terms(fill.quantity(), fill.price()))),
                entries.stream()
                        .filter(Entry::works)
                        .map(entry -> entry.quantity - entry.traded + " at " + entry.limit)
                        .toList());
    }

    private static BigDecimal points(Stream<Terms> fills) {
        return fills.map(fill -> fill.price().value().multiply(BigDecimal.valueOf(fill.quantity())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private List<Alert> openAlerts() {
        return alerts.list(TradingAlerts.Filter.OPEN, new Paging(null, Paging.LARGEST_SIZE, true)).items().stream()
                .filter(alert -> ABOUT_THE_MEMBER.contains(alert.kind()))
                .toList();
    }

    private void pass(Duration time) {
        context.getBean(Timeline.class).advanceTo(clock.instant().plus(time));
    }
}
