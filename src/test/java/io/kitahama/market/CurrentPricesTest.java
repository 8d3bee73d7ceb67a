package io.kitahama.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.matching.MakerQuote;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.risk.RiskArray;
import io.kitahama.risk.SpanSnapshot;
import io.kitahama.testing.BooksTest;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.VenueLink;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Marked at 30,000, with the put at 300. */
class CurrentPricesTest extends BooksTest {
    private static final String MINI = "NK225MF:2025-06";
    private static final String LARGE = "NK225F:2025-09";
    private static final String PUT = "NK225OP:2025-05:P:28000";

    @BeforeEach
    void mark() {
        market.mark(market.load(market.prices("2025-03-31").price(PUT, "300").price(LARGE, "29900")));
    }

    @Test
    void theLastPriceIsKeptWithinTheBidAndAsk() {
        feed(PUT, 400, 420, 300);
        assertThat(priceOf(PUT)).isEqualTo("400 QUOTE");
    }

    /** 29,900 × 0.9 is 26,910. */
    @Test
    void anUnquotedFutureMovesWithTheLead() {
        assertThat(priceOf(LARGE)).isEqualTo("29900 MARK");
        feed(MINI, 26_995, 27_005, 27_000);
        assertThat(priceOf(LARGE)).isEqualTo("26910 LEAD_FUTURE");
    }

    /** By Black-76 for 39 days it goes from 141.87 at 20% to 1,754.65 at 20% + 15% × √(30/39). */
    @Test
    void anOptionQuotedOnOneSideFollowsItsModelWithVolatilityUpInAFall() {
        feed(MINI, 26_995, 27_005, 27_000);
        feed(PUT, 0, 9_000, 300);

        CurrentPrice put = current(PUT);
        assertThat(put.source()).isEqualTo(CurrentPrice.Source.MODEL);
        assertThat(put.price().value().doubleValue()).isCloseTo(300 + 1_754.65 - 141.87, within(0.05));
    }

    @Test
    void aFutureAtItsLimitLeadsWithoutABid() {
        feed(MINI, 0, 27_600, 27_600);
        assertThat(priceOf("NK225MCF:2025-06")).isEqualTo("27600 LEAD_FUTURE");
    }

    @Test
    void theTightestQuoteLeadsAndNotTheLatest() {
        feed(MINI, 26_995, 27_005, 27_000);
        advanceTo("2025-04-01T09:00:05");
        feed(LARGE, 26_000, 29_900, 29_900);
        assertThat(priceOf("NK225MCF:2025-06")).isEqualTo("27000 LEAD_FUTURE");
    }

    @Test
    void aFeedsQuoteGoesStaleAsTheLeadMovesOnAndASandboxsStands() {
        String call = "NK225OP:2025-05:C:30000";
        feed(PUT, 305, 315, 310);
        stand(call, 700, 710, 705);
        advanceTo("2025-04-01T09:01:01");
        assertThat(priceOf(PUT)).isEqualTo("310 QUOTE");

        feed(MINI, 28_995, 29_005, 29_000);

        assertThat(current(PUT).source()).isEqualTo(CurrentPrice.Source.MODEL);
        assertThat(priceOf(call)).isEqualTo("705 QUOTE");
    }

    @Test
    void aWideQuoteOnlyBoundsThePrice() {
        feed(PUT, 1, 1_300, 0);
        assertThat(priceOf(PUT)).isEqualTo("300 QUOTE");
        feed(PUT, 1, 1_300, 1_300);
        assertThat(priceOf(PUT)).isEqualTo("300 QUOTE");
        feed(PUT, 500, 1_300, 1_300);
        assertThat(priceOf(PUT)).isEqualTo("500 QUOTE");
    }

    @Test
    void oneLotAgainstATestersWideQuoteMovesNothing() {
        stand(PUT, 1, 1_300, 300);
        assertThat(orders.place(funded(), TestOrders.limit(Effect.OPEN, 1, PUT, "1300"))
                        .filled())
                .isOne();
        assertThat(priceOf(PUT)).isEqualTo("300 QUOTE");
    }

    @Test
    void aWideQuoteLeadsOnlyWhereItRulesTheLastFirmPriceOut() {
        feed(MINI, 0, 27_600, 27_600);
        advanceTo("2025-04-01T09:05");
        feed(LARGE, 27_000, 31_000, 30_000);
        assertThat(priceOf("NK225MCF:2025-06")).isEqualTo("27600 LEAD_FUTURE");

        feed(LARGE, 25_000, 26_910, 30_000);
        assertThat(priceOf("NK225MCF:2025-06")).isEqualTo("27000 LEAD_FUTURE");
    }

    @Test
    void aBadTickMovesNothing() {
        context.getBean(Quotes.class).publish(Quote.traded(Series.parse(LARGE), Price.ZERO, clock.instant()));
        feed("NK225MCF:2025-06", 0, 0, 3_000);

        assertThat(priceOf(MINI)).isEqualTo("30000 MARK");
        assertThat(priceOf("NK225MCF:2025-06")).isEqualTo("30000 MARK");
    }

    @Test
    void anOrderOnTopOfTheOutsideQuoteNeitherHidesItNorCountsOnceAmended() {
        context.getBean(VenueLink.class).set(VenueLink.State.SCRIPTED);
        AccountId bidder = funded();
        feed(PUT, 900, 990, 910);
        assertThat(priceOf(PUT)).isEqualTo("910 QUOTE");

        OrderView bid = orders.place(bidder, TestOrders.limit(Effect.OPEN, 5, PUT, "905"));
        feed(PUT, 905, 995, 910);
        assertThat(priceOf(PUT)).isEqualTo("910 QUOTE");

        context.getBean(Orders.class).amend(bidder, bid.id(), Amendment.ofPrice(Price.of(990)));
        feed(PUT, 990, 995, 910);
        assertThat(priceOf(PUT)).isEqualTo("910 QUOTE");
    }

    @Test
    void neitherALoneOrderNorACrossAtThePracticeExchangeMovesAPriceEvenAfterARestart() {
        stand(PUT, 200, 400, 300);

        orders.place(funded(), TestOrders.limit(Effect.OPEN, 1, PUT, "320"));
        assertThat(priceOf(PUT)).isEqualTo("300 QUOTE");
        assertThat(orders.place(funded(), TestOrders.limit(Effect.OPEN, -1, PUT, "320"))
                        .filled())
                .isOne();
        assertThat(priceOf(PUT)).isEqualTo("300 QUOTE");
        restart();
        assertThat(priceOf(PUT)).isEqualTo("300 QUOTE");
    }

    @Test
    void theFirmsOwnOrdersAndCrossesAreTakenOutOfAFeed() {
        context.getBean(VenueLink.class).set(VenueLink.State.SCRIPTED);
        feed(PUT, 250, 400, 290);
        assertThat(priceOf(PUT)).isEqualTo("290 QUOTE");

        orders.place(funded(), TestOrders.limit(Effect.OPEN, 5, PUT, "380"));
        feed(PUT, 380, 400, 290);
        assertThat(priceOf(PUT)).as("a lone bid").isEqualTo("290 QUOTE");

        orders.place(funded(), TestOrders.limit(Effect.OPEN, -5, PUT, "380"));
        feed(PUT, 250, 400, 380);
        assertThat(priceOf(PUT)).as("a cross").isEqualTo("290 QUOTE");

        advanceTo("2025-04-01T09:00:30");
        feed(PUT, 255, 400, 380);
        assertThat(priceOf(PUT)).as("the same cross, still shown").isEqualTo("290 QUOTE");

        restart();
        feed(PUT, 260, 400, 380);
        assertThat(priceOf(PUT)).as("the middle, with no outside trade known").isEqualTo("330 QUOTE");

        feed(PUT, 255, 400, 400);
        assertThat(priceOf(PUT)).isEqualTo("400 QUOTE");
    }

    @Test
    void customersWhoQuoteBothSidesOfAnEmptyFutureMoveNothing() {
        context.getBean(VenueLink.class).set(VenueLink.State.SCRIPTED);
        orders.place(funded(), TestOrders.limit(Effect.OPEN, 5, LARGE, "32000"));
        orders.place(funded(), TestOrders.limit(Effect.OPEN, -5, LARGE, "32010"));

        feed(LARGE, 32_000, 32_010, 0);

        assertThat(priceOf(LARGE)).isEqualTo("29900 MARK");
        assertThat(priceOf(MINI)).isEqualTo("30000 MARK");
    }

    @Test
    void anExpiredSeriesIsWorthItsSettlementValueAsLastCorrected() {
        advanceTo("2025-04-11T09:30");
        market.sq("NK225", "2025-04-11", "29100.5");
        assertThat(priceOf("NK225OP:2025-04:P:30000")).isEqualTo("899.5 SQ");
        assertThat(priceOf("NK225OP:2025-04:C:30000")).isEqualTo("0 SQ");

        market.sq("NK225", "2025-04-11", "29200.5");
        assertThat(priceOf("NK225MF:2025-04")).isEqualTo("29200.5 SQ");
    }

    @Test
    void aRiskArrayIsBuiltAgainOnlyWhenItsMarketMoves() {
        feed(MINI, 26_995, 27_005, 27_000);
        RiskArray built = arrayOfThePut(PUT);

        feed("JN400F:2025-06", 20_000, 20_005, 20_000);
        assertThat(arrayOfThePut(PUT, MINI)).isSameAs(built);

        feed(MINI, 26_900, 26_905, 26_900);
        assertThat(arrayOfThePut(PUT)).isNotSameAs(built);
    }

    private RiskArray arrayOfThePut(String... held) {
        CurrentMarket now = context.getBean(CurrentPrices.class)
                .since(context.getBean(Marks.class).last().orElseThrow());
        var model =
                (SpanSnapshot) now.risk(Arrays.stream(held).map(Series::parse).collect(Collectors.toSet()));
        return model.riskArray(Series.parse(PUT));
    }

    private AccountId funded() {
        return trades.fund(people().customer(50_000_000), 50_000_000);
    }

    /** Five lots a side; 0 is no price. */
    private void feed(String series, long bid, long ask, long last) {
        context.getBean(Quotes.class)
                .publish(new Quote(Series.parse(series), given(bid), given(ask), given(last), 5, 5, clock.instant()));
    }

    private void stand(String series, long bid, long ask, long last) {
        context.getBean(PracticeExchange.class)
                .quote(Series.parse(series), new MakerQuote(given(bid), given(ask), given(last), 5));
    }

    private static Price given(long price) {
        return price == 0 ? null : Price.of(price);
    }

    private CurrentPrice current(String series) {
        return context.getBean(CurrentPrices.class).of(Series.parse(series)).orElseThrow();
    }

    private String priceOf(String series) {
        return current(series).price() + " " + current(series).source();
    }
}
