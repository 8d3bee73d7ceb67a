package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.access.Actor;
import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.HandEntries;
import io.kitahama.orders.Inquiries;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import io.kitahama.orders.ParkedReports;
import io.kitahama.platform.Paging;
import io.kitahama.testing.MemberOrder;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.WireMessage;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** An outside member's reports: lost, late, oddly written or wrong. */
class MemberReportsTest extends MemberTest {
    private static final String UNKNOWN_ORDER = "37=NONE|17=0|150=I|39=8|103=5|14=0|151=0|6=0";

    @Autowired
    ParkedReports parked;

    @Test
    void aFillThatAResetLosesIsFoundByAskingAndBookedOnceByHand() {
        OrderView order = buy(2, "29900");
        MemberOrder theirs = accepted();
        OrderView cancelled = buy(1, "29800");
        MemberOrder dropped = accepted();
        disconnect();
        theirs.fill(2, "29895", "17=E1");
        dropped.report("4", "4");
        session.resetAndAnnounce();

        reconnect();
        assertThat(questions(2))
                .extracting(question -> question.only(11, 54, 55, 200).toString())
                .containsExactlyInAnyOrder(
                        "|11=" + order.id() + "-1|54=1|55=NK225MF|200=202506|",
                        "|11=" + cancelled.id() + "-1|54=1|55=NK225MF|200=202506|");
        theirs.status();
        dropped.status();
        awaitRead();

        assertThat(orders.now(cancelled).status()).isEqualTo(OrderStatus.CANCELLED);
        assertThat(lots()).isEmpty();
        assertThat(findings())
                .singleElement()
                .asString()
                .contains("Order " + order.id(), "counts 2 filled, and the books 0");

        people().approve(context.getBean(HandEntries.class)
                .bookFill(people().staff(), order.id(), 2, Price.of(29_895), clock.instant(), null, "By telephone"));
        theirs.report("F", "2", "97=Y|17=E1|32=2|31=29895");
        awaitRead();
        assertThat(lots()).containsExactly("2@29895");
        assertThat(parked.countParked()).isZero();
    }

    @Test
    void aCorrectionThatAGapFillSkipsShowsInTheAveragePriceOfAFinishedOrder() {
        buy(1, "29900");
        MemberOrder theirs = session.nextOrder();
        theirs.fill(1, "29900", "17=E1");
        awaitRead();
        disconnect();
        session.forget(theirs.report("G", "2", "19=E1|32=1|31=29890"));

        reconnect();
        questions(1);
        theirs.status("6=29890");
        awaitRead();

        assertThat(findings())
                .singleElement()
                .asString()
                .contains("average price is 29890, and that of the books 29900");
    }

    @Test
    void aMarketOrderOfLastEveningIsGapFilledAndEndsOnceTheMemberDoesNotKnowIt() {
        advanceTo("2025-04-01T17:30");
        session.turnDeaf();
        OrderView order =
                orders.place(account, TestOrders.ticket(Effect.OPEN, 1, MINI.toString(), OrderTerms.market()));
        disconnect();
        advanceTo("2025-04-02T10:00");

        reconnect();
        doesNotKnow(questions(1).get(0));
        awaitStatus(order, OrderStatus.EXPIRED);

        assertThat(session.received("D")).isEmpty();
        assertThat(session.received("4")).allMatch(gap -> gap.says(123)).isNotEmpty();
        assertThat(findings())
                .singleElement()
                .asString()
                .contains("Order " + order.id(), "Confirm that it did not trade");
    }

    @Test
    void withinItsSessionALimitOrderIsSentAgainButNotOneThatWasCancelledMeanwhile() {
        session.turnDeaf();
        OrderView kept = buy(1, "29900");
        OrderView cancelled = buy(1, "29800");
        disconnect();
        context.getBean(Orders.class).cancel(account, cancelled.id());
        advanceTo("2025-04-01T09:10");

        reconnect();
        awaitRead();

        assertThat(session.received("D")).extracting(order -> order.get(11)).containsExactly(kept.id() + "-1");
    }

    @Test
    void anAmendmentThatAResetLosesLeavesTheOrderUnderItsOldName() {
        OrderView order = buy(1, "29900");
        MemberOrder theirs = accepted();
        session.turnDeaf();
        context.getBean(Orders.class).amend(account, order.id(), Amendment.ofPrice(Price.of(29_950)));
        disconnect();
        session.resetAndAnnounce();

        reconnect();
        doesNotKnow(questions(1).get(0));
        assertThat(questions(1).get(0).get(11)).isEqualTo(order.id() + "-1");
        theirs.status();
        awaitRead();

        assertThat(orders.now(order).amending()).isFalse();
        assertThat(orders.now(order).reason()).hasToString("The amendment did not reach the venue.");
        context.getBean(Orders.class).cancel(account, order.id());
        assertThat(session.next("F").get(41)).isEqualTo(order.id() + "-1");
    }

    @Test
    void aMemberThatTakesNoStatusRequestDoesNotRejectTheOrderWithIt() {
        OrderView order = buy(1, "29900");
        accepted();
        disconnect();
        reconnect();

        WireMessage question = questions(1).get(0);
        session.send("j", "45=" + question.get(34) + "|372=H|380=3");
        session.send("3", "45=" + question.get(34) + "|373=11");
        awaitRead();

        assertThat(orders.now(order).status()).isEqualTo(OrderStatus.WORKING);
        assertThat(findings()).singleElement().asString().contains("has not said how order " + order.id());
    }

    @Test
    void aCancelThatIsTooLateForAFillThatNeverCameKeepsTheOrderFromExpiring() {
        OrderView order = buy(1, "29900");
        MemberOrder theirs = accepted();
        advanceTo("2025-04-01T15:50");

        awaitRead();
        List<WireMessage> cancels = session.received("F");
        theirs.refuse(cancels.get(cancels.size() - 1), "39=2");
        awaitRead();

        assertThat(orders.now(order).status()).isEqualTo(OrderStatus.WORKING);
        assertThat(findings()).anyMatch(finding -> finding.contains("says that it has filled in full"));
    }

    @Test
    void noFieldThatIsNotUsedLosesAFill() {
        List<String> oddities = List.of(
                "851=4",
                "9001=x|20001=y",
                "378=12|40=Z|59=?",
                "6=|151=|37=",
                "6=much|75=today|64=0",
                "44=0|202=0|201=0|461=FFICSX",
                "200=20250612",
                "55=[N/A]",
                "14=",
                "1362=2|1363=a|1364=1|1363=b|1364=2",
                "453=2|448=A|447=D|452=1|9002=z|448=B|447=?|452=4000",
                "453=3|448=A|452=1",
                "453=1|452=1|448=A");
        buy(oddities.size(), "29900");
        MemberOrder theirs = accepted();

        for (String oddity : oddities) {
            // What is read must come behind the oddity, where a parser that gives up would lose it.
            theirs.fill(1, "29900", oddity + "|17=E" + oddities.indexOf(oddity) + "|150=F|32=1|31=29900");
        }
        awaitRead();

        assertThat(lots()).hasSameSizeAs(oddities);
        assertThat(alerts()).isEmpty();
        assertThat(session.received()).extracting(WireMessage::type).doesNotContain("3", "j", "2");
    }

    @Test
    void codesThatFix44LacksLoseNoRejectOrCancel() {
        List<OrderView> placed = Stream.generate(() -> buy(1, "29900")).limit(4).toList();
        session.nextOrder().reject("103=18|58=Off the tick");
        session.send("j", "372=D|380=8|379=" + session.next("D").get(11));
        session.nextOrder().report("4", "4", "378=12");
        MemberOrder kept = accepted();
        context.getBean(Orders.class).amend(account, placed.get(3).id(), Amendment.ofPrice(Price.of(29_950)));
        kept.refuse(session.next("G"), "102=18");
        awaitRead();

        assertThat(placed)
                .extracting(order -> orders.now(order).status())
                .containsExactly(
                        OrderStatus.REJECTED, OrderStatus.REJECTED, OrderStatus.CANCELLED, OrderStatus.WORKING);
        assertThat(orders.now(placed.get(3)).amending()).isFalse();
    }

    @Test
    void aFillThatCannotBeTheOrdersIsParkedAndTheNextIsBooked() {
        OrderView order = buy(2, "29900");
        MemberOrder theirs = accepted();

        Stream.of("32=20", "54=2", "55=NK225F", "200=202509", "461=OPXXXX", "31=", "32=0.5", "31=0", "150=Z")
                .forEach(fault -> theirs.report(
                        "F",
                        "1",
                        WireMessage.of("14=1|32=1|31=29900").with(fault).toString()));
        theirs.fill(2, "29900");
        awaitRead();

        assertThat(lots()).containsExactly("2@29900");
        assertThat(parked.list(null, order.id(), new Paging(null, 20, true)).items())
                .extracting(report -> report.reason().toString())
                .containsExactly(
                        "A fill of 20, with 0 filled already, is more than the order's 2.",
                        "Side (54) is 2, but the order was sent with 1.",
                        "Symbol (55) is NK225F, but the order was sent with NK225MF.",
                        "MaturityMonthYear (200) is 202509, but the order was sent with 202506.",
                        "CFICode (461) is OPXXXX, but the order was sent with FXXXXX.",
                        "LastPx (31) is missing.",
                        "LastQty (32) cannot be used as it is given.",
                        "A fill needs a quantity and a price above zero.",
                        "ExecType (150) cannot be used as it is given.");
        assertThat(alerts()).hasSize(9).allMatch(alert -> alert.orderId() == order.id());
    }

    @Test
    void aParkedMessageIsReadAgainWhenItIsTried() {
        buy(1, "29900");
        session.nextOrder().fill(1, "29900", "55=NK225F");
        awaitRead();
        long id = parked.list(null, null, Paging.FIRST).items().get(0).id();
        assertThatThrownBy(() -> parked.retry(Actor.system(), id)).hasMessageContaining("Symbol (55) is NK225F");

        // As if the setting of the member's symbol had been put right.
        sql.update("update fix_request set series = 'NK225F:2025-06'");
        parked.retry(Actor.system(), id);

        assertThat(lots()).containsExactly("1@29900");
    }

    @Test
    void aRestatementIsFollowedOnlyWhereItAsksNoMoreOfTheCustomer() {
        OrderView order = buy(5, "29900");
        MemberOrder theirs = accepted();

        theirs.report("D", "0", "378=5|38=3|44=29895");
        theirs.report("D", "0", "378=3|38=3|44=29990");
        theirs.report("5", "0", "38=9|44=29895");
        awaitRead();

        assertThat(orders.now(order).quantity()).isEqualTo(3);
        assertThat(orders.now(order).price()).isEqualTo(Price.of(29_895));
        assertThat(findings())
                .satisfiesExactly(
                        finding -> assertThat(finding).contains("has it as 9 at 29895"),
                        finding -> assertThat(finding).contains("has it as 3 at 29990"),
                        finding -> assertThat(finding).contains("from 5 at 29900 to 3 at 29895"));
    }

    @Test
    void anExecutionIdThatComesAgainIsANewFillOnlyIfItIsLaterAndCountsMore() {
        OrderTerms dated = OrderTerms.limit(Price.of(29_900)).until(LocalDate.parse("2025-04-03"));
        orders.place(account, TestOrders.ticket(Effect.OPEN, 5, MINI.toString(), dated));
        MemberOrder today = session.nextOrder();
        today.fill(1, "29900", "17=E1");
        today.expire();
        awaitRead();
        advanceTo("2025-04-01T16:45");
        MemberOrder tonight = accepted();
        advanceTo("2025-04-01T17:00");
        tonight.fill(1, "29900", "17=E1");
        awaitRead();
        advanceTo("2025-04-02T01:00");

        tonight.report("F", "1", "97=Y|17=E1|32=1|31=29900");
        tonight.fill(2, "29895", "17=E1");
        awaitRead();
        assertThat(lots()).containsExactlyInAnyOrder("1@29900", "1@29900", "2@29895");

        tonight.report("H", "1", "19=E1");
        tonight.report("F", "1", "17=E1|32=1|31=29880");
        awaitRead();
        assertThat(lots()).containsExactly("1@29900", "1@29900");
        assertThat(findings())
                .singleElement()
                .asString()
                .contains("Another fill of this order has the execution id E1");
    }

    @Test
    void aDuplicateRejectEndsAnOrderThatWasSentOnceAndIsAskedAboutForOneThatWasNot() {
        OrderView once = buy(1, "29900");
        session.nextOrder().reject("103=6");
        awaitStatus(once, OrderStatus.REJECTED);
        doesNotKnow(questions(1).get(0));
        awaitRead();
        session.turnDeaf();
        OrderView twice = buy(1, "29900");
        disconnect();
        reconnect();

        MemberOrder theirs = session.nextOrder();
        theirs.reject("103=6");
        awaitRead();
        assertThat(orders.now(twice).status()).isEqualTo(OrderStatus.PENDING);
        questions(1);
        theirs.status("39=0");

        awaitStatus(twice, OrderStatus.WORKING);
        assertThat(alerts()).isEmpty();
    }

    @Test
    void aFillMayEndItsOrderAndItsCountShowsOneThatIsMissing() {
        OrderView ended = buy(3, "29900");
        session.nextOrder().fill(1, "29900", "39=4");
        buy(3, "29900");
        session.nextOrder().fill(1, "29900", "14=2");
        awaitRead();

        assertThat(orders.now(ended).status()).isEqualTo(OrderStatus.CANCELLED);
        assertThat(findings()).singleElement().asString().contains("counts 2 filled, and the books 1");
    }

    @Test
    void aBustWhoseQuantityTheMemberWorksAgainIsPutBeforeStaff() {
        buy(3, "29900");
        MemberOrder theirs = session.nextOrder();
        theirs.fill(1, "29900", "17=E1");
        theirs.report("H", "0", "19=E1|14=0|151=3");

        questions(1);
        theirs.status("14=0|151=3|6=0");
        awaitRead();

        assertThat(findings()).singleElement().asString().contains("is working 3, and the books 2");
    }

    private MemberOrder accepted() {
        MemberOrder order = session.nextOrder();
        order.accept();
        awaitRead();
        return order;
    }

    private List<WireMessage> questions(int count) {
        List<WireMessage> questions = new ArrayList<>();
        await(() -> {
            context.getBean(Inquiries.class).poll();
            session.take("H").ifPresent(questions::add);
            return questions.size() == count;
        });
        return questions;
    }

    private void doesNotKnow(WireMessage question) {
        session.send("8", question.only(11, 54, 55, 790).with(UNKNOWN_ORDER));
    }

    /** Of the alerts that name an order, newest first. */
    private List<String> findings() {
        return alerts().stream()
                .filter(alert -> alert.orderId() != null)
                .map(alert -> alert.description().toString())
                .toList();
    }
}
