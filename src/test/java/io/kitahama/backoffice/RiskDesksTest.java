package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.expiry.Exercises;
import io.kitahama.limits.Measures;
import io.kitahama.liquidation.LiquidationPauses;
import io.kitahama.margin.HouseMultipliers;
import io.kitahama.margin.Margins;
import io.kitahama.matching.MakerQuote;
import io.kitahama.platform.Paging;
import io.kitahama.practice.PracticeExchange;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import org.junit.jupiter.api.Test;

class RiskDesksTest extends DeskTest {

    @Test
    void aCallIsExplainedAndExtendedAndItsLiquidationPaused() {
        AccountId account = longTwoMinis(0);
        night("2025-04-01", 29_000);
        String call = "/calls/" + latestCall(account).id();
        assertThat(clerk.reads("")).contains("1 Open margin calls");
        assertThat(clerk.reads("/customers/" + account + "/margin/2025-04-01"))
                .contains("Margin received ¥200,000", "Maintenance margin ¥300,000");

        ask(call, call + "/extension", "dueAt", "2025-04-02T14:00", "reason", "The bank is down");
        assertThat(latestCall(account).dueAt()).isEqualTo(tokyo("2025-04-02T14:00"));

        LiquidationPauses pauses = context.getBean(LiquidationPauses.class);
        ask("/liquidations", "/liquidations/pause", "account", "#" + account, "reason", "Disputed");
        advanceTo("2025-04-02T14:01");
        assertThat(clerk.reads("/calls?overdue=true")).contains("#" + account);
        assertThat(pauses.covers(account)).isTrue();
        ask("/liquidations", "/liquidations/resume/" + account, "reason", "Settled");
        assertThat(pauses.covers(account)).isFalse();
    }

    @Test
    void twoPeopleCloseAnAccountEarlyAndNameAPriceForAll() {
        AccountId account = longTwoMinis(0);
        var nobodyBids = new MakerQuote(null, Price.of(30_000), null, 10);
        context.getBean(PracticeExchange.class).quote(Series.parse(MINI), nobodyBids);

        ask("/liquidations", "/liquidations", "account", "#" + account, "reason", "Unreachable");
        advanceTo("2025-04-01T09:15");
        ask("/liquidations", "/liquidations/prices/SELL/" + MINI, "price", "29,000", "reason", "Thin market");
        advanceTo("2025-04-01T09:17");

        assertThat(clerk.reads("/liquidations")).contains("Thin market", "nobody trades it at 29000 or better");
    }

    @Test
    void aDebtIsNotedAndWrittenOff() {
        AccountId account = longTwoMinis(0);
        trades.close(account, -2, MINI, "27500");
        advanceTo("2025-04-02T16:00");
        String debt = "/deficits/" + newest("deficit");

        assertThat(clerk.tries(debt, debt + "/notes", "note", "No answer")).contains("No answer");
        ask(debt, debt + "/write-off", "reason", "Bankrupt");

        assertThat(deficits.get(newest("deficit")).writtenOff()).isEqualTo(Money.of(100_152));
    }

    @Test
    void aMultiplierIsPreviewedChangedAndEnded() {
        AccountId account = longTwoMinis(0);
        night("2025-04-01", 30_000);
        Margins margins = context.getBean(Margins.class);
        Object[] doubled = {"maintenance", "2", "basic", "2", "requiredMargin", "2", "reason", "Wild market"};
        clerk.html("/multipliers");

        assertThat(Clerk.words(clerk.visitor()
                        .post("/backoffice/multipliers/preview", doubled)
                        .text()))
                .contains("Calls before 0 Calls after 1");
        ask("/multipliers", "/multipliers", doubled);
        assertThat(margins.buyingPower(account).maintenance()).isEqualTo(Money.of(600_000));

        long id = context.getBean(HouseMultipliers.class)
                .list(Paging.FIRST)
                .items()
                .get(0)
                .id();
        ask("/multipliers", "/multipliers/" + id + "/end");
        assertThat(margins.buyingPower(account).maintenance()).isEqualTo(Money.of(300_000));
    }

    @Test
    void aLimitIsSetAndAMeasureTakenAndLifted() {
        AccountId account = longTwoMinis(0);
        ask(
                "/limits",
                "/limits",
                "account",
                account,
                "group",
                "INDEX_FUTURES",
                "limit",
                "77",
                "reason",
                "Means checked");
        assertThat(clerk.reads("/customers/" + account + "/positions")).contains("Index futures Long 0.2 77");

        Measures measures = context.getBean(Measures.class);
        Instant noon = tokyo("2025-04-02T12:00");
        ask(
                "/measures",
                "/measures",
                "kind",
                "EARLIER_MARGIN_DEADLINE",
                "deadline",
                "９：３０",
                "endsAt",
                "2025-04-03T09:00",
                "reason",
                "Notice 1");
        assertThat(measures.marginDeadline(noon)).contains(LocalTime.of(9, 30));
        ask(
                "/measures",
                "/measures/" + measures.list(Paging.FIRST).items().get(0).id() + "/end");
        assertThat(measures.marginDeadline(noon)).isEmpty();
    }

    @Test
    void aForcedExerciseEntersTheDeclaration() {
        String option = "TONAOP:2025-03:C:99.375";
        AccountId account = people().customer(0);
        trades.open(account, 1, option, "0.13");
        advanceTo("2025-04-02T16:00");

        ask("/exercises", "/exercises", "account", account, "series", option, "quantity", 1, "effect", "OPEN");

        LocalDate day = context.getBean(Exercises.class)
                .list(AccountRange.ALL, Paging.FIRST)
                .items()
                .get(0)
                .exerciseDay();
        assertThat(clerk.reads("/exercises")).contains("Forced exercise");
        assertThat(clerk.reads("/exercises/declaration?exerciseDay=" + day)).contains("Call 99.375 1 0");
        assertThat(clerk.html("/exercises/declaration/" + day)).contains(option + ",1");
    }
}
