package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.access.Actor;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.market.Marks;
import io.kitahama.nightly.NightlyRun.Status;
import io.kitahama.platform.Paging;
import io.kitahama.testing.Api;
import io.kitahama.testing.AprilFiles;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.annotation.Autowired;

class PriceChecksTest extends NightTest {

    private static final String PUT = "NK225OP:2025-05:P:30000";

    @Autowired
    PriceChecks checks;

    @Test
    void aMisplacedDigitWaitsForACorrectedFile() {
        night(APRIL_1, 30_000);
        advanceTo("2025-04-02T16:00");
        market.load(market.prices("2025-04-02").price(MINI, "3000"));

        NightlyRun stopped = run(APRIL_2);

        assertThat(stopped.status()).isEqualTo(Status.WAITING);
        assertThat(stopped.lacking()).singleElement().asString().contains(MINI + " moves from 30000 to 3000");
        assertThat(context.getBean(Marks.class).lastPublishedDay()).contains(APRIL_1);
        assertThat(night(APRIL_2, 30_000).status()).isEqualTo(Status.COMPLETED);
    }

    @Test
    void aMissingHeldSeriesWaitsForAnOverrideAndThenLeavesOutOnlyItsHolders() {
        AccountId writer = holderOf(-1, PUT, "700", 3_000_000);
        AccountId other = holderOf(1, MINI, "30000", 1_000_000);
        advanceTo("2025-04-01T16:00");
        market.load(market.prices("2025-04-01").without(PUT));
        assertThat(run(APRIL_1).lacking()).extracting(Message::key).containsExactly("nightly.check.missing");

        Api staff = people().api(people().staff());
        long approval = staff.post("/staff/nightly-runs/2025-04-01/price-override", "{'reason': 'JPX confirms it'}")
                .ok()
                .get("approvalId")
                .asLong();
        assertThat(run(APRIL_1).status()).isEqualTo(Status.WAITING);
        people().approve(approval);

        assertThat(run(APRIL_1).status()).isEqualTo(Status.COMPLETED);
        assertThat(figures(other, APRIL_1).maintenance()).isEqualTo(Money.of(150_000));
        assertThat(exceptions
                        .list(APRIL_1, LeftOutAccount.Status.OPEN, Paging.FIRST)
                        .items())
                .extracting(LeftOutAccount::account)
                .containsExactly(writer);

        assertThat(night(APRIL_1, 30_000).exceptions()).isZero();
        assertThat(figures(writer, APRIL_1).maintenance().isPositive()).isTrue();
    }

    @Test
    void anOverrideHoldsOnlyForTheFileThatItWasAskedFor() {
        night(APRIL_1, 30_000);
        night(APRIL_2, 20_000);
        long approval = checks.requestOverride(Actor.system(), APRIL_2, "A real crash");
        market.load("2025-04-02", 2_000);

        assertThatThrownBy(() -> people().approve(approval)).hasMessageContaining("have changed");
        assertThat(run(APRIL_2).status()).isEqualTo(Status.WAITING);
    }

    @ParameterizedTest
    @EnumSource(AprilFiles.class)
    void theCrashAndReboundOfApril2025PassWithoutAnOverride(AprilFiles april) {
        holderOf(-1, "NK225OP:2025-04:P:33000", "100", 3_000_000);
        holderOf(1, "NK225OP:2025-04:C:32000", "100", 3_000_000);
        market.load(april, "2025-04-04");
        market.load(april, "2025-04-07");
        market.load(april, "2025-04-09");
        market.load(april, "2025-04-10");

        assertThat(checks.findings(LocalDate.parse("2025-04-07"))).isEmpty();
        assertThat(checks.findings(LocalDate.parse("2025-04-10"))).isEmpty();
    }
}
