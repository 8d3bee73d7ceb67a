package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Role;
import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.IssueCodes;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.orders.Alert;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.VenueStatus;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.testing.Api;
import io.kitahama.testing.MemberSession;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestTrades;
import io.kitahama.testing.Visitor;
import io.kitahama.testing.WireMessage;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an outside member may say about prices. It is 09:00 in Tokyo, which is 00:00 UTC, and the mark is 30,000. */
class MemberPricesTest extends MemberTest {

    private static final String FUTURE = "55=NK225MF|200=202506|461=FXXXXX";
    private static final String PUT_TERMS = "55=NK225OP|200=202505|201=0|202=30000";
    private static final String BID = "269=0|270=29995|271=10";
    private static final String OFFER = "269=1|270=30005|271=20";
    private static final Series PUT = Series.parse("NK225OP:2025-05:P:30000");
    private static final Series CALL = Series.parse("NK225OP:2025-05:C:30000");

    private MemberSession prices;

    @BeforeEach
    void subscribeToPrices() {
        prices = subscribe();
    }

    @Test
    void onlyATradeOfThisTradingDayFiresAStop() {
        OrderView stop = sellStop(29_000);

        for (String when : List.of(
                "272=20250325",
                "272=20250325|273=00:00:00",
                "272=20250331|273=06:45:00.020",
                "273=05:00:00",
                "272=19700101",
                "272=20250331",
                "272=20250331|273=08:00:00",
                "272=yesterday")) {
            prices.snapshot(FUTURE, BID, OFFER, "269=2|270=28000|" + when);
            assertThat(shown(MINI)).as(when).isEqualTo("10@29995 20@30005 null");
        }
        prices.snapshot(FUTURE, BID, OFFER, "269=2|270=0");
        assertThat(shown(MINI)).isEqualTo("10@29995 20@30005 null");
        assertThat(session.received("D")).isEmpty();
        assertThat(context.getBean(Quotes.class).currentPrice(MINI)).contains(Price.of(30_000));

        // 17:00 yesterday opened this trading day, and now the book bears that trade out.
        prices.snapshot(
                FUTURE, "269=0|270=28985|271=1", "269=1|270=28995|271=1", "269=2|270=28990|272=20250331|273=08:00:00");
        assertThat(session.next("D").get(11)).isEqualTo(stop.id() + "-1");
    }

    @Test
    void anOldTradeInAnEmptyBookIsNoFreshPriceAndTheLatestOfSeveralIsTheLast() {
        prices.snapshot(FUTURE, "269=2|270=28000|272=20250331|273=12:00:00");
        assertThat(shown(MINI)).isEqualTo("0@null 0@null null");
        assertThat(context.getBean(Quotes.class).currentPrice(MINI)).contains(Price.of(30_000));

        prices.snapshot(FUTURE, "269=2|270=29900|273=23:59:59", "269=2|270=29800|273=23:59:58");
        assertThat(shown(MINI)).isEqualTo("0@null 0@null 29900");
    }

    @Test
    void theLastQuoteOfAFeedThatDiedYesterdayFiresNoStop() {
        prices.snapshot(FUTURE, BID, OFFER, "269=2|270=28000");
        awaitRead(prices);
        advanceTo("2025-04-01T17:10");

        sellStop(29_000);
        awaitRead();
        assertThat(session.received("D")).isEmpty();
    }

    @Test
    void aRefreshAfterTheCloseFiresNoStopInTheNextSession() {
        advanceTo("2025-04-01T16:00");
        prices.snapshot(FUTURE, BID, OFFER, "269=2|270=28000|272=20250401|273=06:45:00");
        assertThat(shown(MINI)).isEqualTo("10@29995 20@30005 28000");
        advanceTo("2025-04-01T17:00:05");

        sellStop(29_000);

        awaitRead();
        assertThat(session.received("D")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "|272=20250401|273=00:00:00"})
    void aTradeThatComesAsAChangeOfAnOldOneFiresAStop(String when) {
        OrderView stop = sellStop(29_900);
        prices.snapshot(FUTURE, BID, OFFER, "269=2|270=30000|272=20250325");

        change("279=1|269=2|" + FUTURE + "|270=29900" + when);

        assertThat(shown(MINI)).isEqualTo("10@29995 20@30005 29900");
        assertThat(session.next("D").get(11)).isEqualTo(stop.id() + "-1");
    }

    @Test
    void aNewTopOfTheBookPushesTheOldOneOutAndACrossedBookShowsNothingToTradeWith() {
        change("279=0|269=0|278=a|290=1|" + FUTURE + "|270=29995|271=1", "279=0|269=1|278=b|270=30005|271=2");
        change("279=0|269=0|278=c|290=1|" + FUTURE + "|270=30000|271=3");
        change("279=1|278=c|270=29000");
        assertThat(shown(MINI)).isEqualTo("3@29000 2@30005 null");

        change("279=1|278=b|270=28500");
        assertThat(shown(MINI)).isEqualTo("0@null 0@null null");
        change("279=1|278=c|270=28495");
        assertThat(shown(MINI)).isEqualTo("3@28495 2@28500 null");
    }

    @Test
    void changesThatTheMemberSkipsAreMadeGoodByANewSubscription() {
        change("279=0|269=0|" + FUTURE + "|270=29995|271=1");
        awaitRead(prices);
        int subscriptions = prices.received("V").size();

        prices.send("4", "123=Y|36=" + (prices.nextOut() + 1));

        dialUntil(() -> prices.received("V").size() > subscriptions);
        assertThat(prices.logons()).isEqualTo(2);
    }

    @Test
    void aStopThatCannotBeLookedUpCostsNoPriceAndFiresLater() {
        sellStop(29_900);
        sql.update("alter table broker_order rename column watching to away");
        try {
            change("279=0|269=2|" + FUTURE + "|270=29900", "279=0|269=0|" + PUT_TERMS + "|270=900|271=1");
            assertThat(shown(PUT)).isEqualTo("1@900 0@null null");
        } finally {
            sql.update("alter table broker_order rename column away to watching");
        }
        context.getBean("triggerWatch", BackgroundWork.class).poll();

        assertThat(prices.received("2")).isEmpty();
        assertThat(session.next("D").get(54)).isEqualTo("2");
    }

    @Test
    void unknownCodesAndFieldsLoseNoPrice() {
        prices.snapshot(
                FUTURE + "|9001=a|9001=b|167=XYZ",
                "269=x|270=1",
                "269=0|1023=1|271=10|75=20250401|270=29995|5001=z",
                "269=0|270=29990|271=99",
                "269=0|270=30000|271=1|276=I",
                "269=1|270=much|271=5",
                "269=1|270=30005|271=20|276=ZZ",
                "269=2|270=30000|277=AV|274=9");

        assertThat(shown(MINI)).isEqualTo("10@29995 20@30005 30000");
        prices.snapshot("55=NOSUCH|200=202506|461=FXXXXX", BID);
        prices.snapshot("55=NOSUCH|200=202509|461=FXXXXX", BID);
        awaitRead(prices);
        assertThat(prices.received()).extracting(WireMessage::type).doesNotContain("3", "j");
        assertThat(events())
                .filteredOn(event -> event.startsWith("UNREADABLE_DATA"))
                .hasSize(2);
    }

    @Test
    void incrementalRefreshesChangeTheBook() {
        prices.snapshot(FUTURE, BID, OFFER, "269=2|270=30000");
        change("279=1|269=0|" + FUTURE + "|270=29990|271=3", "279=0|269=2|270=29990");
        assertThat(shown(MINI)).isEqualTo("3@29990 20@30005 29990");

        change("279=0|269=0|" + FUTURE + "|270=29000|271=1|290=2", "279=2|269=1", "279=0|269=7|270=31000");
        assertThat(shown(MINI)).isEqualTo("3@29990 0@null 29990");

        change("279=0|269=1|278=a|" + FUTURE + "|270=30010|271=4", "279=0|269=1|278=b|270=30015|271=5");
        change("279=1|278=a|271=2");
        assertThat(shown(MINI)).isEqualTo("3@29990 2@30010 29990");
        change("279=2|278=a", "279=1|278=c|280=b|270=30020", "279=2|269=0|278=unheard-of");
        assertThat(shown(MINI)).isEqualTo("3@29990 5@30020 29990");

        change("279=0|269=2|278=t|" + FUTURE + "|270=30020");
        change("279=2|278=t");
        assertThat(shown(MINI)).isEqualTo("3@29990 5@30020 null");
    }

    @Test
    void anOptionIsNamedByPutOrCallByItsChangesOrByTheExchangesCode() {
        prices.snapshot("55=NK225OP|167=OPT|200=202505|201=0|202=30000", "269=0|270=900|271=1");
        assertThat(shown(PUT)).isEqualTo("1@900 0@null null");

        String code = context.getBean(IssueCodes.class).codeOf(MINI).orElseThrow();
        change(
                "279=0|269=1|55=NK225OP|200=202505|461=OPXXXX|202=30000|270=910|271=2",
                "279=0|269=1|201=1|270=950|271=3",
                "279=0|269=0|55=NOSUCH|200=202505|270=1|271=1",
                "279=0|269=0|48=" + code + "|22=8|270=29995|271=4");
        assertThat(shown(PUT)).isEqualTo("1@900 2@910 null");
        assertThat(shown(CALL)).isEqualTo("0@null 3@950 null");
        assertThat(shown(MINI)).isEqualTo("4@29995 0@null null");
    }

    @Test
    void aStopSeesATradeThatALaterOneInTheSameRefreshFollows() {
        OrderView stop = sellStop(29_900);
        change("279=0|269=2|" + FUTURE + "|270=29900", "279=0|269=2|270=29950");
        assertThat(session.next("D").get(11)).isEqualTo(stop.id() + "-1");
    }

    /** The normal limits are 8% to either side: 27,600 and 32,400. */
    @Test
    void onlyWideningMovesTheLimitsAndOnlyAResumptionEndsAHalt() {
        var widened = Price.of(26_400);
        assertThat(after(FUTURE + "|326=6|333=27000|332=33000")).isEqualTo(VenueStatus.NORMAL);
        assertThat(after(FUTURE + "|326=2|333=29900|332=30100")).isEqualTo(new VenueStatus(true, null, null));
        assertThat(after(FUTURE + "|333=26400")).isEqualTo(new VenueStatus(true, widened, null));
        for (String other : List.of("5", "6", "7", "15", "99")) {
            assertThat(after(FUTURE + "|326=" + other + "|333=26000|332=27700"))
                    .isEqualTo(new VenueStatus(true, widened, null));
        }
        assertThat(after(FUTURE + "|326=3")).isEqualTo(new VenueStatus(false, widened, null));
        assertThat(after("55=NK225MF|326=2")).isEqualTo(new VenueStatus(true, widened, null));

        prices.drop();
        dialUntil(() -> prices.logons() == 2);
        awaitRead(prices);
        assertThat(venue.status(MINI)).isEqualTo(new VenueStatus(false, widened, null));
        advanceTo("2025-04-01T17:00");
        assertThat(venue.status(MINI)).isEqualTo(VenueStatus.NORMAL);
    }

    @Test
    void aMemberWithoutFullRefreshesIsAskedForIncrementalOnesAndAnyOtherRefusalAlerts() {
        prices.send("Y", "262=NK225MF|281=6");
        prices.send("Y", "262=NK225OP|281=3|58=権限がありません");
        awaitRead(prices);

        assertThat(prices.received("V"))
                .filteredOn(request -> request.get(55).equals("NK225MF"))
                .extracting(request -> request.get(265))
                .containsExactly("0", "1");
        assertThat(events()).contains("SUBSCRIPTION_REFUSED NK225OP 権限がありません");
        assertThat(alerts()).extracting(Alert::kind).containsExactly(Alert.Kind.FIX_SESSION);
    }

    @Test
    void aFeedThatNeverComesUpOrDiesShowsEverywhere() {
        Visitor staff = people().visitor(people().staff(Role.REVIEW));
        advanceTo("2025-04-01T09:00:29");
        assertThat(health()).contains("\"UP\"").doesNotContain("DEGRADED");
        advanceTo("2025-04-01T09:01");
        assertThat(health()).contains("DEGRADED");
        assertThat(silence()).isEqualTo(60);
        assertThat(alerts()).extracting(Alert::kind).containsExactly(Alert.Kind.FEED_SILENT);

        prices.snapshot(FUTURE, BID, OFFER);
        awaitRead(prices);
        assertThat(health()).doesNotContain("DEGRADED");
        assertThat(staff.get("/backoffice").text()).doesNotContain("No market data is arriving");

        // Continuous trading ends at 15:40, and begins again at 17:00.
        advanceTo("2025-04-01T17:01");
        assertThat(silence()).isEqualTo((6 * 60 + 40) * 60.0);
        assertThat(health()).contains("DEGRADED");
        assertThat(staff.get("/backoffice").text()).contains("No market data is arriving");
        assertThat(alerts()).extracting(Alert::kind).containsExactly(Alert.Kind.FEED_SILENT, Alert.Kind.FEED_SILENT);
    }

    private String health() {
        Api.Reply reply = people().visitor().get("/actuator/health");
        assertThat(reply.response().statusCode()).isEqualTo(200);
        return reply.text();
    }

    private double silence() {
        return context.getBean(MeterRegistry.class)
                .get("kitahama.market.feed.silence")
                .gauge()
                .value();
    }

    private OrderView sellStop(long level) {
        new TestTrades(context).open(account, 1, MINI.toString(), "30000");
        return orders.place(
                account,
                TestOrders.ticket(
                        Effect.CLOSE, -1, MINI.toString(), OrderTerms.stop(Trigger.atOrBelow(Price.of(level)))));
    }

    private void change(String... entries) {
        prices.send("X", "268=" + entries.length + "|" + String.join("|", entries));
    }

    private VenueStatus after(String securityStatus) {
        prices.send("f", securityStatus);
        awaitRead(prices);
        return venue.status(MINI);
    }

    /** Bid, offer and last price. */
    private String shown(Series series) {
        awaitRead(prices);
        Quote quote = context.getBean(Quotes.class).quote(series).orElseThrow();
        return quote.bidSize() + "@" + quote.bid() + " " + quote.askSize() + "@" + quote.ask() + " " + quote.last();
    }
}
