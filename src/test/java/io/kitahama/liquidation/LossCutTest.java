package io.kitahama.liquidation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.market.FeedWatch;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Timeline;
import io.kitahama.testing.Api;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.VenueLink;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Two minis from 30,000 on ¥400,000 have a risk of ¥300,000. At 30% the line is ¥90,000, which is reached at 28,450. */
class LossCutTest extends LiquidationFixture {
    @Test
    void itIsOffUnlessSomebodyTurnsItOn() {
        AccountId account = longTwoMinis(0);
        quote(MINI, 28_200, 100);

        advanceTo("2025-04-01T10:00");

        assertThat(held(account)).isEqualTo(2);
        assertThat(noticesOf(account)).noneMatch(kind -> kind.startsWith("LOSS_CUT"));
    }

    @Test
    void theSecondReadingBelowTheLineClosesEverything() {
        useRules("{lossCut: {forAll: true}}");
        AccountId account = longTwoMinis(0);
        quote(MINI, 28_450, 100);
        advanceTo("2025-04-01T09:05");
        assertThat(noticesOf(account)).doesNotContain("LOSS_CUT_WARNING");

        quote(MINI, 28_445, 100);
        advanceTo("2025-04-01T09:05:59");
        assertThat(held(account)).isEqualTo(2);
        advanceTo("2025-04-01T09:06");

        assertThat(held(account)).isZero();
        assertThat(noticesOf(account)).containsSubsequence("LOSS_CUT_WARNING", "LOSS_CUT", "LOSS_CUT_DONE");
        assertThat(liquidations.list(null, account, Paging.FIRST).items())
                .extracting(Liquidation::cause, Liquidation::status)
                .containsExactly(tuple(Liquidation.Cause.LOSS_CUT, Liquidation.Status.DONE));
    }

    @Test
    void oneBadTickClosesNobodyHoweverOftenItComes() {
        useRules("{lossCut: {forAll: true}}");
        AccountId account = longTwoMinis(0);

        for (int minute = 1; minute < 5; minute++) {
            quote(MINI, 28_000, 100);
            context.getBean(Timeline.class).advanceTo(clock.instant().plusSeconds(30));
            quote(MINI, 30_000, 100);
            context.getBean(Timeline.class).advanceTo(clock.instant().plusSeconds(30));
        }

        assertThat(held(account)).isEqualTo(2);
        assertThat(noticesOf(account)).containsOnlyOnce("LOSS_CUT_WARNING");
    }

    @Test
    void theLastTickOfAFeedThatDiesClosesNobody() {
        useRules("{lossCut: {forAll: true}}");
        AccountId account = longTwoMinis(0);
        market.trade(MINI, "28000");
        context.getBean(FeedWatch.class).heard();

        advanceTo("2025-04-01T09:10");

        assertThat(liquidations.list(null, account, Paging.FIRST).items()).isEmpty();
    }

    @Test
    void itWaitsForTheSession() {
        useRules("{lossCut: {forAll: true}}");
        AccountId account = longTwoMinis(0);
        advanceTo("2025-04-01T16:00");
        quote(MINI, 28_000, 100);

        advanceTo("2025-04-01T20:00");

        assertThat(liquidations.list(null, account, Paging.FIRST).items())
                .extracting(Liquidation::startedAt)
                .containsExactly(tokyo("2025-04-01T17:00:30"));
    }

    @Test
    void aCustomerSetsAHigherLine() {
        AccountId account = longTwoMinis(0);
        Api api = people().api(account);
        assertThat(api.put("/loss-cut", "{'percent': 29}").problem()).isEqualTo("422 INVALID_LOSS_CUT_LINE");
        assertThat(api.put("/loss-cut", "{'percent': 101}").problem()).isEqualTo("422 INVALID_LOSS_CUT_LINE");

        JsonNode line = api.put("/loss-cut", "{'percent': 80}").ok().get("line");
        assertThat(line.get("amount").asLong()).isEqualTo(240_000);
        assertThat(line.get("netWorth").asLong()).isEqualTo(400_000);

        quote(MINI, 29_300, 100);
        assertThat(api.put("/loss-cut", "{'percent': 90}").text()).contains("¥270,000", "¥260,000");
        quote(MINI, 29_150, 100);
        advanceTo("2025-04-01T09:02");
        assertThat(held(account)).isZero();
    }

    @Test
    void removingTheLineAfterTheWarningKeepsThePositions() {
        AccountId account = longTwoMinis(0);
        people().api(account).put("/loss-cut", "{'percent': 80}").ok();
        quote(MINI, 29_000, 100);
        advanceTo("2025-04-01T09:00:10");
        assertThat(noticesOf(account)).contains("LOSS_CUT_WARNING");

        assertThat(people().api(account).put("/loss-cut", "{}").ok().hasNonNull("line"))
                .isFalse();
        advanceTo("2025-04-01T09:05");

        assertThat(held(account)).isEqualTo(2);
    }

    @Test
    void duringAPauseTheCustomerOnlyClosesAndAFlatAccountIsFreed() {
        AccountId account = cutWhileTheLinkIsDown();
        people().approve(approvals.request(people().staff(), new LiquidationPauses.Pause(null, true, "Doubt")));
        context.getBean(VenueLink.class).set(VenueLink.State.CONNECTED);
        advanceTo("2025-04-01T09:05");
        transfer(account, 5_000_000);
        var orders = new TestOrders(context);

        assertThatThrownBy(() -> orders.place(account, TestOrders.limit(Effect.OPEN, 1, MINI, "28400")))
                .hasMessageContaining("We are closing the positions");
        assertThat(people().api(account)
                        .post("/transfers", "{'direction': 'TO_DEPOSIT', 'amount': 1}")
                        .problem())
                .isEqualTo("422 ACCOUNT_RESTRICTED");
        orders.place(account, TestOrders.limit(Effect.CLOSE, -2, MINI, "28400"));
        advanceTo("2025-04-01T09:07");

        assertThat(liquidations.running(account)).isEmpty();
    }

    @Test
    void twoPeopleStopALossCutThatBeganOnAWrongPrice() {
        AccountId account = cutWhileTheLinkIsDown();
        quote(MINI, 30_000, 100);
        String stop = "/staff/liquidations/"
                + liquidations.running(account).orElseThrow().id() + "/stop";
        Api staff = people().api(people().staff(Role.RISK));

        approve(staff.post(stop, "{'reason': 'Bad prices'}"));
        context.getBean(VenueLink.class).set(VenueLink.State.CONNECTED);
        advanceTo("2025-04-01T09:10");

        assertThat(held(account)).isEqualTo(2);
        assertThat(noticesOf(account)).contains("LIQUIDATION_STOPPED");
        assertThat(staff.post(stop, "{'reason': 'Again'}").problem()).isEqualTo("422 NO_CHANGE");
    }

    private AccountId cutWhileTheLinkIsDown() {
        useRules("{lossCut: {forAll: true}}");
        AccountId account = longTwoMinis(5_000_000);
        context.getBean(VenueLink.class).set(VenueLink.State.DOWN);
        quote(MINI, 28_400, 100);
        advanceTo("2025-04-01T09:02");
        return account;
    }

    @Test
    void aSellerOfOptionsIsCutByTheirValueAndABuyerNever() {
        useRules("{lossCut: {forAll: true}}");
        String put = "NK225OP:2025-05:P:30000";
        AccountId seller = trades.fund(people().customer(1_000_000), 1_000_000);
        trades.open(seller, -1, put, "800");
        AccountId buyer = trades.fund(people().customer(801_760), 801_760);
        trades.open(buyer, 1, put, "800");

        // The seller's cash stays near ¥1,800,000, and the put now costs ¥1,900,000 to buy back.
        quote(MINI, 28_300, 100);
        quote(put, 1_900, 100);
        advanceTo("2025-04-01T09:02");

        assertThat(held(seller)).isZero();
        assertThat(held(buyer)).isEqualTo(1);
    }
}
