package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.access.Actor;
import io.kitahama.calls.Deficit;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.expiry.Rebooking;
import io.kitahama.margin.Transfer;
import io.kitahama.margin.Transfers;
import io.kitahama.market.MarketFiles;
import io.kitahama.tabular.InputFile;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Corrections that meet a closed day, a late fill, a failure, or somebody else's noon. */
class MistakesAmidOthersTest extends MistakeCase {

    private static final String RIGHT = "32737.29";
    private static final String TOO_LOW = "28737.29";

    /** Ten April minis bought at 33,000 lose 262,710 at the right SQ, and pay 380 in fees twice. */
    private static final long RIGHT_LOSS = 263_470;

    private AccountId settledAt(String value, long margin) {
        AccountId account = customer(margin, 5_000_000);
        trades.open(account, 10, APRIL, "33000");
        advanceTo(FRIDAY + "T10:00");
        sq(value);
        night(FRIDAY, 33_000);
        return account;
    }

    @Test
    void aFalseDeficitIsWithdrawnOnAValueDateThatDidNotOpen() {
        AccountId account = settledAt(TOO_LOW, 500_000);
        advanceTo(MONDAY + "T08:00");
        InputFile closure =
                InputFile.of("holidays.csv", ("date,kind\n" + MONDAY + ",closed\n").getBytes(StandardCharsets.UTF_8));
        market.upload(MarketFiles.HOLIDAYS, null, closure);
        sq(RIGHT);

        assertThat(deficitsOf(account)).extracting(Deficit::status).containsExactly(Deficit.Status.WITHDRAWN);
        advanceTo(TUESDAY + "T15:50");
        assertThat(List.of(deposit(account), marginCash(account))).containsExactly(5_000_000L, 500_000 - RIGHT_LOSS);
    }

    @Test
    void aFillThatComesAfterItsExpiryIsConfirmedAndCorrectedWithTheRest() {
        AccountId account = settledAt(TOO_LOW, 500_000);
        advanceTo(MONDAY + "T10:00");
        trades.open(account, 1, APRIL, "33000");
        night(MONDAY, 33_000);
        assertThat(noticeBodies(account, "REPORT")).singleElement().asString().contains(FRIDAY);

        advanceTo(TUESDAY + "T10:00");
        sq(RIGHT);

        assertThat(List.of(deposit(account), marginCash(account)))
                .containsExactly(5_000_000L, 500_000 - RIGHT_LOSS / 10 * 11);
        assertThat(deficitsOf(account)).extracting(Deficit::status).containsOnly(Deficit.Status.WITHDRAWN);
    }

    @Test
    void aCustomerWhoHasTakenOutAFalseGainOwesItFromTheNextDay() {
        AccountId account = settledAt("34000", 500_000);
        advanceTo(MONDAY + "T10:00");
        context.getBean(Transfers.class).transfer(account, Transfer.Direction.TO_DEPOSIT, Money.of(1_499_240));
        sq(RIGHT);

        advanceTo(TUESDAY + "T15:40");
        assertThat(callsOf(account)).isEmpty();
        assertThat(marginCash(account)).isEqualTo(-1_262_710);
        advanceTo(TUESDAY + "T15:50");
        assertThat(List.of(deposit(account), marginCash(account))).containsExactly(5_500_000 - RIGHT_LOSS, 0L);
    }

    @Test
    void askingToCorrectAnOldDaysPricesHoldsUpNoLaterCall() {
        AccountId account = customer(200_000, 0);
        trades.open(account, 1, JUNE, "33000");
        night("2025-04-10", 33_000);
        night(FRIDAY, 31_000);
        market.load("2025-04-10", 33_100);
        context.getBean(PastPrices.class).request(Actor.system(), LocalDate.parse("2025-04-10"), "To gain time");

        advanceTo(MONDAY + "T12:05");

        assertThat(lots(account)).isEmpty();
    }

    @Test
    void aCorrectionThatKeepsFailingPausesAndTwoInstancesThenFinishItOnce() {
        AccountId account = settledAt(TOO_LOW, 200_000);
        advanceTo(MONDAY + "T16:00");
        Rebooking rebooking = context.getBean(Rebooking.class);
        sql.update("insert into expiry_rebooking (exercise_day, requests) values (?, 1)", LocalDate.parse(FRIDAY));
        sql.update("update sq_value set underlying = 'LOST', price = ?", Price.of(RIGHT));

        assertThatThrownBy(rebooking::poll).isInstanceOf(Refusal.class);
        long revisions = sql.number("select count(*) from margin_basis");
        rebooking.poll();
        assertThat(sql.number("select count(*) from margin_basis")).isEqualTo(revisions);

        sql.update("update sq_value set underlying = 'NK225'");
        advanceTo(MONDAY + "T16:05");
        CompletableFuture<Void> other = CompletableFuture.runAsync(rebooking::poll);
        rebooking.poll();
        other.join();
        assertThat(rebooking.unfinished()).isEmpty();
        assertThat(deposit(account)).isEqualTo(5_200_000 - RIGHT_LOSS);
        assertThat(noticeBodies(account, "DEFICIT_CORRECTED")).hasSize(1);
    }
}
