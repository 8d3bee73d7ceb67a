package io.kitahama.margin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.accounts.DepositMoves;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.market.Quotes;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.orders.OrderView;
import io.kitahama.platform.Paging;
import io.kitahama.testing.BooksTest;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.VenueLink;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Marked at 30,000, where a mini future's maintenance margin is ¥150,000 and its fee ¥38. */
class WithdrawalsTest extends BooksTest {
    private static final String MINI = "NK225MF:2025-06";
    private static final String APRIL = "NK225MF:2025-04";

    @BeforeEach
    void mark() {
        market.mark("2025-03-31", 30_000);
        context.getBean(VenueLink.class).set(VenueLink.State.SCRIPTED);
    }

    /** The loss settles on the 2nd, and the night session's gain only on the 3rd. */
    @Test
    void aLaterGainDoesNotCoverAnEarlierLoss() {
        AccountId account = funded(1_000_000);
        trades.open(account, 1, MINI, "30000");
        trades.close(account, -1, MINI, "27000");
        advanceTo("2025-04-01T18:00");
        trades.open(account, 1, MINI, "27000");
        trades.close(account, -1, MINI, "31000");

        assertThat(withdrawable(account)).isEqualTo(1_000_000 - 300_000 - 76);
    }

    /** The June short has gained as much, but only on paper. */
    @Test
    void theLossAtSqStaysForItsValueDate() {
        AccountId account = funded(1_000_000);
        trades.open(account, 1, APRIL, "30000");
        trades.open(account, -1, MINI, "30000");
        advanceTo("2025-04-11T09:30");
        market.trade(MINI, "25000");
        market.sq("NK225", "2025-04-11", "25000");

        assertThat(withdrawable(account)).isEqualTo(1_000_000 - 500_000 - 76);
    }

    /** Each side needs about its own value and ¥1,800,000, and the two together need both values. */
    @Test
    void aWorkingOrderThatCompletesAStraddleKeepsItsMaintenanceMargin() {
        String call = "NK225OP:2025-05:C:26000";
        String put = "NK225OP:2025-05:P:34000";
        AccountId account = funded(10_000_000);
        trades.open(account, -1, call, settlement(call));
        advanceTo("2025-04-02T09:00");
        OrderView second = orders.place(account, TestOrders.limit(Effect.OPEN, -1, put, "1000"));

        withdraw(account, withdrawable(account));
        orders.fill(second, 1, "1000");

        assertThat(context.getBean(Margins.class).buyingPower(account).aboveMaintenance())
                .isEqualTo(Money.ZERO);
    }

    @Test
    void aHedgeThatIsOnlyOrderedExcusesNothing() {
        String call = "NK225OP:2025-05:C:26000";
        String put = "NK225OP:2025-05:P:34000";
        AccountId account = funded(3_000_000);
        trades.open(account, -1, call, settlement(call));
        orders.place(account, TestOrders.limit(Effect.OPEN, 1, "NK225OP:2025-05:P:33750", "480"));

        assertThatThrownBy(() -> orders.place(account, TestOrders.limit(Effect.OPEN, -1, put, "1000")))
                .hasMessageContaining("a margin call");
    }

    @Test
    void aWithdrawalAfterTheCutOffCountsInThatNightsCallAndIsMetOnce() {
        AccountId account = funded(1_000_000);
        trades.open(account, 2, MINI, "30000");
        advanceTo("2025-04-01T15:50");
        withdraw(account, 600_000);

        run("2025-04-01", 29_000);

        assertThat(calls(account))
                .singleElement()
                .extracting(MarginCall::amount)
                .isEqualTo(Money.of(300_000 - (400_000 - 200_000)));
        trades.fund(account, 100_000);
        run("2025-04-01", 29_000);
        assertThat(calls(account))
                .singleElement()
                .extracting(MarginCall::status)
                .isEqualTo(MarginCall.Status.MET);
    }

    @Test
    void oneWhoClosedEverythingBeforeALateRunIsNotCalledForTakingTheirOwnMoney() {
        AccountId account = funded(1_000_000);
        trades.open(account, 2, MINI, "30000");
        advanceTo("2025-04-01T18:00");
        trades.close(account, -2, MINI, "30000");
        withdraw(account, withdrawable(account));

        run("2025-04-01", 30_000);

        assertThat(calls(account)).isEmpty();
    }

    @Test
    void whatClosingSomeLotsFreedIsNotCalledBackByALateOrRepeatedRun() {
        AccountId account = funded(1_000_000);
        trades.open(account, 5, MINI, "30000");
        advanceTo("2025-04-01T18:00");
        trades.close(account, -4, MINI, "30000");
        withdraw(account, 1_000_000 - 180_000 - 9 * 38);

        run("2025-04-01", 30_000);
        run("2025-04-01", 29_995);

        assertThat(calls(account)).isEmpty();
    }

    /** Its long and short lots have locked in a loss of ¥100,000. */
    @Test
    void aLateRunGoesByTheLotsOfItsOwnDay() {
        AccountId held = holder(1, MINI, "30500");
        trades.open(held, -1, MINI, "29500");
        AccountId flat = holder(1, MINI, "30500");
        trades.close(flat, -1, MINI, "29500");
        advanceTo("2025-04-01T18:00");
        trades.close(held, -1, MINI, "30000");
        trades.close(held, 1, MINI, "30000");
        trades.open(flat, 1, MINI, "30000");

        run("2025-04-01", 30_000);

        assertThat(calls(held)).singleElement().extracting(MarginCall::amount).isEqualTo(Money.of(100_000));
        assertThat(calls(flat)).isEmpty();
    }

    @Test
    void whatIsOwedStaysInTheDepositBeforeAndAfterItFallsDue() {
        AccountId account = people().customer(500_000);
        trades.open(account, 1, MINI, "30000");
        trades.close(account, -1, MINI, "29355");
        long owed = 64_500 + 76;
        assertThatThrownBy(() -> payOut(account, 500_000)).hasMessageContaining("owes ¥64,576");

        advanceTo("2025-04-02T09:00");
        assertThatThrownBy(() -> payOut(account, 500_000 - owed + 1)).hasMessageContaining("At most ¥435,424");
        people().approve(payOut(account, 500_000 - owed));

        advanceTo("2025-04-02T16:00");
        assertThat(marginCash(account)).isZero();
    }

    @Test
    void aPayoutIsCheckedAgainWhenItIsApproved() {
        AccountId account = people().customer(500_000);
        trades.open(account, 1, MINI, "30000");
        long asked = payOut(account, 499_000);

        market.trade(MINI, "29000");

        assertThatThrownBy(() -> people().approve(asked)).hasMessageContaining("owes ¥100,076");
    }

    private AccountId funded(long margin) {
        return trades.fund(people().customer(margin), margin);
    }

    private String settlement(String series) {
        return context.getBean(Quotes.class)
                .currentPrice(Series.parse(series))
                .orElseThrow()
                .toString();
    }

    private long withdrawable(AccountId account) {
        Margins margins = context.getBean(Margins.class);
        return margins.withdrawable(account, margins.buyingPower(account)).minor();
    }

    private void withdraw(AccountId account, long amount) {
        context.getBean(Transfers.class).transfer(account, Transfer.Direction.TO_DEPOSIT, Money.of(amount));
    }

    private long payOut(AccountId account, long amount) {
        var move = new DepositMoves.Move(account, Money.of(-amount), "payout " + amount);
        return context.getBean(Approvals.class).request(Actor.system(), move);
    }

    private void run(String day, long nikkei) {
        market.load(day, nikkei);
        assertThat(context.getBean(NightlyRuns.class)
                        .run(Actor.system(), LocalDate.parse(day))
                        .isCompleted())
                .isTrue();
    }

    private List<MarginCall> calls(AccountId account) {
        return context.getBean(MarginCalls.class).of(account, Paging.FIRST).items();
    }
}
