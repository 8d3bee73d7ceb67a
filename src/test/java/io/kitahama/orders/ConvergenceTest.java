package io.kitahama.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.Role;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.orders.VenueReport.State;
import io.kitahama.orders.answers.VenueReports;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.orders.routing.OrderKeeper;
import io.kitahama.orders.routing.Router;
import io.kitahama.platform.Paging;
import io.kitahama.testing.Api;
import io.kitahama.testing.VenueLink;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** What becomes of orders whose reports are missing or wrong, and what staff can do about them. */
class ConvergenceTest extends TradingTest {
    private final List<String> asked = new ArrayList<>();

    @Autowired
    private Inquiries inquiries;

    @Autowired
    private ParkedReports parked;

    private Api staff;

    @BeforeEach
    void takeQuestions() {
        link.takeStatusRequests(asked::add);
        staff = people().api(people().staff(Role.OPERATIONS));
    }

    @Test
    void anUnansweredOrderIsAskedAboutAndThenPutBeforeStaffWhileARestingOneIsLeftAlone() {
        place(1, MINI, "29900");
        link.set(VenueLink.State.SILENT);
        OrderView order = place(1, MINI, "30000");

        advanceTo("2025-04-01T09:00:59");
        assertThat(asked).containsExactly(name(order));
        assertThat(alerts()).isEmpty();

        advanceTo("2025-04-01T09:01");
        assertThat(findings(order)).singleElement().asString().contains("has not said how order " + order.id());
    }

    @Test
    void aRefusedCancelAfterTheCloseEndsNothingUntilTheVenueSaysWhatFilled() {
        OrderView filled = place(2, MINI, "30000");
        OrderView unfilled = place(1, MINI, "29900");
        advanceTo("2025-04-01T15:46");
        refuseCancel(filled);
        refuseCancel(unfilled);
        assertThat(now(unfilled).status()).isEqualTo(OrderStatus.WORKING);

        say(filled, State.FILLED, 2);
        say(unfilled, State.EXPIRED, 0);
        advanceTo("2025-04-01T18:00");

        assertThat(now(unfilled).status()).isEqualTo(OrderStatus.EXPIRED);
        assertThat(findings(unfilled)).isEmpty();
        assertThat(now(filled).status()).isEqualTo(OrderStatus.WORKING);
        assertThat(power().required()).isEqualTo(Money.of(360_000));
        assertThat(findings(filled)).singleElement().asString().contains("counts 2 filled, and the books 0");
    }

    @Test
    void withAVenueThatNeverSaysAnOrderExpiresOnlyWithAnAlert() {
        OrderView order = place(1, MINI, "30000");
        advanceTo("2025-04-01T15:47");

        refuseCancel(order);

        assertThat(now(order).status()).isEqualTo(OrderStatus.EXPIRED);
        assertThat(findings(order)).anyMatch(finding -> finding.contains("without the member saying what it filled"));
    }

    @Test
    void aDatedOrderWhoseExpiryWasLostStillGoesToTheNextSession() {
        OrderView order = place(opening(1, MINI, limit(29_900).until(LocalDate.parse("2025-04-03"))));
        advanceTo("2025-04-01T15:46");
        assertThat(asked).containsExactly(name(order));

        say(order, State.EXPIRED, 0);
        advanceTo("2025-04-01T17:00");

        assertThat(name(order)).isEqualTo(order.id() + "-2");
        assertThat(alerts()).isEmpty();
    }

    @Test
    void aFillBookedByHandTakesTwoPeopleAndIsNotBookedAgainWhenItsReportComes() {
        OrderView order = place(3, MINI, "30000");
        long request = askToBook(order, 1, "30000").ok().get("approvalId").asLong();
        assertThat(staff.post("/staff/approvals/" + request + "/approve").problem())
                .isEqualTo("403 SECOND_PERSON_REQUIRED");
        people().approve(request);
        advanceTo("2025-04-01T09:01");

        var further = new VenueReport.Filled(name(order), clock.instant(), "E2", 1, Price.of(30_000), 2L);
        var late = new VenueReport.Filled(name(order), tokyo(START), "E1", 1, Price.of(30_000), 1L);
        List.of(further, late, late).forEach(venue::report);
        assertThat(now(order).filled()).isEqualTo(2);

        venue.report(new VenueReport.Busted(name(order), clock.instant(), "B1", "E1"));
        assertThat(lots()).containsExactly("LONG 1 @30000");
        assertThat(parked.countParked()).isZero();
    }

    @Test
    void aReportThatDiffersFromTheFillBookedByHandWaitsUntilThatIsPutRight() {
        OrderView order = place(2, MINI, "30000");
        approve(askToBook(order, 1, "30000"));

        venue.report(new VenueReport.Filled(name(order), clock.instant(), "E1", 1, Price.of(29_995), 1L));
        String retry = "/staff/parked-reports/" + onlyParked().id() + "/retry";
        assertThat(staff.post(retry).problem()).isEqualTo("422 NOT_BOOKABLE");

        approve(staff.post(
                "/staff/orders/" + order.id() + "/fill-revisions",
                "{'executionId': 'by-hand', 'quantity': 1, 'price': 29995, 'reason': 'Misheard'}"));
        assertThat(staff.post(retry).ok().get("status").asString()).isEqualTo("BOOKED");
        assertThat(lots()).containsExactly("LONG 1 @29995");
        assertThat(context.getBean(TradingAlerts.class).countOpen()).isZero();
    }

    @Test
    void aRequestIsRefusedIfItCannotBeRightOrTheReportHasComeMeanwhile() {
        OrderView order = place(2, MINI, "30000");
        assertThat(askToBook(order, 3, "30000").problem()).isEqualTo("422 OVERFILL");
        assertThat(askToBook(order, 0, "30000").problem()).isEqualTo("422 INVALID_FILL");
        assertThat(askToBook(order, 2, "29997.5").problem()).isEqualTo("422 INVALID_PRICE");
        Api.Reply request = askToBook(order, 1, "30000");

        venue.fill(order, 1, "30000");

        assertThat(refusalOf(() -> approve(request))).startsWith("ORDER_CHANGED");
        assertThat(now(order).filled()).isEqualTo(1);
    }

    @Test
    void aFillOfADayThatHasBeenMarkedIsBookedOnTheDayUnderWay() {
        OrderView order = place(1, MINI, "30000");
        advanceTo("2025-04-01T17:00");
        market.mark("2025-04-01", 30_000);

        approve(askToBook(order, 1, "30000"));

        assertThat(now(order).status()).isEqualTo(OrderStatus.FILLED);
        assertThat(lists.fills(account, order.id()).get(0).tradingDay()).isEqualTo("2025-04-01");
        assertThat(positions().get(0).lots().get(0).tradingDay()).isEqualTo("2025-04-02");
    }

    @Test
    void anOrderThatTheVenueHasForgottenIsEndedByHandAndStaffHearIfItWorksAfterAll() {
        OrderView order = place(3, MINI, "30000");
        say(order, State.UNKNOWN, 0);
        assertThat(power().required()).isEqualTo(Money.of(540_000));

        approve(staff.post("/staff/orders/" + order.id() + "/end", "{'reason': 'Confirmed by telephone'}"));
        inquiries.poll();
        say(order, State.WORKING, 0);

        assertThat(now(order).ending()).isEqualTo(Ending.CANCELLED_BY_STAFF);
        assertThat(power().required()).isEqualTo(Money.ZERO);
        assertThat(asked).containsExactly(name(order));
        assertThat(findings(order)).hasSize(2).first().asString().contains("the member is working it");
    }

    @Test
    void aReportWhoseBookingThrowsIsParkedOnceAndHoldsUpNoOther() {
        OrderView first = place(1, MINI, "30000");
        OrderView second = place(1, MINI, "30000");
        // The database refuses so long an id.
        var broken = new VenueReport.Filled(name(first), clock.instant(), "x".repeat(65), 1, Price.of(30_000));
        var sound = new VenueReport.Filled(name(second), clock.instant(), "E2", 1, Price.of(30_000));

        context.getBean(VenueListener.class).receiveAll(List.of(broken, sound, broken));

        assertThat(now(second).status()).isEqualTo(OrderStatus.FILLED);
        assertThat(onlyParked().orderId()).isEqualTo(first.id());
        assertThat(alerts()).containsExactly(Alert.Kind.PARKED_REPORT);
        Gauge gauge = context.getBean(MeterRegistry.class)
                .get("kitahama.orders.reports.parked")
                .gauge();
        assertThat(gauge.value()).isEqualTo(1);

        String dismiss = "/staff/parked-reports/" + onlyParked().id() + "/dismiss";
        staff.post(dismiss, "{'reason': 'The member withdrew it'}").ok();
        venue.report(broken);
        assertThat(gauge.value()).isZero();
        assertThat(staff.post(dismiss, "{'reason': 'Again'}").problem()).isEqualTo("422 ALREADY_DECIDED");
    }

    @Test
    void aBustThatOvertookItsFillIsBookedWhenItIsTriedAgain() {
        OrderView order = place(1, MINI, "30000");
        venue.report(new VenueReport.Busted(name(order), clock.instant(), "B1", "E1"));
        venue.report(new VenueReport.Filled(name(order), clock.instant(), "E1", 1, Price.of(30_000)));

        staff.post("/staff/parked-reports/" + onlyParked().id() + "/retry").ok();

        assertThat(lots()).isEmpty();
    }

    @Test
    void aBustMayNameAFillThatHasBeenCorrectedAndOldCorrectionsChangeNothing() {
        OrderView order = place(2, MINI, "30000");
        String fill = venue.fill(order, 2, "30000").executionId();
        var first = new VenueReport.Corrected(name(order), clock.instant(), "C1", fill, 2, Price.of(29_995));
        var second = new VenueReport.Corrected(name(order), clock.instant(), "C2", fill, 2, Price.of(29_990));

        List.of(first, second, first).forEach(venue::report);
        assertThat(lots()).containsExactly("LONG 2 @29990");

        venue.report(new VenueReport.Busted(name(order), clock.instant(), "B1", fill));
        assertThat(lots()).isEmpty();
        assertThat(alerts()).isEmpty();
    }

    @Test
    void aFillPastItsLimitOrOnAnImpossibleDayIsBookedWithAnAlert() {
        OrderView order = place(2, MINI, "30000");

        venue.fill(order, 1, "30005");
        venue.report(new VenueReport.Filled(name(order), tokyo("2026-04-01T09:00"), "E2", 1, Price.of(30_000)));

        assertThat(lists.fills(account, order.id()))
                .extracting(Execution::at)
                .containsExactly(tokyo(START), tokyo(START));
        assertThat(findings(order))
                .satisfiesExactly(
                        finding -> assertThat(finding).contains("is dated 2026-04-01 09:00"),
                        finding -> assertThat(finding).contains("past its limit of 30000"));
    }

    @Test
    void aFillOfAnOrderThatNeverLeftOrOfASettledSeriesIsParked() {
        OrderView stop = place(opening(1, MINI, OrderTerms.stop(Trigger.atOrAbove(Price.of(31_000)))));
        OrderView april = place(1, "NK225MF:2025-04", "30000");
        venue.report(new VenueReport.Filled(stop.id() + "-1", clock.instant(), "E1", 1, Price.of(30_000)));
        confirmCancel(april, 0);
        advanceTo("2025-04-11T17:00");
        market.mark("2025-04-11", 30_000);

        venue.report(new VenueReport.Filled(name(april), tokyo(START), "E2", 1, Price.of(30_000)));

        assertThat(lots()).isEmpty();
        assertThat(parked.list(null, null, Paging.FIRST).items())
                .extracting(report -> report.reason().toString())
                .containsExactly("NK225MF:2025-04 has expired and been settled.", "It names no order that was sent.");
    }

    @Test
    void aSlowVenueIsAskedOnlyAsFastAsItAnswersAndAnUrgentQuestionGoesFirst() {
        account = customer(10_000_000);
        List<OrderView> resting =
                Stream.generate(() -> place(1, MICRO, "29900")).limit(202).toList();
        inquiries.askAboutLiveOrders();
        inquiries.poll();
        inquiries.poll();
        assertThat(asked).hasSize(200);

        OrderView last = resting.get(201);
        context.getBean(OrderOutbox.class).inquire(ClientId.parse(name(last)).orElseThrow());
        inquiries.poll();
        assertThat(asked).hasSize(201).endsWith(name(last));

        say(resting.get(0), State.WORKING, 0);
        inquiries.poll();
        assertThat(asked).hasSize(202).doesNotHaveDuplicates();
    }

    @Test
    void aStopLossIsSentAgainAllThroughItsSessionAndItsCustomerIsToldIfItIsLost() {
        venue.open(account, 1, MINI, "30000");
        link.set(VenueLink.State.SILENT);
        OrderView stop = place(closing(-1, MINI, OrderTerms.stop(Trigger.atOrBelow(Price.of(29_900)))));
        OrderView plain = place(opening(1, MINI, OrderTerms.market()));
        fire(stop);
        advanceTo("2025-04-01T09:05");

        Resends resends = context.getBean(Resends.class);
        assertThat(resends.isStillWanted(name(stop), tokyo(START))).isTrue();
        assertThat(resends.isStillWanted(name(plain), tokyo(START))).isFalse();

        say(stop, State.UNKNOWN, 0);
        assertThat(told()).singleElement().asString().contains("lost on its way", "is still open");
    }

    @Test
    void aTwinKeepsItsStopWhenItsTargetIsLost() {
        link.set(VenueLink.State.SILENT);
        OrderView twin = twin();
        say(twin, State.UNKNOWN, 0);
        assertThat(now(twin).stage()).isEqualTo(Stage.AWAITING_TRIGGER);
        assertThat(findings(twin)).singleElement().asString().contains("Its stop stays in force");

        fire(twin);

        assertThat(name(twin)).isEqualTo(twin.id() + "-2");
        assertThat(venue.sent(twin).limit()).isEqualTo(Price.of(29_850));
    }

    @Test
    void aTwinsSecondLimitIsSentAgainIfItIsLost() {
        OrderView twin = twin();
        fire(twin);
        advanceTo("2025-04-01T09:00:30");

        venue.report(new VenueReport.Standing(
                name(twin), clock.instant(), State.WORKING, 0, null, 1L, 1L, Price.of(30_500), ""));

        assertThat(lastRequest(twin))
                .isEqualTo(new VenueRequest.Replace(twin.id() + "-3", name(twin), 1, Price.of(29_850)));
    }

    @Test
    void anOrderThatWasTakenForLostAndFillsIsAskedAboutAndItsCustomerIsTold() {
        link.set(VenueLink.State.SILENT);
        OrderView order = place(3, MINI, "30000");
        say(order, State.UNKNOWN, 0);

        venue.report(new VenueReport.Filled(name(order), clock.instant(), "E1", 1, Price.of(30_000), 1L));
        inquiries.poll();

        assertThat(lots()).containsExactly("LONG 1 @30000");
        assertThat(asked).containsExactly(name(order));
        assertThat(told()).anyMatch(notice -> notice.contains("a fill of 1 at 30000 has since been booked"));
    }

    @Test
    void aParkedFillThatStaffHaveBookedMeanwhileIsOnlyConfirmedByARetry() {
        OrderView order = place(3, MINI, "30000");
        var fill = new VenueReport.Filled(name(order), clock.instant(), "E1", 1, Price.of(30_000), 1L);
        context.getBean(VenueReports.class).park(fill, new IllegalStateException("A fault that passes"));
        advanceTo("2025-04-01T09:01");
        approve(askToBook(order, 1, "30000"));

        parked.retry(Actor.system(), onlyParked().id());

        assertThat(lots()).containsExactly("LONG 1 @30000");
    }

    @Test
    void aFillOfAnEarlierSessionThatStaffBookedIsNotBookedAgain() {
        OrderView order = place(opening(3, MINI, limit(29_900).until(LocalDate.parse("2025-04-03"))));
        var late = new VenueReport.Filled(name(order), clock.instant(), "E1", 1, Price.of(29_900), 1L);
        expireAt("2025-04-01T15:45", order, 0);
        advanceTo("2025-04-01T17:00");
        approve(askToBook(order, 1, "29900"));

        venue.report(late);

        assertThat(now(order).filled()).isEqualTo(1);
        assertThat(onlyParked().reason()).hasToString("It may be a fill that staff have booked by hand.");
    }

    @Test
    void fillsThatTheFirstReleaseStoredCountInTheirOwnSessions() {
        OrderView order = place(opening(5, MINI, limit(29_900).until(LocalDate.parse("2025-04-03"))));
        String day = name(order);
        venue.report(new VenueReport.Filled(day, clock.instant(), "E1", 1, Price.of(29_900), 1L));
        expireAt("2025-04-01T15:45", order, 1);
        advanceTo("2025-04-01T17:00");
        String night = name(order);
        venue.report(new VenueReport.Filled(night, clock.instant(), "E2", 2, Price.of(29_895), 2L));
        sql.update("update execution set placement = 0, venue_total = null");
        advanceTo("2025-04-01T17:01");

        say(order, State.WORKING, 2);
        venue.report(new VenueReport.Filled(day, clock.instant(), "E1", 1, Price.of(29_900), 1L));
        venue.report(new VenueReport.Filled(night, clock.instant(), "E2", 2, Price.of(29_895), 2L));
        venue.report(new VenueReport.Filled(night, clock.instant(), "E1", 1, Price.of(29_890), 3L));
        venue.report(new VenueReport.Busted(day, clock.instant(), "B1", "E1"));

        assertThat(lots()).containsExactlyInAnyOrder("LONG 2 @29895", "LONG 1 @29890");
        assertThat(alerts()).isEmpty();
    }

    /** It closes one long at 30,500, or at 29,850 once the price has fallen to 29,900. */
    private OrderView twin() {
        venue.open(account, 1, MINI, "30000");
        return place(closing(
                -1, MINI, OrderTerms.twin(Price.of(30_500), Trigger.atOrBelow(Price.of(29_900)), Price.of(29_850))));
    }

    private void fire(OrderView order) {
        context.getBean(OrderKeeper.class)
                .change(
                        new OrderStore.Key(order.id(), account),
                        stored -> context.getBean(Router.class).fire(stored, clock.instant()));
    }

    private List<String> told() {
        return sql.list(
                "select body from notice where kind like 'ORDER%'",
                row -> row.message("body").toString());
    }

    private String name(OrderView order) {
        return venue.sent(order).clientId();
    }

    private void say(OrderView order, State state, long filled) {
        venue.report(new VenueReport.Standing(name(order), clock.instant(), state, filled, null, null, null, null, ""));
    }

    private void refuseCancel(OrderView order) {
        venue.report(new VenueReport.CancelRefused(
                name(order), clock.instant(), lastRequest(order).clientId(), "Unknown", true));
    }

    private Api.Reply askToBook(OrderView order, long quantity, String price) {
        return staff.post(
                "/staff/orders/" + order.id() + "/fills",
                "{'quantity': %s, 'price': %s, 'executedAt': '%s', 'reason': 'By telephone'}",
                quantity,
                price,
                tokyo(START));
    }

    private void approve(Api.Reply request) {
        people().approve(request.ok().get("approvalId").asLong());
    }

    private ParkedReport onlyParked() {
        List<ParkedReport> reports = parked.list(null, null, Paging.FIRST).items();
        assertThat(reports).hasSize(1);
        return reports.get(0);
    }

    /** Newest first. */
    private List<String> findings(OrderView order) {
        return context.getBean(TradingAlerts.class).list(TradingAlerts.Filter.ALL, Paging.FIRST).items().stream()
                .filter(alert -> Objects.equals(alert.orderId(), order.id()))
                .map(alert -> alert.description().toString())
                .toList();
    }
}
