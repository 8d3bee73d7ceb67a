package io.kitahama.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.Role;
import io.kitahama.accounts.Accounts;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.margin.Margins;
import io.kitahama.margin.Transfer;
import io.kitahama.margin.Transfers;
import io.kitahama.market.FeedWatch;
import io.kitahama.notices.Notices;
import io.kitahama.orders.fills.OffMarketFills;
import io.kitahama.platform.Paging;
import io.kitahama.testing.Api;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestTrades;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A mini future's price limits are 27,600 to 32,400 and its collar 600 points. The put is worth 300, its collar 90. */
class PriceProtectionTest extends TradingTest {
    private static final String NO_MONEY = "INSUFFICIENT_BUYING_POWER";

    @Test
    void aLimitAboveTheMarketIsHeldAtItsLoss() {
        place(2, MINI, "30500");

        assertThat(power().holds().orderPrices()).isEqualTo(Money.of(100_000));
        assertThat(power().amount()).isEqualTo(Money.of(1_000_000 - 360_000 - 100_000));
        assertThat(refusalOf(() -> place(2, MINI, "31000")))
                .startsWith(NO_MONEY)
                .contains("¥560,000", "¥540,000");
    }

    @Test
    void raisingAFuturesLimitIsCheckedLikeANewOrder() {
        OrderView order = place(5, MINI, "30000");

        assertThat(refusalOf(() -> orders.amend(account, order.id(), Amendment.ofPrice(Price.of(30_205)))))
                .startsWith(NO_MONEY);
        assertThat(orders.amend(account, order.id(), Amendment.ofPrice(Price.of(30_200)))
                        .amending())
                .isTrue();
    }

    @Test
    void raisingTheTriggerOfAMarketStopIsCheckedToo() {
        OrderView stop = place(opening(2, PUT, OrderTerms.stop(Trigger.atOrAbove(Price.of(400)))));

        var higher = new Amendment(null, null, Trigger.atOrAbove(Price.of(500)));
        assertThat(refusalOf(() -> orders.amend(account, stop.id(), higher))).startsWith(NO_MONEY);
    }

    @Test
    void aMarketOrderThatTheAccountCanBearAtThePriceLimitStaysAMarketOrder() {
        OrderView order = place(opening(2, MINI, OrderTerms.market()));

        assertThat(venue.sent(order).limit()).isNull();
        assertThat(power().holds().orderPrices()).isEqualTo(Money.of(2 * 2_400 * 100));
    }

    /** ¥100,000 is left after five minis' margin, which is 200 points on each. */
    @Test
    void anyOtherIsCappedWhereTheMoneyEndsAndTheCustomerIsToldWhy() {
        OrderView order = place(opening(-5, MINI, OrderTerms.market()));

        assertThat(venue.sent(order).limit()).isEqualTo(Price.of(29_800));
        assertThat(venue.sent(order).timeInForce()).isEqualTo(VenueRequest.TimeInForce.FAK);
        confirmCancel(order, 0);
        assertThat(notices("ORDER_ENDED")).singleElement().asString().contains("limited to 29800");
        assertThat(power().amount()).isEqualTo(Money.of(1_000_000));
    }

    @Test
    void aCappedOrderKeepsItsCapThroughAnAmendmentAndARestart() {
        advanceTo("2025-04-01T15:41");
        OrderView order = place(opening(5, MINI, OrderTerms.market().atTheClose()));
        restart();

        orders.amend(account, order.id(), Amendment.ofQuantity(4));

        assertThat(((VenueRequest.Replace) lastRequest(order)).limit()).isEqualTo(Price.of(30_200));
        confirmReplace(order);
        assertThat(now(order).price()).isNull();
    }

    @Test
    void aMarketBuyOfAnOptionIsCappedAtWhatIsHeld() {
        assertThat(venue.sent(place(opening(1, PUT, OrderTerms.market()))).limit())
                .isEqualTo(Price.of(330));
    }

    /** It is worth 0.16 × ¥250,000, and is held at 110% of that with its fee. */
    @Test
    void aTonaOptionIsHeldOnItsOwnPriceScale() {
        String option = "TONAOP:2025-06:C:99.5";
        market.trade(option, "0.16");

        place(opening(1, option, OrderTerms.market()));

        assertThat(power().held()).isEqualTo(Money.of(44_000 + 330));
    }

    @Test
    void aStopIsCheckedAgainWhenItFires() {
        OrderView stop = place(opening(2, PUT, OrderTerms.stop(Trigger.atOrAbove(Price.of(400)))));

        market.trade(PUT, "900");

        assertThat(venue.requests(stop)).isEmpty();
        assertThat(now(stop).ending()).isEqualTo(Ending.FAILED_CHECK);
        assertThat(notices("ORDER_ENDED")).singleElement().asString().contains("This order needs ¥1,983,920");
    }

    /** After the gap it has ¥150,000 left, which is 295 points on each. A cap set before it would not have filled. */
    @Test
    void aThinAccountGetsOutAfterAGap() {
        venue.open(account, 5, MINI, "30000");
        advanceTo("2025-04-01T16:50");
        OrderView out = place(closing(-5, MINI, OrderTerms.market()));
        assertThat(venue.requests(out)).isEmpty();

        market.trade(MINI, "28300");
        advanceTo("2025-04-01T17:00");

        assertThat(venue.sent(out).limit()).isEqualTo(Price.of(28_005));
    }

    /** Closing at 300 would leave 1,000,000 less two fees of 594. */
    @Test
    void aClosingOrderMayLoseAllThatTheAccountHasAndNoMore() {
        new TestTrades(context).open(account, -1, PUT, "300");

        assertThat(refusalOf(() -> place(closing(1, PUT, limit(1_300)))))
                .startsWith(NO_MONEY)
                .contains("lose ¥1,000,000", "bear ¥998,812", "1295 or better");
        assertThat(place(closing(1, PUT, limit(1_295))).status()).isEqualTo(OrderStatus.WORKING);
    }

    @Test
    void whatAnAbsurdClosingOrderMayLoseIsNeitherPromisedTwiceNorWithdrawn() {
        venue.open(account, 5, MINI, "30000");

        place(closing(-3, MINI, limit(27_800)));

        assertThat(power().holds().orderPrices()).isEqualTo(Money.of(660_000));
        assertThat(context.getBean(Margins.class).withdrawable(account, power()))
                .isEqualTo(Money.ZERO);
        assertThat(refusalOf(() -> place(closing(-2, MINI, limit(27_800))))).startsWith(NO_MONEY);
    }

    /** At 28,400 five minis have lost ¥800,000, and the rest after fees bears 395 points. */
    @Test
    void aClosingStopWhoseLimitHasBecomeUnbearableIsDrawnInAndNotEnded() {
        venue.open(account, 5, MINI, "30000");
        OrderView stop =
                place(closing(-5, MINI, OrderTerms.stopLimit(Trigger.atOrBelow(Price.of(28_400)), Price.of(27_600))));

        market.trade(MINI, "28400");

        assertThat(venue.sent(stop).limit()).isEqualTo(Price.of(28_005));
        assertThat(notices("ORDER_LIMIT_CHANGED")).hasSize(1);
    }

    /** The collar of 2% would be ¥497,500 a lot, and a lot's margin is ¥30,000. */
    @Test
    void aPriceInsideTheCollarIsRefusedTooIfItWouldLeaveADebt() {
        venue.open(account, 33, TONA, "99.5");

        assertThat(refusalOf(() -> place(TestOrders.limit(Effect.CLOSE, -33, TONA, "97.6"))))
                .startsWith(NO_MONEY);

        context.getBean(FeedWatch.class).heard();
        advanceTo("2025-04-01T09:01");
        assertThat(refusalOf(() -> place(TestOrders.limit(Effect.CLOSE, -33, TONA, "97.6"))))
                .as("in a silence")
                .startsWith(NO_MONEY);
    }

    @Test
    void anAccountInDebtMayCloseUpToTwentyTicksPastTheMarketOrInASilenceToThePriceLimit() {
        venue.open(account, 5, MINI, "30000");
        market.trade(MINI, "27900");

        assertThat(refusalOf(() -> place(closing(-1, MINI, limit(27_795))))).contains("27800 or better");
        assertThat(place(closing(-1, MINI, limit(27_800))).status()).isEqualTo(OrderStatus.WORKING);

        context.getBean(FeedWatch.class).heard();
        advanceTo("2025-04-01T09:01");
        assertThat(place(closing(-1, MINI, limit(27_600))).status()).isEqualTo(OrderStatus.WORKING);
    }

    @Test
    void aTwinWhoseTargetTheVenueRejectsKeepsItsStopAndCanBeAmended() {
        venue.open(account, 2, MINI, "30000");
        OrderTerms terms = OrderTerms.twin(Price.of(32_000), Trigger.atOrBelow(Price.of(29_500)), Price.of(29_450));
        OrderView fired = place(closing(-1, MINI, terms));
        OrderView amended = place(closing(-1, MINI, terms));
        for (OrderView twin : List.of(fired, amended)) {
            venue.report(new VenueReport.Rejected(venue.sent(twin).clientId(), clock.instant(), "Too far"));
        }
        assertThat(notices("ORDER_TARGET_SUSPENDED")).hasSize(2);

        orders.amend(account, amended.id(), Amendment.ofPrice(Price.of(31_000)));
        assertThat(venue.sent(amended).limit()).isEqualTo(Price.of(31_000));
        market.trade(MINI, "29500");
        assertThat(venue.sent(fired).limit()).isEqualTo(Price.of(29_450));
    }

    @Test
    void anAccountCannotBeClosedWithAGainUnderReview() {
        venue.open(account, 1, MINI, "29000");
        venue.close(account, -1, MINI, "30000");
        advanceTo("2025-04-02T09:00");

        assertThat(refusalOf(() -> context.getBean(Accounts.class).close(new Actor.Customer(account), account)))
                .contains("¥100,000 was gained");
    }

    @Test
    void theGainOfAFillPastTheCollarWaitsForAReview() {
        account = customer(2_000_000);
        venue.open(account, -1, PUT, "1400");
        Money free = Money.of(1_100_000).plus(power().amount());

        assertThat(alerts()).containsExactly(Alert.Kind.OFF_MARKET);
        assertThat(power().holds().underReview()).isEqualTo(Money.of(1_100_000));

        TradingAlerts alerts = context.getBean(TradingAlerts.class);
        long alert = alerts.list(TradingAlerts.Filter.OPEN, Paging.FIRST)
                .items()
                .get(0)
                .id();
        alerts.review(people().staff(), alert, "The other side is unrelated");
        assertThat(power().amount()).isEqualTo(free);
    }

    @Test
    void aBustTakesTheHoldWithTheGain() {
        account = customer(2_000_000);
        OrderView order = place(-1, PUT, "1400");
        VenueReport.Filled fill = venue.fill(order, 1, "1400");

        venue.report(new VenueReport.Busted(fill.orderId(), clock.instant(), "bust", fill.executionId()));

        assertThat(power().amount()).isEqualTo(Money.of(2_000_000));
    }

    @Test
    void aFillThatOvertookTheQuotesOfItsGapIsClearedWhenTheyArrive() {
        venue.open(account, 1, MINI, "29000");
        OffMarketFills fills = context.getBean(OffMarketFills.class);
        fills.poll();
        assertThat(power().holds().underReview()).isEqualTo(Money.of(100_000));

        market.trade(MINI, "29000");
        fills.poll();

        assertThat(power().holds().underReview()).isEqualTo(Money.ZERO);
        assertThat(context.getBean(TradingAlerts.class).countOpen()).isZero();
    }

    @Test
    void aPreviewWarnsOfAPricePastTheCollarAgainstTheCustomer() {
        assertThat(warnings(opening(1, PUT, limit(390)))).isEmpty();
        assertThat(warnings(opening(1, PUT, limit(10)))).isEmpty();
        assertThat(warnings(opening(2, PUT, limit(395))))
                .singleElement()
                .asString()
                .contains("395", "300", "¥190,000");
        assertThat(warnings(opening(-1, MINI, limit(29_395))))
                .singleElement()
                .asString()
                .contains("¥60,500");
        assertThat(warnings(opening(1, MINI, limit(30_000)).thenClose(limit(29_000))))
                .singleElement()
                .asString()
                .contains("¥100,000");
    }

    @Test
    void aPreviewWarnsOfATriggerThatIsMetAlready() {
        assertThat(warnings(opening(-1, MINI, OrderTerms.stop(Trigger.atOrAbove(Price.of(29_000))))))
                .singleElement()
                .asString()
                .contains("fires at once");
        assertThat(warnings(
                        opening(-1, MINI, OrderTerms.stopLimit(Trigger.atOrBelow(Price.of(29_000)), Price.of(28_900)))))
                .isEmpty();
    }

    @Test
    void theCustomerIsToldOfEveryEndingButTheirOwnCancel() {
        OrderView cancelled = place(1, MINI, "29000");
        OrderView rejected = place(1, MINI, "29005");
        OrderView lapsed = place(1, MINI, "29010");

        orders.cancel(account, cancelled.id());
        confirmCancel(cancelled, 0);
        venue.report(new VenueReport.Rejected(venue.sent(rejected).clientId(), clock.instant(), "No"));
        expireAt("2025-04-01T15:45", lapsed, 0);

        assertThat(notices("ORDER_ENDED"))
                .hasSize(2)
                .anyMatch(body -> body.contains("did not take it"))
                .anyMatch(body -> body.contains("time ran out"));
    }

    @Test
    void aSilentFeedStopsOpeningsAndWithdrawalsOfAccountsWithPositionsUntilItIsBack() {
        FeedWatch feed = context.getBean(FeedWatch.class);
        venue.open(account, 2, MINI, "30000");
        feed.heard();
        advanceTo("2025-04-01T09:00:29");
        assertThat(feed.isSilent()).isFalse();

        advanceTo("2025-04-01T09:00:30");

        assertThat(refusalOf(() -> place(1, MINI, "30000"))).startsWith("ACCOUNT_RESTRICTED: Current prices");
        assertThat(refusalOf(() ->
                        context.getBean(Transfers.class).transfer(account, Transfer.Direction.TO_DEPOSIT, Money.of(1))))
                .startsWith("ACCOUNT_RESTRICTED");
        assertThat(place(closing(-1, MINI, limit(30_000))).status()).isEqualTo(OrderStatus.WORKING);
        assertThat(orders.place(customer(200_000), opening(1, MINI, limit(30_000)))
                        .status())
                .isEqualTo(OrderStatus.WORKING);
        assertThat(alerts()).containsExactly(Alert.Kind.FEED_SILENT);
        feed.heard();
        assertThat(place(1, MINI, "30000").status()).isEqualTo(OrderStatus.WORKING);
    }

    @Test
    void twoPeopleOverrideOneSilenceAndARestartDoesNotForgetIt() {
        FeedWatch feed = context.getBean(FeedWatch.class);
        feed.heard();
        feed.poll();
        advanceTo("2025-04-01T09:01");
        restart();
        Api desk = people().api(people().staff(Role.RISK));
        long asked = desk.post("/staff/price-feed/override", "{'reason': 'The market is calm'}")
                .ok()
                .get("approvalId")
                .asLong();
        assertThat(feed.isSilent()).isTrue();

        people().approve(asked);

        assertThat(feed.isSilent()).isFalse();
        feed.heard();
        advanceTo("2025-04-01T09:02");
        assertThat(feed.isSilent()).isTrue();
    }

    @Test
    void theHoursBetweenSessionsAreNoSilence() {
        assertThat(context.getBean(FeedWatch.class).silentFrom(tokyo("2025-04-01T15:39:50")))
                .isEqualTo(tokyo("2025-04-01T17:00:20"));
    }

    private List<String> warnings(OrderTicket ticket) {
        return context.getBean(OrderPreviews.class).of(account, ticket).warnings().stream()
                .map(Message::toString)
                .toList();
    }

    private List<String> notices(String kind) {
        return context.getBean(Notices.class).list(account, Paging.FIRST).items().stream()
                .filter(notice -> notice.kind().equals(kind))
                .map(notice -> notice.body().toString())
                .toList();
    }
}
