package io.kitahama.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.limits.Measure;
import io.kitahama.orders.routing.TriggerWatch;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class TriggersTest extends TradingTest {

    @Test
    void aStopHoldsItsMoneyAndLeavesOnlyWhenThePriceMeetsItsTrigger() {
        OrderView stop = place(opening(1, MINI, OrderTerms.stopLimit(above(30_200), Price.of(30_250))));
        assertThat(power().required()).isEqualTo(Money.of(180_000));

        market.trade(MINI, "30195");
        assertThat(now(stop).stage()).isEqualTo(Stage.AWAITING_TRIGGER);
        market.trade(MINI, "30200");
        market.trade(MINI, "30300");

        assertThat(venue.requests(stop)).hasSize(1);
        assertThat(venue.sent(stop).limit()).isEqualTo(Price.of(30_250));
    }

    @Test
    void aTriggerCanBeAChangeFromThePreviousDay() {
        var down300 = new Trigger(Trigger.Basis.CHANGE, Trigger.Direction.AT_OR_BELOW, Price.of(-300));
        var up100 = new Trigger(Trigger.Basis.CHANGE, Trigger.Direction.AT_OR_ABOVE, Price.of(100));
        OrderView sell = place(opening(-1, MINI, OrderTerms.stop(down300)));
        OrderView buy = place(opening(1, MINI, OrderTerms.stop(up100)));

        market.trade(MINI, "29705");
        market.trade(MINI, "30095");
        assertThat(link.intercepted()).isEmpty();
        market.trade(MINI, "29700");
        assertThat(venue.sent(sell).limit()).isNull();
        assertThat(venue.requests(buy)).isEmpty();
        market.trade(MINI, "30100");

        assertThat(venue.requests(buy)).hasSize(1);
    }

    @Test
    void aTriggerThatIsMetAlreadyGoesOffAtOnce() {
        market.trade(MINI, "30300");

        assertThat(place(opening(1, MINI, OrderTerms.stop(above(30_200)))).stage())
                .isEqualTo(Stage.AT_VENUE);
    }

    @Test
    void aTriggerSurvivesARestartAndTheNight() {
        OrderTerms terms = OrderTerms.stopLimit(below(29_500), Price.of(29_400));
        OrderView stop = place(opening(-1, MINI, terms.until(LocalDate.parse("2025-04-04"))));

        advanceTo("2025-04-02T08:30");
        restart();
        market.trade(MINI, "29450");
        assertThat(venue.requests(stop)).as("before the open").isEmpty();
        advanceTo("2025-04-02T08:45");

        assertThat(now(stop).triggeredAt()).isEqualTo(tokyo("2025-04-02T08:45"));
        assertThat(venue.requests(stop)).hasSize(1);
    }

    @Test
    void aTriggerThatAnotherInstanceSetIsPickedUp() {
        OrderView stop = place(opening(1, MINI, OrderTerms.stop(above(30_200))));
        TriggerWatch watch = context.getBean(TriggerWatch.class);
        sql.update("update broker_order set watching = false");
        watch.reload();
        sql.update("update broker_order set watching = true");

        market.trade(MINI, "30200");
        assertThat(venue.requests(stop)).isEmpty();
        watch.poll();

        assertThat(venue.requests(stop)).hasSize(1);
    }

    @Test
    void aWaitingStopIsAmendedCancelledOrLapsesWithoutTheVenue() {
        OrderView moved = place(opening(1, MINI, OrderTerms.stop(above(30_200))));
        OrderView cancelled = place(opening(1, MINI, OrderTerms.stop(above(30_200))));

        orders.amend(account, moved.id(), new Amendment(null, null, above(30_400)));
        assertThat(orders.cancel(account, cancelled.id()).status()).isEqualTo(OrderStatus.CANCELLED);
        market.trade(MINI, "30300");
        advanceTo("2025-04-01T15:45");

        assertThat(now(moved).status()).isEqualTo(OrderStatus.EXPIRED);
        assertThat(link.intercepted()).isEmpty();
    }

    @Test
    void aTwinRestsAtItsFirstLimitAndMovesToTheSecond() {
        venue.open(account, 2, MINI, "30000");
        OrderView twin = place(closing(-2, MINI, OrderTerms.twin(Price.of(30_500), below(29_500), Price.of(29_400))));
        assertThat(venue.sent(twin).limit()).isEqualTo(Price.of(30_500));
        venue.fill(twin, 1, "30500");

        market.trade(MINI, "29500");
        confirmReplace(twin);
        market.trade(MINI, "29450");

        assertThat(now(twin).price()).isEqualTo(Price.of(29_400));
        assertThat(now(twin).remaining()).isEqualTo(1);
        assertThat(venue.requests(twin)).hasSize(2);
    }

    @Test
    void aTwinThatBuysAnOptionHoldsItsHigherLimit() {
        place(opening(1, PUT, OrderTerms.twin(Price.of(250), above(350), Price.of(400))));

        assertThat(power().held()).isEqualTo(Money.of(400_000 + 792));
    }

    @Test
    void eachFillOfAParentReleasesAChildForItsOwnLot() {
        venue.open(account, 1, MINI, "29000");
        OrderView parent = place(opening(3, MINI, limit(30_000)).thenClose(limit(30_300)));
        assertThat(lists.get(parent.childId()).stage()).isEqualTo(Stage.AWAITING_PARENT);

        venue.fill(parent, 1, "30000");
        venue.fill(parent, 2, "29995");
        List<OrderView> children = lists.live(account);
        assertThat(children).extracting(OrderView::quantity).containsExactlyInAnyOrder(1L, 2L);
        children.forEach(child -> venue.fill(child, child.quantity(), "30300"));

        assertThat(lots()).containsExactly("LONG 1 @29000");
    }

    @Test
    void thePartsOfAChildShareOneFee() {
        OrderView parent = place(opening(2, PUT, limit(20)).thenClose(limit(30)));
        venue.fill(parent, 1, "20");
        venue.fill(parent, 1, "20");

        lists.live(account).forEach(child -> venue.fill(child, 1, "30"));

        assertThat(power().unsettled()).isEqualTo(Money.of(20_000 - 198 - 198));
    }

    @Test
    void whatAParentDoesNotFillNeverReleasesItsChild() {
        OrderView parent = place(opening(3, MINI, limit(30_000)).thenClose(OrderTerms.stop(below(29_500))));
        market.trade(MINI, "29400");
        assertThat(link.intercepted()).hasSize(1);
        market.trade(MINI, "30000");

        venue.fill(parent, 1, "30000");
        confirmCancel(parent, 1);

        assertThat(lists.get(parent.childId()).ending()).isEqualTo(Ending.PARENT_ENDED);
        assertThat(lists.live(account))
                .extracting(OrderView::quantity, OrderView::stage)
                .containsExactly(tuple(1L, Stage.AWAITING_TRIGGER));
    }

    @Test
    void aChildReleasedByTheClosingAuctionWorksInTheNextSession() {
        OrderView parent = place(opening(1, MINI, limit(30_000)).thenClose(limit(30_300)));
        advanceTo("2025-04-01T15:45");

        venue.fill(parent, 1, "30000");
        advanceTo("2025-04-01T16:45");

        OrderView child = lists.get(parent.childId());
        assertThat(child.stage()).isEqualTo(Stage.AT_VENUE);
        assertThat(child.expiresAt()).isEqualTo(tokyo("2025-04-02T06:00"));
    }

    @Test
    void aStopThatIsMetDuringAHaltLeavesWhenItEnds() {
        OrderView stop = place(opening(1, MINI, OrderTerms.stop(above(30_200))));
        impose(Measure.Kind.HALT, null);

        market.trade(MINI, "30200");
        advanceTo("2025-04-01T09:59");
        assertThat(venue.requests(stop)).isEmpty();
        advanceTo("2025-04-01T10:00");

        assertThat(venue.requests(stop)).hasSize(1);
    }

    @Test
    void aStopDoesNotOpenAPositionThatHasSinceBeenForbidden() {
        OrderView stop = place(opening(1, MINI, OrderTerms.stop(above(30_200))));
        impose(Measure.Kind.NO_OPENING, null);

        market.trade(MINI, "30200");

        assertThat(now(stop).ending()).isEqualTo(Ending.FAILED_CHECK);
        assertThat(link.intercepted()).isEmpty();
    }

    private static Trigger above(long price) {
        return Trigger.atOrAbove(Price.of(price));
    }

    private static Trigger below(long price) {
        return Trigger.atOrBelow(Price.of(price));
    }
}
