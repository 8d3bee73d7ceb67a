package io.kitahama.nightly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.access.Actor;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.nightly.NightlyRun.Status;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.Api;
import io.kitahama.testing.TestTrades;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class NightlyRunTest extends NightTest {

    @Test
    void marksFuturesToTheSettlementPriceAndStoresEachAccountsMargin() {
        AccountId account = holderOf(3, MINI, "30000", 1_000_000);

        NightlyRun run = night(APRIL_1, 29_500);

        assertThat(run.status()).isEqualTo(Status.COMPLETED);
        assertThat(figures(account, APRIL_1).received()).isEqualTo(Money.of(850_000));
        assertThat(figures(account, APRIL_1).maintenance()).isEqualTo(Money.of(450_000));
        assertThat(run.steps())
                .filteredOn(step -> step.name().equals("margin"))
                .singleElement()
                .satisfies(step -> {
                    assertThat(step.rows()).isEqualTo(1);
                    assertThat(step.partitionsDone())
                            .isEqualTo(step.partitions())
                            .isEqualTo(1);
                });
    }

    @Test
    void waitsForTheCloseThenForItsFilesAndThenGoesOn() {
        Api staff = people().api(people().staff());
        String request = "{'tradingDay': '2025-04-01'}";

        JsonNode early = staff.post("/staff/nightly-runs", request).ok();
        advanceTo("2025-04-01T16:00");
        JsonNode withoutFiles = staff.post("/staff/nightly-runs", request).ok();
        market.load("2025-04-01", 30_000);
        JsonNode resumed = staff.post("/staff/nightly-runs", request).ok();

        assertThat(early.get("status").asString()).isEqualTo("WAITING");
        assertThat(early.get("lacking").toString()).contains("has not closed");
        assertThat(withoutFiles.get("status").asString()).isEqualTo("WAITING");
        assertThat(withoutFiles.get("lacking").toString()).contains("settlement-price file", "scan parameters");
        assertThat(resumed.get("status").asString()).isEqualTo("COMPLETED");
        assertThat(staff.post("/staff/nightly-runs", request).ok()).isEqualTo(resumed);
        assertThat(staff.get("/staff/nightly-runs").items()).hasSize(1);
    }

    @Test
    void runsArePagedByTradingDayInEitherOrder() {
        night(APRIL_1, 30_000);
        night(APRIL_2, 30_000);

        for (boolean oldestFirst : List.of(true, false)) {
            var one = new Paging(null, 1, oldestFirst);
            Page<NightlyRun> first = nightly.list(one);
            Page<NightlyRun> second = nightly.list(one.after(first.next()));

            assertThat(first.items())
                    .extracting(NightlyRun::tradingDay)
                    .containsExactly(oldestFirst ? APRIL_1 : APRIL_2);
            assertThat(second.items())
                    .extracting(NightlyRun::tradingDay)
                    .containsExactly(oldestFirst ? APRIL_2 : APRIL_1);
            assertThat(second.next()).isNull();
        }
    }

    @Test
    void refusesToSkipADayToGoBackOrToRunAHoliday() {
        night(APRIL_1, 30_000);
        advanceTo("2025-04-07T16:00");

        assertThatThrownBy(() -> run(LocalDate.parse("2025-04-03"))).hasMessageContaining("before 2025-04-02");
        assertThatThrownBy(() -> run(LocalDate.parse("2025-03-31"))).hasMessageContaining("before the first");
        assertThatThrownBy(() -> run(LocalDate.parse("2025-04-05"))).hasMessageContaining("not a business day");
        assertThat(run(APRIL_2).status()).isEqualTo(Status.WAITING);
        assertThatThrownBy(() -> run(LocalDate.parse("2025-04-03"))).hasMessageContaining("before 2025-04-02");
    }

    @Test
    void aFirstRunForTheWrongDayCanBeWithdrawn() {
        LocalDate mistyped = LocalDate.parse("2024-04-01");
        assertThat(run(mistyped).status()).isEqualTo(Status.WAITING);

        nightly.withdraw(Actor.system(), mistyped);

        assertThat(night(APRIL_1, 30_000).status()).isEqualTo(Status.COMPLETED);
        assertThatThrownBy(() -> nightly.withdraw(Actor.system(), APRIL_1)).hasMessageContaining("has been marked");
    }

    @Test
    void aLateRunUsesThePositionsAndCashOfItsOwnTradingDay() {
        AccountId account = holderOf(3, MINI, "30000", 1_000_000);
        market.load("2025-04-01", 29_500);
        advanceTo("2025-04-01T20:00");
        new TestTrades(context).close(account, -2, MINI, "29000");
        payIn(account, 700_000);

        run(APRIL_1);

        assertThat(figures(account, APRIL_1).equity()).isEqualTo(Money.of(850_000));
        assertThat(figures(account, APRIL_1).maintenance()).isEqualTo(Money.of(450_000));
    }

    @Test
    void theScheduleStartsAfterTheCloseAndResumesOnlyWhenNothingIsLacking() {
        NightlySchedule schedule = context.getBean(NightlySchedule.class);
        night(APRIL_1, 30_000);

        advanceTo("2025-04-02T15:49");
        assertThat(schedule.due()).isEmpty();
        advanceTo("2025-04-02T15:50");
        assertThat(schedule.due()).contains(APRIL_2);

        assertThat(run(APRIL_2).lacking()).extracting(Message::key).containsExactly("nightly.lacks.prices");
        assertThat(schedule.due()).isEmpty();
        market.load("2025-04-02", 30_000);
        assertThat(schedule.due()).contains(APRIL_2);

        run(APRIL_2);
        assertThat(schedule.due()).isEmpty();
        market.load("2025-04-02", 29_900);
        assertThat(schedule.due()).contains(APRIL_2);
    }

    @Test
    void aDayOnWhichTheExchangeNeverOpenedStopsHoldingUpTheNext() {
        night(APRIL_1, 30_000);
        advanceTo("2025-04-02T16:00");
        assertThat(run(APRIL_2).status()).isEqualTo(Status.WAITING);

        market.upload("holidays", null, InputFile.of("closed.csv", "date,kind\n2025-04-02,closed\n".getBytes(UTF_8)));

        assertThat(night(LocalDate.parse("2025-04-03"), 30_000).status()).isEqualTo(Status.COMPLETED);
    }
}
