package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.margin.DailyMargins;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Trade;
import io.kitahama.testing.TestTrades;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorrectionsTest extends NightTest {

    private record Call(long amount, MarginCall.Status status) {}

    @Test
    void aCorrectedFileMarksTheDayAgainAndWithdrawsAmendsOrRaisesCalls() {
        AccountId wronglyCalled = holderOf(1, MINI, "30000", 200_000);
        AccountId stillShort = holderOf(1, MINI, "30000", 100_000);
        AccountId missed = holderOf(-1, MINI, "30000", 100_000);
        night(APRIL_1, 29_000);
        assertThat(calls(wronglyCalled)).containsExactly(new Call(50_000, MarginCall.Status.OPEN));
        assertThat(calls(stillShort)).containsExactly(new Call(150_000, MarginCall.Status.OPEN));
        assertThat(calls(missed)).isEmpty();

        NightlyRun again = night(APRIL_1, 29_900);

        assertThat(again.edition()).isEqualTo(2);
        assertThat(calls(wronglyCalled)).extracting(Call::status).containsExactly(MarginCall.Status.WITHDRAWN);
        assertThat(calls(stillShort)).containsExactly(new Call(60_000, MarginCall.Status.OPEN));
        assertThat(calls(missed)).containsExactly(new Call(40_000, MarginCall.Status.OPEN));
        assertThat(context.getBean(DailyMargins.class)
                        .history(missed, Paging.FIRST)
                        .items())
                .extracting(night -> night.figures().received().minor())
                .containsExactly(110_000L, 200_000L);
    }

    @Test
    void anSqValueCorrectedBetweenALaterCloseAndItsRunCountsInThatRun() {
        startAt("2025-04-10T09:00");
        AccountId account = holderOf(1, MINI, "30000", 200_000);
        new TestTrades(context).open(account, 1, "NK225MF:2025-04", "30000");
        advanceTo("2025-04-11T10:00");
        market.sq("NK225", "2025-04-11", "30000");
        night(LocalDate.parse("2025-04-11"), 30_000);
        advanceTo("2025-04-14T16:00");
        market.sq("NK225", "2025-04-11", "30100");

        NightlyRun run = night(LocalDate.parse("2025-04-14"), 29_000);

        // 200,000 and the 10,000 of the correction, less 76 of fees and 100,000 lost, against 150,000.
        assertThat(run.exceptions()).isZero();
        assertThat(calls(account)).containsExactly(new Call(40_076, MarginCall.Status.OPEN));
    }

    @Test
    void doingTheDayOverAmendsCallsForWhatWasBookedToItLate() {
        AccountId account = holderOf(1, MINI, "30000", 100_000);
        var trades = new TestTrades(context);
        Trade missed = trades.trade(account, Effect.OPEN, 1, MINI, "30000");
        night(APRIL_1, 30_000);
        assertThat(calls(account)).containsExactly(new Call(50_000, MarginCall.Status.OPEN));

        trades.book(Booking.of(missed));
        nightly.runAgain(Actor.system(), APRIL_1);

        assertThat(calls(account)).containsExactly(new Call(200_000, MarginCall.Status.OPEN));
    }

    @Test
    void aFileForADayThatALaterMarkHasOvertakenRunsNothingAgain() {
        night(APRIL_1, 30_000);
        night(APRIL_2, 30_000);
        market.load("2025-04-01", 29_000);

        assertThat(run(APRIL_1).edition()).isEqualTo(1);
    }

    private List<Call> calls(AccountId account) {
        return sql.list(
                "select amount, status from margin_call where account_id = ?",
                row -> new Call(row.number("amount"), row.constant("status", MarginCall.Status.class)),
                account);
    }
}
