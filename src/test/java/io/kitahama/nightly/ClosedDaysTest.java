package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.Extensions;
import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.expiry.BookingDates;
import io.kitahama.expiry.ExerciseRequest;
import io.kitahama.expiry.Exercises;
import io.kitahama.feeds.PriceFile;
import io.kitahama.liquidation.Claim;
import io.kitahama.liquidation.Claims;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.market.Marks;
import io.kitahama.market.Quotes;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Stage;
import io.kitahama.orders.VenueReport;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import io.kitahama.reports.ReportKind;
import io.kitahama.reports.Reports;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.OverdueCrowd;
import io.kitahama.testing.Race;
import io.kitahama.testing.TestExpiry;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestTrades;
import io.kitahama.testing.VenueLink;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;

/** A day that does not open, and a closure that is taken back. */
class ClosedDaysTest extends ClosureTest {

    private static final String PUT = "NK225OP:2025-04:P:30000";

    @Autowired
    Liquidations liquidations;

    @Test
    void anSqDayThatDoesNotOpenSettlesOnTheNextBusinessDay() {
        AccountId holder = holderOfAPutOnTheEveOfSq();
        advanceTo("2025-04-11T07:30");
        new TestExpiry(context).notice("2025-04-11", PUT + ",0");

        assertThat(load("2025-04-11,closed"))
                .contains(
                        "NK225OP:2025-04 keeps its last trading day, 2025-04-10. Its SQ day is 2025-04-14, and its cash settles on 2025-04-15.");
        restart();
        advanceTo("2025-04-14T10:00");
        market.sq("NK225", "2025-04-14", "29000");
        completes("2025-04-14", 29_000);
        completes("2025-04-15", 29_000);

        assertThat(tradeDates(holder)).containsExactly("2025-04-10 2025-04-14", "2025-04-14 2025-04-15");
        // ¥1,000,000 paid in, ¥100,000 of premium and its fee of ¥198 paid, and 1,000 points exercised.
        assertThat(balances.of(holder).marginCash()).isEqualTo(Money.of(1_899_802));
        assertThat(told(holder, "REPORT")).singleElement().asString().contains("2025-04-10");
    }

    @Test
    void aWriterIsAssignedOnTheDayThatOpensAndACorrectionStillReachesIt() {
        startAt("2025-04-10T09:00");
        AccountId writer = holderOf(-1, PUT, "100", 3_000_000);
        completes("2025-04-10", 30_000);
        advanceTo("2025-04-14T07:30");
        load("2025-04-11,closed", "2025-04-14,closed");

        advanceTo("2025-04-15T10:00");
        market.sq("NK225", "2025-04-15", "29000");
        new TestExpiry(context).notice("2025-04-15", PUT + ",1");
        completes("2025-04-15", 29_000);
        advanceTo("2025-04-16T09:00");
        market.sq("NK225", "2025-04-15", "29500");
        completes("2025-04-16", 29_000);

        // ¥3,000,000 paid in, ¥100,000 of premium less ¥198, and 500 points assigned.
        assertThat(balances.of(writer).marginCash()).isEqualTo(Money.of(2_599_802));
    }

    @Test
    void theFilesOfTheDayBeforeCanStillBeCorrected() {
        holderOfAPutOnTheEveOfSq();
        byte[] corrected = PriceFile.write(
                market.prices("2025-04-10").level("NK225", "30100").settlementPrices(), rules.current());
        advanceTo("2025-04-11T07:30");
        load("2025-04-11,closed");

        market.upload("settlement-prices", LocalDate.parse("2025-04-10"), InputFile.of("prices.csv", corrected));

        assertThat(run(LocalDate.parse("2025-04-10")).status()).isEqualTo(NightlyRun.Status.COMPLETED);
    }

    @Test
    void aWrongClosureOfAnSqDayIsTakenBackWhileTheNextRunWaits() {
        AccountId holder = holderOfAPutOnTheEveOfSq();
        String version = rules.current().version();
        advanceTo("2025-04-11T16:00");
        assertThat(run(LocalDate.parse("2025-04-11")).status()).isEqualTo(NightlyRun.Status.WAITING);
        load("2025-04-11,closed");
        advanceTo("2025-04-14T16:00");
        assertThat(run(LocalDate.parse("2025-04-14")).status()).isEqualTo(NightlyRun.Status.WAITING);

        load("2025-04-11,open");
        market.sq("NK225", "2025-04-11", "29000");
        market.load("2025-04-11", 29_000);

        assertThat(rules.current().version()).isEqualTo(version);
        assertThat(run(LocalDate.parse("2025-04-11")).status()).isEqualTo(NightlyRun.Status.COMPLETED);
        completes("2025-04-14", 29_000);
        assertThat(tradeDates(holder)).containsExactly("2025-04-10 2025-04-11", "2025-04-11 2025-04-14");
        assertThat(balances.of(holder).marginCash()).isEqualTo(Money.of(1_899_802));
    }

    @Test
    void aMonthTradesThroughTheNightOfALastTradingDayThatDoesNotOpen() {
        startAt("2025-04-09T09:00");
        AccountId holder = holderOf(2, PUT, "100", 1_000_000);
        completes("2025-04-09", 30_000);
        advanceTo("2025-04-09T20:00");
        load("2025-04-10,closed");
        String price = context.getBean(Quotes.class)
                .currentPrice(Series.parse(PUT))
                .orElseThrow()
                .toString();

        new TestOrders(context).close(holder, -1, PUT, price);
        advanceTo("2025-04-11T09:00");

        assertThatThrownBy(() -> new TestOrders(context).close(holder, -1, PUT, price))
                .isInstanceOf(Refusal.class);
        market.sq("NK225", "2025-04-11", "29000");
        completes("2025-04-11", 29_000);
        assertThat(tradeDates(holder))
                .containsExactly("2025-04-09 2025-04-11", "2025-04-11 2025-04-14", "2025-04-11 2025-04-14");
    }

    @Test
    void aCallIsDueAtTheFirstNoonThatOpens() {
        AccountId called = calledOnApril1();
        advanceTo("2025-04-02T08:00");

        assertThat(load("2025-04-02,closed")).contains("Margin calls whose deadline moves: 1.");
        advanceTo("2025-04-03T07:00");
        load("2025-04-03,closed");
        advanceTo("2025-04-04T11:59");

        assertThat(calls.open(called).get(0).dueAt()).isEqualTo(tokyo("2025-04-04T12:00"));
        assertThat(told(called, "MARGIN_CALL_MOVED")).hasSize(2).anyMatch(body -> body.contains("2025-04-04 12:00"));
        assertThat(liquidations.list(null, called, Paging.FIRST).items()).isEmpty();
        advanceTo("2025-04-04T12:10");
        assertThat(calls.of(called, Paging.FIRST).items().get(0).status()).isEqualTo(MarginCall.Status.LIQUIDATED);
    }

    @Test
    void aClosureAfterNoonStopsTheLiquidationAndCountsWhatWasPaidSince() {
        AccountId late = holderOf(1, MINI, "30000", 160_000);
        AccountId called = calledOnApril1();
        context.getBean(VenueLink.class).set(VenueLink.State.DOWN);
        advanceTo("2025-04-02T12:01");
        payIn(late, 100_000);
        assertThat(liquidations.running(called)).isPresent();

        load("2025-04-02,closed");

        assertThat(liquidations.countRunning()).isZero();
        assertThat(calls.open(called).get(0).dueAt()).isEqualTo(tokyo("2025-04-03T12:00"));
        assertThat(calls.of(late, Paging.FIRST).items().get(0).status()).isEqualTo(MarginCall.Status.MET);
        assertThat(calls.payments(calls.of(late, Paging.FIRST).items().get(0))
                        .get(0)
                        .valueDate())
                .isEqualTo("2025-04-03");
    }

    @Test
    void forcedTradesThatCannotBeUndoneGoToStaffWithTheirCost() {
        AccountId called = calledOnApril1();
        advanceTo("2025-04-02T12:10");
        Price sold = sql.first("select price from execution", row -> row.price("price"))
                .orElseThrow();
        market.trade(MINI, sold.plus(Price.of("100")).toString());

        assertThat(load("2025-04-02,closed")).anyMatch(line -> line.contains("Make sure that it is the right day"));

        // 100 points of a mini, and its fee of ¥38.
        assertThat(context.getBean(Claims.class)
                        .list(Claim.Status.OPEN, called, Paging.FIRST)
                        .items())
                .extracting(Claim::cost)
                .containsExactly(Money.of(10_038));
        assertThat(sql.list("select trading_day from execution", row -> row.date("trading_day")))
                .containsExactly(LocalDate.parse("2025-04-03"));
    }

    @Test
    void aDeadlineComesBackOnlyToADayThatHasNotBegun() {
        AccountId called = calledOnApril1();

        load("2025-04-02,closed");
        load("2025-04-02,open");
        assertThat(calls.open(called).get(0).dueAt()).isEqualTo(tokyo("2025-04-02T12:00"));

        load("2025-04-02,closed", "2025-04-03,closed");
        advanceTo("2025-04-02T11:55");
        load("2025-04-02,open", "2025-04-03,open");
        assertThat(calls.open(called).get(0).dueAt()).isEqualTo(tokyo("2025-04-03T12:00"));
    }

    @Test
    void anExtensionOutlivesAClosureThatIsTakenBack() {
        AccountId called = calledOnApril1();
        var extension =
                new Extensions.Extension(calls.open(called).get(0).id(), tokyo("2025-04-03T12:00"), "In hospital");
        people().approve(context.getBean(Approvals.class).request(people().staff(), extension));

        load("2025-04-02,closed");
        load("2025-04-02,open");

        assertThat(calls.open(called).get(0).dueAt()).isEqualTo(tokyo("2025-04-03T12:00"));
    }

    @Test
    void aSweepOfAClosedDayIsGivenBackAndTakenAtTheNextCutOff() {
        AccountId debtor = shortOfCashOnApril2();
        advanceTo("2025-04-02T18:00");
        assertThat(balances.of(debtor).deposit()).isEqualTo(Money.of(9_899_924));

        load("2025-04-02,closed");

        assertThat(balances.of(debtor).deposit()).isEqualTo(Money.of(9_990_000));
        assertThat(deficits.unpaid(debtor)).singleElement().satisfies(deficit -> {
            assertThat(deficit.outstanding()).isEqualTo(Money.of(90_076));
            assertThat(deficit.valueDate()).isEqualTo("2025-04-03");
            assertThat(deficit.dueAt()).isEqualTo(tokyo("2025-04-03T15:45"));
        });
        assertThat(told(debtor, "DEFICIT_MOVED")).singleElement().asString().contains("returned", "90,076");
        completes("2025-04-03", 29_000);
        assertThat(balances.of(debtor).deposit()).isEqualTo(Money.of(9_899_924));
        assertThat(told(debtor, "DEFICIT_SWEPT")).hasSize(2);
    }

    @Test
    void aDebtOfAClosedDayIsOnlyADeficitAgain() {
        AccountId debtor = people().customer(30_000);
        var trades = new TestTrades(context);
        trades.open(debtor, 1, MINI, "30000");
        trades.close(debtor, -1, MINI, "29000");
        completes("2025-04-01", 29_000);
        advanceTo("2025-04-03T09:00");
        assertThat(deficits.unpaid(debtor).get(0).status()).isEqualTo(Deficit.Status.DEBT);

        load("2025-04-02,closed");
        advanceTo("2025-04-03T15:44");

        assertThat(deficits.unpaid(debtor))
                .extracting(Deficit::status, Deficit::outstanding)
                .containsExactly(tuple(Deficit.Status.OPEN, Money.of(100_076)));
        assertThat(balances.of(debtor).deposit()).isEqualTo(Money.of(30_000));
    }

    @Test
    void cashThatSettlesAsAClosureIsTakenBackIsNotSweptThatDay() {
        AccountId debtor = shortOfCashOnApril2();
        load("2025-04-02,closed");
        advanceTo("2025-04-02T15:40");
        assertThat(deficits.unpaid(debtor)).isEmpty();

        load("2025-04-02,open");
        completes("2025-04-02", 29_000);

        assertThat(balances.of(debtor).marginCash()).isEqualTo(Money.of(-90_076));
        assertThat(deficits.unpaid(debtor).get(0).dueAt()).isEqualTo(tokyo("2025-04-03T15:45"));
    }

    @Test
    void ordersOfAClosedDayWorkOnTheNext() {
        AccountId account = holderOf(1, MINI, "30000", 2_000_000);
        completes("2025-04-01", 30_000);
        advanceTo("2025-04-02T07:30");
        OrderView session = bid(account, OrderTerms.limit(Price.of("29800")));
        OrderView dated = bid(account, OrderTerms.limit(Price.of("29800")).until(APRIL_2));
        advanceTo("2025-04-02T08:30");
        assertThat(now(session).stage()).isEqualTo(Stage.AT_VENUE);

        load("2025-04-02,closed");
        advanceTo("2025-04-03T09:00");

        assertThat(List.of(now(session), now(dated))).allSatisfy(order -> {
            assertThat(order.stage()).isEqualTo(Stage.AT_VENUE);
            assertThat(order.expiresAt()).isEqualTo(tokyo("2025-04-03T15:45"));
        });
    }

    @Test
    void aQueuedOrderLeavesOnADayThatIsOpened() {
        startAt("2025-04-28T09:00");
        AccountId account = holderOf(1, MINI, "30000", 2_000_000);
        load("2025-04-29,closed");
        completes("2025-04-28", 30_000);
        advanceTo("2025-04-29T07:30");
        OrderView order = bid(account, OrderTerms.limit(Price.of("29800")));

        load("2025-04-29,open");
        assertThat(now(order).stage()).isEqualTo(Stage.QUEUED);
        advanceTo("2025-04-29T08:01");

        assertThat(now(order).stage()).isEqualTo(Stage.AT_VENUE);
        assertThat(now(order).expiresAt()).isEqualTo(tokyo("2025-04-29T15:45"));
    }

    @Test
    void aQueuedOrderLeavesAtOnceIfHolidayTradingIsUnderWay() {
        startAt("2025-09-12T09:00");
        AccountId account = holderOf(1, "NK225MF:2025-12", "30000", 2_000_000);
        completes("2025-09-12", 30_000);
        advanceTo("2025-09-15T10:00");
        OrderView order =
                new TestOrders(context).place(account, TestOrders.limit(Effect.OPEN, 1, "NK225MF:2025-12", "29800"));
        assertThat(order.stage()).isEqualTo(Stage.QUEUED);

        load("2025-09-15,trading");

        assertThat(now(order).stage()).isEqualTo(Stage.AT_VENUE);
    }

    @Test
    void anEarlyExerciseMovesWithItsDay() {
        String option = "TONAOP:2025-06:C:99.5";
        market.mark("2025-03-31", 30_000);
        var customer = new Actor.Customer(holderOf(1, option, "0.1", 5_000_000));
        Exercises exercises = context.getBean(Exercises.class);
        long id = exercises
                .instruct(customer, ExerciseRequest.exercise(Series.parse(option), 1, Effect.OPEN))
                .id();

        load("2025-04-01,closed");
        assertThat(exercises.get(customer.account(), id).deadline()).isEqualTo(tokyo("2025-04-02T16:30"));
        load("2025-04-01,open");
        assertThat(exercises.get(customer.account(), id).deadline()).isEqualTo(tokyo("2025-04-01T16:30"));

        load("2025-04-01,closed");
        advanceTo("2025-04-01T17:00");
        load("2025-04-01,open");
        assertThat(exercises.get(customer.account(), id).withdrawableAt(clock.instant()))
                .isTrue();
    }

    @Test
    void aMonthWhoseLastDayDoesNotOpenStillHasItsStatements() {
        startAt("2025-05-29T09:00");
        AccountId holder = holderOf(1, MINI, "30000", 2_000_000);
        completes("2025-05-29", 30_000);
        advanceTo("2025-05-30T08:00");

        load("2025-05-30,closed");
        completes("2025-06-02", 30_000);

        assertThat(context.getBean(Reports.class)
                        .list(holder, ReportKind.POSITION_STATEMENT, Paging.FIRST)
                        .items())
                .hasSize(1);
    }

    @Test
    void aTradeThatWasInFlightFollowsTheOthers() {
        AccountId account = people().customer(0);
        var trades = new TestTrades(context);
        Trade inFlight = trades.trade(account, Effect.OPEN, 1, PUT, "100");
        load("2025-04-01,closed");

        trades.book(Booking.of(inFlight));
        advanceTo("2025-04-01T09:01");

        assertThat(tradeDates(account)).containsExactly("2025-04-02 2025-04-03");
        assertThat(balances.unsettledByValueDate(account)).containsOnlyKeys(LocalDate.parse("2025-04-03"));
    }

    @Test
    void aCorrectedFillCountsOnceOnADayThatIsOpenedAgain() {
        AccountId account = holderOf(1, MINI, "30000", 2_000_000);
        completes("2025-04-01", 30_000);
        context.getBean(VenueLink.class).set(VenueLink.State.SCRIPTED);
        advanceTo("2025-04-01T20:00");
        var orders = new TestOrders(context);
        VenueReport.Filled fill = orders.fill(bid(account, OrderTerms.limit(Price.of("30000"))), 1, "30000");
        load("2025-04-02,closed");
        advanceTo("2025-04-03T09:00");
        orders.report(new VenueReport.Corrected(
                fill.orderId(), clock.instant(), "better", fill.executionId(), 1, Price.of("29995")));

        load("2025-04-02,open");

        assertThat(tradeDates(account))
                .containsExactly(
                        "2025-04-01 2025-04-02",
                        "2025-04-02 2025-04-03",
                        "2025-04-03 2025-04-04",
                        "2025-04-03 2025-04-04");
    }

    @Test
    void aLateBookingThatHasSettledIsNotSettledAgain() {
        AccountId account = holderOf(1, MINI, "30000", 150_000);
        completes("2025-04-01", 30_000);
        advanceTo("2025-04-02T18:00");
        BookingDates late = BookingDates.of(APRIL_1, rules.current(), context.getBean(Marks.class), clock.instant());
        new TestTrades(context)
                .book(Booking.of(new Trade(
                        account,
                        Series.parse(MINI),
                        Side.SELL,
                        Effect.CLOSE,
                        1,
                        Price.of("29000"),
                        Money.ZERO,
                        Origin.BLOCK,
                        late.tradingDay(),
                        late.valueDate(),
                        late.now(),
                        "late")));
        advanceTo("2025-04-03T08:00");

        load("2025-04-02,closed");
        advanceTo("2025-04-03T16:00");

        // It has lost ¥100,000, and paid the opening fee of ¥38.
        assertThat(balances.of(account).marginCash()).isEqualTo(Money.of(49_962));
        assertThat(balances.of(account).deposit()).isEqualTo(Money.of(9_850_000));
    }

    @Test
    void fillsAndOrdersThatRaceWithAClosureEndOnTheNextDay() {
        List<AccountId> accounts = Stream.generate(() -> holderOf(1, MINI, "30000", 5_000_000))
                .limit(4)
                .toList();
        completes("2025-04-01", 30_000);
        context.getBean(VenueLink.class).set(VenueLink.State.SCRIPTED);
        advanceTo("2025-04-01T20:00");
        OrderTerms terms = OrderTerms.limit(Price.of("30000")).until(APRIL_2);
        var orders = new TestOrders(context);
        List<OrderView> resting = accounts.stream()
                .map(account -> orders.place(account, TestOrders.ticket(Effect.OPEN, 10, MINI, terms)))
                .toList();

        List<String> outcomes = Race.run(accounts.size() + 1, racer -> {
            if (racer == accounts.size()) {
                load("2025-04-02,closed");
                return;
            }
            for (int count = 0; count < 10; count++) {
                orders.fill(resting.get(racer), 1, "30000");
                bid(accounts.get(racer), terms.until(APRIL_2.plusDays(1)));
            }
        });
        advanceTo("2025-04-01T20:01");

        assertThat(outcomes).containsOnly(Race.ACCEPTED);
        assertThat(accounts)
                .allSatisfy(account -> assertThat(tradeDates(account))
                        .hasSize(11)
                        .containsOnly("2025-04-01 2025-04-03", "2025-04-03 2025-04-04"));
        assertThat(sql.number("select count(*) from execution where trading_day = '2025-04-03'"))
                .isEqualTo(40);
    }

    /** {@code -Dclosure.accounts=20000} makes a measurement of it. */
    @Test
    void aCrowdsTradesAndCallsAllFollow() {
        int accounts = Integer.getInteger("closure.accounts", 10);
        new OverdueCrowd(context).call(accounts);
        long started = System.nanoTime();

        load("2025-04-02,closed");

        LoggerFactory.getLogger(getClass()).warn("The closure took {}", Duration.ofNanos(System.nanoTime() - started));
        assertThat(sql.number("select count(*) from trade where value_date = '2025-04-03'"))
                .isEqualTo((long) accounts * OverdueCrowd.POSITIONS_EACH);
        assertThat(sql.number("select count(*) from margin_call where due_at = ?", tokyo("2025-04-03T12:00")))
                .isEqualTo(accounts);
    }

    @Test
    void whatCanNoLongerBeChangedIsRefusedWithItsCause() {
        load("2025-04-01,closed");
        completes("2025-04-02", 30_000);
        assertThatThrownBy(() -> load("2025-04-01,open")).hasMessageContaining("2025-04-02 has been marked");

        load("2025-04-03,closed");
        advanceTo("2025-04-07T07:00");
        assertThatThrownBy(() -> load("2025-04-03,open")).hasMessageContaining("settled on 2025-04-07");
        assertThatThrownBy(() -> load("2025-07-05,open")).hasMessageContaining("weekend");
        assertThatThrownBy(() -> load("2025-07-07,closed", "2025-07-07,open")).hasMessageContaining("line 3");
    }

    @Test
    void aDayWhoseExpiryHasBeenBookedCannotBeClosed() {
        holderOfAPutOnTheEveOfSq();
        advanceTo("2025-04-11T16:00");
        market.sq("NK225", "2025-04-11", "29000");
        new TestExpiry(context).run("2025-04-11");

        assertThatThrownBy(() -> load("2025-04-11,closed")).hasMessageContaining("has begun to settle " + PUT);
    }

    private AccountId holderOfAPutOnTheEveOfSq() {
        startAt("2025-04-10T09:00");
        AccountId holder = holderOf(1, PUT, "100", 1_000_000);
        completes("2025-04-10", 30_000);
        return holder;
    }

    private AccountId calledOnApril1() {
        AccountId account = holderOf(1, MINI, "30000", 160_000);
        completes("2025-04-01", 29_500);
        return account;
    }

    /** It loses ¥100,000 and ¥76 in fees, with ¥10,000 in margin. */
    private AccountId shortOfCashOnApril2() {
        AccountId account = holderOf(1, MINI, "30000", 10_000);
        new TestTrades(context).close(account, -1, MINI, "29000");
        completes("2025-04-01", 29_000);
        return account;
    }

    private OrderView bid(AccountId account, OrderTerms terms) {
        return new TestOrders(context).place(account, TestOrders.ticket(Effect.OPEN, 1, MINI, terms));
    }

    private OrderView now(OrderView order) {
        return new TestOrders(context).now(order);
    }
}
