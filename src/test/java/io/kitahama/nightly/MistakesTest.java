package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.access.Role;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Liquidating;
import io.kitahama.accounts.Restrictions;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.WriteOffs;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.ledger.Audit;
import io.kitahama.liquidation.Claim;
import io.kitahama.liquidation.LossCutLines;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.MultiplierChange;
import io.kitahama.market.Marks;
import io.kitahama.market.SqValues;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.VenueReport;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Positions;
import io.kitahama.testing.Api;
import io.kitahama.testing.VenueLink;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** After a correction, each account stands as if the right value had come first. */
class MistakesTest extends MistakeCase {

    private static final String PUT = "NK225OP:2025-04:P:33000";
    private static final String RIGHT = "32737.29";
    private static final String TOO_LOW = "28737.29";

    /** Ten April minis bought at 33,000 lose 262,710 at the right SQ, and pay 380 in fees twice. */
    private static final long RIGHT_LOSS = 263_470;

    private AccountId longApril(long margin, long deposit) {
        AccountId account = customer(margin, deposit);
        trades.open(account, 10, APRIL, "33000");
        return account;
    }

    private AccountId alsoLongJune(AccountId account) {
        trades.open(account, 1, JUNE, "33000");
        return account;
    }

    private void settleFridayAt(String value) {
        advanceTo(FRIDAY + "T10:00");
        sq(value);
        night(FRIDAY, 33_000);
    }

    private List<String> called(AccountId account) {
        return callsOf(account).stream()
                .map(call -> call.status() + " " + call.amount().minor())
                .toList();
    }

    private long askForSq(String value) {
        return context.getBean(SqValues.class)
                .request(Actor.system(), "NK225", LocalDate.parse(FRIDAY), Price.of(value));
    }

    @Test
    void anSqValueFarFromTheLastPriceNeedsAReasonAndItsApproverSeesTheGapAndTheCash() {
        holder(1, "NK225OP:2025-04:P:35000", "2000");
        holder(-10, APRIL, "32000");
        Api staff = people().api(people().staff(Role.OPERATIONS));
        String entry = "{'underlying': 'NK225', 'date': '2025-04-11', 'value': %s%s}";
        UnaryOperator<String> shown = body -> staff.get("/staff/approvals/"
                        + staff.post("/staff/sq", body.replace("%", "%%")).ok().get("approvalId"))
                .text();

        Api.Reply slip = staff.post("/staff/sq", entry, "3273.73", "");

        assertThat(slip.problem()).isEqualTo("422 PRICES_IN_DOUBT");
        assertThat(slip.text()).contains("is -90.1% from the last price, 33,000 on 2025-04-09");
        assertThat(shown.apply(entry.formatted(RIGHT, "")))
                .contains("-0.8%", "At 32,737.29 customers receive ¥2,262,710 and pay ¥737,290")
                .contains("At 33,000 customers receive ¥2,000,000 and pay ¥1,000,000")
                .doesNotContain("Warning");
        assertThat(shown.apply(entry.formatted(TOO_LOW, "")))
                .contains(
                        "-12.9%",
                        "Warning: a gap of more than 5%", "receive ¥9,525,420 and pay ¥0", "has not come yet");
        assertThat(shown.apply(entry.formatted("25000", ", 'reason': 'A crash'")))
                .contains("-24.2%", "Warning", "receive ¥17,000,000 and pay ¥0", "A crash");
        people().approve(sql.number("select max(id) from approval"));
        assertThat(context.getBean(SqValues.class).find("NK225", LocalDate.parse(FRIDAY)))
                .contains(Price.of(25_000));
    }

    @Test
    void anSqValueCorrectedOnMondayMorningLeavesNoFalseCallAndSweepsNoDeposit() {
        AccountId sound = alsoLongJune(longApril(500_000, 5_000_000));
        AccountId stillShort = alsoLongJune(longApril(400_000, 0));
        AccountId flattered = customer(400_000, 0);
        trades.open(flattered, -10, APRIL, "32200");
        alsoLongJune(flattered);
        settleFridayAt(TOO_LOW);
        advanceTo(MONDAY + "T09:00");

        long correction = askForSq(RIGHT);
        assertThat(context.getBean(Approvals.class)
                        .get(correction)
                        .description()
                        .toString())
                .contains("At 32,737.29 customers receive ¥0 and pay ¥1,062,710")
                .contains("At 28,737.29 customers receive ¥3,462,710 and pay ¥8,525,420");
        people().approve(correction);
        advanceTo(MONDAY + "T15:50");

        assertThat(called(sound)).containsExactly("WITHDRAWN 0");
        assertThat(deficitsOf(sound)).extracting(Deficit::status).containsExactly(Deficit.Status.WITHDRAWN);
        assertThat(marginCash(sound)).isEqualTo(500_000 - RIGHT_LOSS);
        assertThat(deposit(sound)).isEqualTo(5_000_000);
        assertThat(lots(sound)).hasSize(1);
        assertThat(noticeBodies(sound, "MARGIN_CALL_WITHDRAWN")).hasSize(1);
        assertThat(noticeBodies(sound, "REPORT"))
                .as("Friday's confirmation, corrected")
                .hasSize(1);
        // 150,000 less the 136,530 that is left. The lowered call keeps its noon.
        assertThat(called(stillShort)).containsExactly("LIQUIDATED 13470");
        // 400,000 less 537,290 and 760. Neither sum falls due on the day that it is first asked for.
        assertThat(called(flattered)).containsExactly("OPEN 288050");
        assertThat(callsOf(flattered).get(0).dueAt()).isEqualTo(tokyo(TUESDAY + "T12:00"));
        assertThat(deficitsOf(flattered))
                .extracting(Deficit::amount, Deficit::dueAt)
                .containsExactly(tuple(Money.of(138_050), tokyo(TUESDAY + "T15:45")));
        assertThat(claims.countOpen()).isZero();
    }

    @Test
    void daysLaterSweepsAndWriteOffsAreGivenBackWhateverStateTheAccountIsIn() {
        AccountId swept = longApril(200_000, 5_000_000);
        AccountId writtenOff = longApril(300_000, 100_000);
        AccountId closed = longApril(5_000_000, 0);
        AccountId closedWinner = customer(1, 0);
        trades.open(closedWinner, -10, APRIL, "32200");
        AccountId liquidated = alsoLongJune(longApril(500_000, 5_000_000));
        settleFridayAt(TOO_LOW);
        night(MONDAY, 33_500);
        Stream.of(closed, closedWinner)
                .forEach(account -> context.getBean(Accounts.class).close(Actor.system(), account));
        people().approve(context.getBean(Approvals.class)
                .request(
                        Actor.system(),
                        new WriteOffs.WriteOff(deficitsOf(writtenOff).get(0).id(), "Gone")));
        advanceTo(TUESDAY + "T10:00");
        market.trade(JUNE, "33500");

        sq("30737.29");
        sq(RIGHT);

        assertThat(deposit(swept)).isEqualTo(5_200_000 - RIGHT_LOSS);
        assertThat(deficitsOf(swept))
                .extracting(Deficit::amount, Deficit::swept)
                .containsExactly(tuple(Money.of(63_470), Money.of(63_470)));
        assertThat(noticeBodies(swept, "DEFICIT_CORRECTED").get(0)).contains("returned ¥2,000,000");
        assertThat(List.of(deposit(writtenOff), marginCash(writtenOff)))
                .containsExactly(100_000L, 300_000 - RIGHT_LOSS);
        assertThat(context.getBean(Restrictions.class).inForce(writtenOff)).isEmpty();
        assertThat(List.of(deposit(closed), marginCash(closed))).containsExactly(5_000_000 - RIGHT_LOSS, 0L);
        assertThat(called(liquidated)).containsExactly("WITHDRAWN 0");
        assertThat(deposit(liquidated)).isEqualTo(5_000_000);
        settleTheClaimOf(liquidated);

        // It was paid 3,461,951 as it closed, and owes 4,000,000.
        advanceTo(WEDNESDAY + "T15:50");
        assertThat(List.of(deposit(closedWinner), marginCash(closedWinner))).containsExactly(0L, -538_049L);
    }

    private void settleTheClaimOf(AccountId account) {
        Actor.Staff asker = people().staff(Role.OPERATIONS);
        Api staff = people().api(asker);
        JsonNode claim = staff.get("/staff/claims?status=OPEN").items().get(0);
        long soldAt = sql.number("select price from execution where account_id = ?", account);
        long cost = (33_500 - soldAt) * 100 + 38;
        assertThat(claim.get("cost").asLong()).isEqualTo(cost).isPositive();
        assertThat(claim.get("called").asLong()).isEqualTo(3_913_470);
        assertThat(claim.get("rightlyCalled").asLong()).isZero();
        String path = "/staff/claims/" + claim.get("id");
        long before = marginCash(account);

        assertThat(staff.post(path + "/compensation", "{'amount': 0, 'reason': 'None'}")
                        .problem())
                .isEqualTo("422 INVALID_AMOUNT");
        long approval = staff.post(path + "/compensation", "{'amount': %s, 'reason': 'Wrong SQ'}", cost)
                .ok()
                .get("approvalId")
                .asLong();
        assertThat(staff.post("/staff/approvals/" + approval + "/approve").status())
                .isEqualTo(403);
        people().approve(approval);

        assertThat(marginCash(account)).isEqualTo(before + cost);
        assertThat(noticeBodies(account, "FORCED_TRADES_COMPENSATED")).hasSize(1);
        assertThat(staff.post(path + "/dismissal", "{'reason': 'Again'}").text())
                .contains("has been settled");
        assertThat(context.getBean(Audit.class).trialBalance()).isEqualTo(Money.ZERO);
    }

    @Test
    void noonWaitsHalfAnHourForACorrectionThatWouldHelpTheAccountAndARunningLiquidationStops() {
        AccountId wronged = alsoLongJune(longApril(500_000, 0));
        AccountId unconcerned = alsoLongJune(customer(100_000, 0));
        settleFridayAt(TOO_LOW);
        advanceTo(MONDAY + "T11:50");
        long withdrawn = askForSq(RIGHT);
        advanceTo(MONDAY + "T12:20");
        long correction = askForSq(RIGHT);
        context.getBean(Approvals.class).reject(Actor.system(), withdrawn, "Asking again gains no time");

        advanceTo(MONDAY + "T12:29");
        assertThat(lots(unconcerned)).isEmpty();
        assertThat(orders(wronged)).isEmpty();
        assertThat(String.valueOf(liquidations.running(wronged).orElseThrow().obstacle()))
                .contains("until 2025-04-14 12:30");

        context.getBean(VenueLink.class).set(VenueLink.State.SCRIPTED);
        advanceTo(MONDAY + "T12:30:10");
        assertThat(orders(wronged)).extracting(OrderView::cancelling).containsExactly(false);
        people().approve(correction);

        assertThat(liquidations.running(wronged)).isEmpty();
        assertThat(context.getBean(Accounts.class).standing(wronged).liquidating())
                .isEqualTo(Liquidating.NO);
        assertThat(orders(wronged)).extracting(OrderView::cancelling).containsExactly(true);
        assertThat(claimsOf(unconcerned)).isEmpty();
        assertThatThrownBy(() -> claims.dismiss(
                        people().staff(), claimsOf(wronged).get(0).id(), "Its order may yet fill"))
                .hasMessageContaining("may still come in");
        orders.report(new VenueReport.Cancelled(orders(wronged).get(0).id() + "-1", clock.instant(), 0));
        Claim dismissed =
                claims.dismiss(people().staff(), claimsOf(wronged).get(0).id(), "Nothing was filled");
        assertThat(dismissed.cost()).isEqualTo(Money.ZERO);
    }

    private List<OrderView> orders(AccountId account) {
        return context.getBean(OrderLists.class).live(account);
    }

    @Test
    void aLossCutOnAWrongSqValueIsPutBeforeStaffEvenBeforeTheRun() {
        AccountId account = alsoLongJune(longApril(2_000_000, 0));
        night("2025-04-10", 33_000);
        context.getBean(LossCutLines.class).set(new Actor.Customer(account), 30);
        advanceTo(FRIDAY + "T10:00");
        sq(TOO_LOW);
        advanceTo(FRIDAY + "T10:05");
        assertThat(lots(account)).noneMatch(lot -> lot.contains(JUNE));

        sq(RIGHT);

        assertThat(claimsOf(account)).singleElement().satisfies(claim -> {
            assertThat(claim.called()).isNull();
            assertThat(claim.trades()).extracting(Claim.ForcedTrade::series).containsExactly(Series.parse(JUNE));
        });
    }

    @Test
    void anAccountThatCannotBeCorrectedHoldsUpNobodyAndIsRetried() {
        AccountId broken = alsoLongJune(longApril(500_000, 0));
        AccountId other = longApril(500_000, 0);
        settleFridayAt(TOO_LOW);
        advanceTo(MONDAY + "T09:00");
        sql.update("update trade set side = 'X' where account_id = ? and origin = 'FINAL_SETTLEMENT'", broken);

        sq(RIGHT);

        assertThat(marginCash(other)).isEqualTo(500_000 - RIGHT_LOSS);
        LeftOutAccount left = context.getBean(AccountExceptions.class)
                .list(null, LeftOutAccount.Status.OPEN, Paging.FIRST)
                .items()
                .get(0);
        assertThat(left.account()).isEqualTo(broken);
        advanceTo(MONDAY + "T12:05");
        assertThat(lots(broken)).hasSize(1);
        sql.update("update trade set side = 'SELL' where side = 'X'");
        assertThat(nightly.retry(Actor.system(), left.id()).status()).isEqualTo(LeftOutAccount.Status.REDONE);
        assertThat(List.of(marginCash(broken), marginCash(other))).containsOnly(500_000 - RIGHT_LOSS);
    }

    @Test
    void noonWaitsForACorrectedNoticeWhichWithdrawsTheCall() {
        AccountId writer = alsoLongJune(customer(300_000, 0));
        trades.open(writer, -2, PUT, "100");
        advanceTo(FRIDAY + "T09:00");
        expiry.notice(FRIDAY, PUT + ",2");
        settleFridayAt(RIGHT);
        assertThat(callsOf(writer)).hasSize(1);
        advanceTo(MONDAY + "T11:00");
        long correction = expiry.notice(FRIDAY, PUT + ",1").approvalId();
        advanceTo(MONDAY + "T12:05");

        people().approve(correction);

        assertThat(called(writer)).containsExactly("WITHDRAWN 0");
        assertThat(lots(writer)).hasSize(1);
        assertThat(liquidations.running(writer)).isEmpty();
    }

    @Test
    void thePricesOfAnOvertakenDayAreCorrectedByTwoPeople() {
        AccountId account = alsoLongJune(customer(200_000, 0));
        night(FRIDAY, 31_000);
        night(MONDAY, 33_000);
        assertThat(called(account)).containsExactly("LIQUIDATED 150000");
        Api staff = people().api(people().staff(Role.RISK));
        String path = "/staff/nightly-runs/" + FRIDAY + "/price-correction";
        assertThat(staff.post(path, "{'reason': 'Too early'}").text()).contains("No file waits");
        market.load(FRIDAY, 32_900);

        long approval = staff.post(path, "{'reason': 'The exchange corrected it'}")
                .ok()
                .get("approvalId")
                .asLong();
        assertThat(staff.get("/staff/approvals/" + approval).text()).contains(JUNE + " 31000 → 32900", "passes");
        people().approve(approval);

        assertThat(called(account)).containsExactly("WITHDRAWN 0");
        assertThat(claimsOf(account)).hasSize(1);
        assertThat(context.getBean(DailyMargins.class)
                        .of(account, LocalDate.parse(FRIDAY))
                        .orElseThrow()
                        .figures()
                        .equity())
                .isEqualTo(Money.of(190_000));
        assertThat(context.getBean(Marks.class).lastPublishedDay()).contains(LocalDate.parse(MONDAY));
    }

    @Test
    void noonWaitsForTheRerunOfACorrectedFileWhichMeetsTheMultipliersOfItsOwnNight() {
        AccountId account = alsoLongJune(customer(200_000, 0));
        night(FRIDAY, 31_000);
        advanceTo(MONDAY + "T08:00");
        var doubled = new MultiplierChange(
                null, null, BigDecimal.valueOf(2), null, null, true, clock.instant(), null, "A storm");
        people().approve(context.getBean(Approvals.class).request(Actor.system(), doubled));

        market.load(FRIDAY, 33_000);
        advanceTo(MONDAY + "T12:05");
        run(FRIDAY);

        assertThat(called(account)).containsExactly("WITHDRAWN 0");
        assertThat(lots(account)).hasSize(1);
    }

    @Test
    void aFutureThatAWrongNoticeDeliveredIsTakenBackWithoutTouchingLaterLots() {
        String call = "TONAOP:2025-06:C:99.375";
        String future = "TONAF:2025-06";
        AccountId writer = customer(1_000_000, 0);
        trades.open(writer, -1, call, "0.13");
        advanceTo(FRIDAY + "T16:00");
        expiry.notice(FRIDAY, call + ",1");
        night(FRIDAY, 33_000);
        advanceTo(MONDAY + "T10:00");
        trades.close(writer, 1, future, "99.5");
        trades.open(writer, -1, future, "99.6");

        people().approve(expiry.notice(FRIDAY).approvalId());

        assertThat(context.getBean(Positions.class)
                        .lotsAtEndOf(LocalDate.parse(FRIDAY), Series.parse(future), PositionSide.LONG))
                .as("what cancels Friday's delivery")
                .hasSize(1);
        assertThat(lots(writer))
                .containsExactlyInAnyOrder(
                        "-1 " + call + " at 0.13", "1 " + future + " at 99.375", "-1 " + future + " at 99.6");
    }

    @Test
    void theNextRunFinishesACorrectionThatWasCutShort() {
        AccountId account = longApril(200_000, 5_000_000);
        settleFridayAt(TOO_LOW);
        advanceTo(MONDAY + "T16:00");
        // The approval has committed, and the process dies before it books anything.
        sql.update("update sq_value set price = ?", Price.of(RIGHT));
        sql.update("insert into expiry_rebooking (exercise_day, requests) values (?, 1)", LocalDate.parse(FRIDAY));
        restart();

        night(MONDAY, 33_000);

        assertThat(deposit(account)).isEqualTo(5_200_000 - RIGHT_LOSS);
    }

    @Test
    void aSweepThatIsGivenBackMeetsALaterDebtBeforeTheFirmBearsAny() {
        AccountId inDebt = alsoLongJune(longApril(300_000, 100_000));
        AccountId writtenOff = alsoLongJune(longApril(300_000, 100_000));
        settleFridayAt(TOO_LOW);
        advanceTo(MONDAY + "T10:00");
        // Each loses 200,000 and 76 of fees, which settle on Tuesday.
        Stream.of(inDebt, writtenOff).forEach(account -> trades.close(account, -1, JUNE, "31000"));
        advanceTo(WEDNESDAY + "T09:00");
        for (Deficit debt : deficitsOf(writtenOff)) {
            people().approve(context.getBean(Approvals.class)
                    .request(Actor.system(), new WriteOffs.WriteOff(debt.id(), "Gone")));
        }

        sq(RIGHT);

        long rightDebt = RIGHT_LOSS + 200_076 - 400_000;
        assertThat(List.of(deposit(inDebt), marginCash(inDebt))).containsExactly(0L, -rightDebt);
        assertThat(deficitsOf(inDebt))
                .extracting(Deficit::status, Deficit::swept)
                .containsExactly(
                        tuple(Deficit.Status.WITHDRAWN, Money.ZERO), tuple(Deficit.Status.DEBT, Money.of(100_000)));
        assertThat(List.of(deposit(writtenOff), marginCash(writtenOff))).containsOnly(0L);
        assertThat(deficitsOf(writtenOff).stream().map(Deficit::writtenOff).reduce(Money.ZERO, Money::plus))
                .isEqualTo(Money.of(rightDebt));
    }
}
