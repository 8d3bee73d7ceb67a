package io.kitahama.practice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.core.NotFound;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.market.Listings;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.matching.Board;
import io.kitahama.matching.Level;
import io.kitahama.matching.MakerQuote;
import io.kitahama.matching.ReferenceData;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueRequest.Capacity;
import io.kitahama.orders.VenueRequest.TimeInForce;
import io.kitahama.orders.VenueStatus;
import io.kitahama.practice.exchange.Boards;
import io.kitahama.practice.exchange.ExchangeJournalStore;
import io.kitahama.practice.exchange.Member;
import io.kitahama.practice.exchange.PracticeMaker;
import io.kitahama.practice.exchange.PracticeTradeStore;
import io.kitahama.practice.exchange.PracticeVenue;
import io.kitahama.practice.exchange.Sequencer;
import io.kitahama.testing.BrokerTest;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.support.StaticListableBeanFactory;

/** The practice exchange on the real database, with a member that only listens. A new instance is a restart. */
class SequencerTest extends BrokerTest {

    private static final Series LARGE = Series.parse("NK225F:2025-06");
    private static final Series MINI = Series.parse("NK225MF:2025-06");
    private static final Series PUT = Series.parse("NK225OP:2025-05:P:30000");

    private final List<VenueReport> reports = new ArrayList<>();
    private boolean memberIsDown;

    @BeforeEach
    void settlementPrices() {
        market.mark("2025-03-31", 30_000);
    }

    @Test
    void theMakerQuotesATickEachSideOfTheSettlementPriceAndStoresNothingToDoSo() {
        Board board = new Instance(START).exchange.board(MINI).orElseThrow();

        assertThat(board.bids()).containsExactly(new Level(Price.of(29_995), 1_000));
        assertThat(board.asks()).containsExactly(new Level(Price.of(30_005), 1_000));
        assertThat(sql.number("select count(*) from practice_step")).isZero();
    }

    @Test
    void movingTheIndexMovesFuturesAndOptionsAndFillsWhatItCrosses() {
        var first = new Instance(START);
        Price putBefore = first.exchange.board(PUT).orElseThrow().last();
        first.buy("dip", 1, 29_500);
        first.exchange.moveTo("NK225", Price.of(27_000));

        assertThat(fills()).containsExactly("dip P1B 1@29500");
        assertThat(first.exchange.board(LARGE).orElseThrow().last()).isEqualTo(Price.of(27_000));
        assertThat(putBefore).isLessThan(Price.of(2_000));
        assertThat(first.exchange.board(PUT).orElseThrow().last()).isBetween(Price.of(2_950), Price.of(3_600));

        first.exchange.moveTo(Map.of(PUT, Price.of(1_234)));
        assertThat(first.exchange.board(PUT).orElseThrow().asks()).containsExactly(new Level(Price.of(1_235), 1_000));
    }

    @Test
    void aRequestThatComesTwiceTakesEffectOnce() {
        var first = new Instance(START);
        first.buy("a", 1, 30_005);
        first.buy("a", 1, 30_005);
        new Instance(START).buy("a", 1, 30_005);
        first.buy("b", 1, 30_005);

        assertThat(fills()).containsExactly("a P1B 1@30005", "b P2B 1@30005");
    }

    @Test
    void afterARestartOrdersKeepTheirPlaceAndAStandingQuoteItsRemainingSize() {
        var first = new Instance(START);
        first.exchange.quote(MINI, quote(29_000, 29_100, 3));
        first.buy("taken", 2, 29_100);
        first.buy("z-early", 1, 29_050);
        first.buy("a-late", 1, 29_050);

        var second = new Instance(START);
        second.buy("rest", 2, 29_100);
        second.exchange.quote(MINI, quote(29_000, 29_050, 2));

        assertThat(fills())
                .containsExactly("taken P1B 2@29100", "rest P2B 1@29100", "rest P3B 1@29100", "z-early P4B 1@29050");
    }

    @Test
    void whatWasStoredWithPricesAsTextAndWithoutNullsIsStillRead() {
        new Instance(START).buy("resting", 1, 29_050);
        sql.update("update practice_state set content = ? where kind = 'ORDER'", """
                {"order":{"id":"resting","series":"NK225MF:2025-06","side":"BUY","limit":"29040.0","quantity":1,\
                "condition":"SESSION","atClose":false,"owner":"CUSTOMER","filled":0,"arrival":1},\
                "clientId":"resting"}""");
        sql.update("update practice_step set reports = ?", """
                [{"kind":"CANCEL_REFUSED","orderId":"gone","clientId":"c","at":"2025-04-01T00:00:00Z","reason":"No"}]""");

        new Instance(START).exchange.quote(MINI, quote(29_000, 29_040, 2));

        assertThat(fills()).containsExactly("resting P1B 1@29040");
        assertThat(reports).contains(new VenueReport.CancelRefused("gone", tokyo("2025-04-01T09:00"), "c", "No", true));
    }

    @Test
    void aFillThatCouldNotBeBookedIsOfferedAgainAfterARestart() {
        var first = new Instance(START);
        memberIsDown = true;
        assertThatThrownBy(() -> first.buy("a", 1, 30_005)).hasMessage("The member is down");
        assertThatThrownBy(() -> first.buy("b", 1, 30_005)).hasMessage("The member is down");
        memberIsDown = false;
        new Instance(START).sequencer.poll();

        assertThat(fills()).containsExactly("a P1B 1@30005", "b P2B 1@30005");
    }

    @Test
    void onlyDeliveredReportsAreSweptAway() {
        var first = new Instance(START);
        for (int order = 1; order <= 99; order++) {
            first.buy("o" + order, 1, 30_005);
        }
        memberIsDown = true;
        assertThatThrownBy(() -> first.buy("o100", 1, 30_005)).hasMessage("The member is down");
        assertThatThrownBy(() -> first.buy("o101", 1, 30_005)).hasMessage("The member is down");
        memberIsDown = false;
        new Instance(START).buy("o1", 1, 30_005);

        assertThat(sql.number("select count(*) from practice_step where reports <> '[]'"))
                .isEqualTo(2);
        assertThat(fills()).hasSize(101);
    }

    @Test
    void whatFellDueWhileItWasDownHappensAtItsOwnTime() {
        new Instance("2025-04-01T08:00").buy("queued", 1, 30_100);
        new Instance("2025-04-01T08:10").buy("low", 1, 29_000);
        new Instance("2025-04-03T09:00").sequencer.poll();

        assertThat(reports)
                .contains(
                        new VenueReport.Filled("queued", tokyo("2025-04-01T08:45"), "P1B", 1, Price.of(30_005)),
                        new VenueReport.Expired("low", tokyo("2025-04-01T15:45"), 0));
        assertThat(sql.number("select count(*) from practice_state")).isZero();
    }

    @Test
    void twoInstancesShareOneBook() {
        var first = new Instance(START);
        var second = new Instance(START);
        first.buy("buyer", 2, 30_000);
        second.handle(order("seller", Side.SELL, 1, 30_000));
        first.handle(new VenueRequest.Cancel("cancel", "buyer"));

        assertThat(fills()).containsExactly("buyer P1B 1@30000", "seller P1S 1@30000");
        assertThat(reports).endsWith(new VenueReport.Cancelled("buyer", tokyo(START), 1));
    }

    @Test
    void aHaltAndItsWiderLimitSurviveARestart() {
        new Instance(START).exchange.quote(LARGE, quote(27_590, 27_600, 1));
        new Instance("2025-04-01T09:01").sequencer.poll();

        assertThat(new Instance("2025-04-01T09:10").boards.status(MINI))
                .isEqualTo(new VenueStatus(true, Price.of(26_400), Price.of(32_400)));
        assertThat(new Instance("2025-04-02T09:00").boards.status(MINI)).isEqualTo(VenueStatus.NORMAL);
    }

    @Test
    void refusalsAreReportedWithTheirCause() {
        var first = new Instance(START);
        first.buy("far", 1, 40_000);
        first.handle(new VenueRequest.Cancel("cancel", "far"));

        assertThat(reports)
                .containsExactly(
                        new VenueReport.Rejected(
                                "far", tokyo(START), "The price 40000 is outside the limits of 27600 to 32400"),
                        new VenueReport.CancelRefused(
                                "far", tokyo(START), "cancel", "The order has ended, or was never received", true));
    }

    @Test
    void aTradeCanBeCorrectedAndThenBustedOnce() {
        var first = new Instance(START);
        first.buy("a", 3, 30_005);
        first.exchange.correct(1, 2, Price.of(30_000));
        first.exchange.bust(1);

        assertThat(reports)
                .endsWith(
                        new VenueReport.Corrected("a", tokyo(START), "P1B-1", "P1B", 2, Price.of(30_000)),
                        new VenueReport.Busted("a", tokyo(START), "P1B-2", "P1B-1"));
        assertThatThrownBy(() -> first.exchange.bust(1)).isInstanceOf(NotFound.class);
    }

    /** Each fill once, as the broker would book them. */
    private List<String> fills() {
        return reports.stream()
                .filter(VenueReport.Filled.class::isInstance)
                .map(VenueReport.Filled.class::cast)
                .distinct()
                .map(fill -> fill.orderId() + " " + fill.executionId() + " " + fill.quantity() + "@" + fill.price())
                .toList();
    }

    private static MakerQuote quote(long bid, long ask, long size) {
        return new MakerQuote(Price.of(bid), Price.of(ask), Price.of(ask), size);
    }

    private static VenueRequest order(String id, Side side, long quantity, long price) {
        return new VenueRequest.New(
                id, MINI, side, quantity, Price.of(price), TimeInForce.SESSION, false, Capacity.CUSTOMER);
    }

    private final class Instance implements Member {

        final Boards boards;
        final Sequencer sequencer;
        final PracticeExchange exchange;

        Instance(String tokyoTime) {
            Clock still = Clock.fixed(tokyo(tokyoTime), ZoneOffset.UTC);
            RulesInForce rules = context.getBean(RulesInForce.class);
            var maker = new PracticeMaker(context.getBean(Marks.class), rules, still);
            var members = new StaticListableBeanFactory(Map.of("member", this));
            ReferenceData data = context.getBean(ReferenceData.class);
            boards = new Boards(maker, data, still);
            var trades = context.getBean(PracticeTradeStore.class);
            sequencer = new Sequencer(
                    context.getBean(ExchangeJournalStore.class),
                    trades,
                    transactions,
                    still,
                    data,
                    maker,
                    boards,
                    members.getBeanProvider(Member.class));
            exchange = new PracticeExchange(sequencer, boards, maker, context.getBean(Listings.class), rules, trades);
            sequencer.recover();
        }

        void handle(VenueRequest request) {
            sequencer.handle(List.of(request));
        }

        void buy(String id, long quantity, long price) {
            handle(order(id, Side.BUY, quantity, price));
        }

        @Override
        public void receive(Report report) {
            if (memberIsDown) {
                throw new IllegalStateException("The member is down");
            }
            reports.add(PracticeVenue.forBroker(report));
        }

        @Override
        public void show(Board board) {}
    }
}
