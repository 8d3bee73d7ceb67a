package io.kitahama.clearing;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.ledger.Audit;
import io.kitahama.orders.Execution;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.orders.VenueReport;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Reservations;
import io.kitahama.testing.BooksTest;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.VenueLink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Give-ups of fills that came from the venue, which may bust or correct them at any time. Each ends with a clean audit. */
class GivenUpFillsTest extends BooksTest {
    private static final String PUT = "NK225OP:2025-05:P:28000";

    private AccountId account;
    private OrderView order;
    private VenueReport.Filled first;

    /** At 20, one put costs ¥20,000 and the least fee of ¥198, which the second shares. */
    @BeforeEach
    void buyTwoPutsInTwoFills() {
        market.mark(market.load(market.prices("2025-03-31").price(PUT, "20")));
        account = trades.fund(people().customer(1_000_000), 1_000_000);
        approve(new Firm("MINATO", "Generated firm", true));
        context.getBean(VenueLink.class).set(VenueLink.State.SCRIPTED);
        order = orders.place(account, TestOrders.limit(Effect.OPEN, 2, PUT, "20"));
        first = orders.fill(order, 1, "20");
        orders.fill(order, 1, "19");
    }

    @Test
    void theFillThatStaysPaysTheLeastFeeAndAnOfferOfItStillStands() {
        long one = offer(0);
        long other = offer(1);

        takeUp(one);
        assertThat(unsettled(account)).isEqualTo(-19_000 - 198);
        assertThat(context.getBean(Audit.class).run().breaks()).isEmpty();

        takeUp(other);
        assertThat(unsettled(account)).isZero();
        assertThat(orders.now(order).status()).isEqualTo(OrderStatus.FILLED);
    }

    @Test
    void aLaterCorrectionAndBustMoveNothingHereAndStaffAreToTellTheOtherFirm() {
        takeUp(offer(0));
        var correction =
                new VenueReport.Corrected(first.orderId(), clock.instant(), "C1", first.executionId(), 1, Price.of(18));
        var bust = new VenueReport.Busted(first.orderId(), clock.instant(), "B1", "C1");

        orders.report(correction);
        assertThat(orders.now(order).averagePrice()).isEqualTo(Price.of("18.5"));
        assertThat(context.getBean(Audit.class).run().breaks()).isEmpty();
        List.of(bust, bust, correction, first).forEach(orders::report);

        assertThat(orders.now(order).filled()).isEqualTo(1);
        assertThat(lots(account)).containsExactly("1 " + PUT + " at 19");
        assertThat(unsettled(account)).isEqualTo(-19_000 - 198);
        assertThat(context.getBean(TradingAlerts.class)
                        .list(TradingAlerts.Filter.OPEN, Paging.FIRST)
                        .items())
                .hasSize(2)
                .allMatch(alert -> alert.description().toString().contains("Tell the firm that took it up"));
    }

    @Test
    void aBustOfTheFillThatStayedLeavesTheGivenUpOneAlone() {
        takeUp(offer(1));

        orders.report(new VenueReport.Busted(first.orderId(), clock.instant(), "B1", first.executionId()));

        assertThat(lots(account)).isEmpty();
        assertThat(unsettled(account)).isZero();
    }

    @Test
    void anOfferFollowsACorrectionAndLapsesWithABust() {
        long entry = offer(0);

        orders.report(new VenueReport.Corrected(
                first.orderId(), clock.instant(), "C1", first.executionId(), 1, Price.of(18)));
        OffBookEntries entries = context.getBean(OffBookEntries.class);
        assertThat(entries.get(entry).tradeId()).isEqualTo(fills().get(2).tradeId());

        orders.report(new VenueReport.Busted(first.orderId(), clock.instant(), "B1", "C1"));
        assertThat(entries.get(entry).status()).isEqualTo(OffBookEntry.Status.REVERSED);
        assertThat(context.getBean(Reservations.class).of(account)).isEmpty();
    }

    @Test
    void theUpgradeRepairsAGiveUpThatTheFirstReleaseBooked() throws IOException {
        takeUp(offer(0));
        sql.update("update execution set given_up = false, placement = 0");
        assertThat(context.getBean(Audit.class).run().breaks()).isNotEmpty();

        String migration = Files.readString(Path.of("db-migrations/V26__reports_converge.sql"));
        int repair = migration.indexOf("update execution");
        sql.update(migration.substring(repair, migration.indexOf(';', repair)));
        assertThat(context.getBean(Audit.class).run().breaks()).isEmpty();

        orders.report(new VenueReport.Busted(first.orderId(), clock.instant(), "B1", first.executionId()));
        assertThat(orders.now(order).filled()).isEqualTo(1);
        assertThat(unsettled(account)).isEqualTo(-19_000 - 198);
    }

    private long offer(int fill) {
        approve(new GiveUp(fills().get(fill).tradeId(), "MINATO"));
        return sql.number("select max(id) from off_book_entry");
    }

    private void takeUp(long entry) {
        context.getBean(GiveUps.class).answer(Actor.system(), entry, true);
    }

    private List<Execution> fills() {
        return context.getBean(OrderLists.class).fills(account, order.id());
    }

    private void approve(Object request) {
        people().approve(context.getBean(Approvals.class).request(Actor.system(), request));
    }
}
