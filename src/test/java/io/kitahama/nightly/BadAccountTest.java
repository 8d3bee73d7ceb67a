package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.nightly.NightlyRun.Status;
import io.kitahama.nightly.job.NightlyStep;
import io.kitahama.nightly.job.RangeWork;
import io.kitahama.nightly.runs.RunStore;
import io.kitahama.platform.Paging;
import io.kitahama.testing.Api;
import java.time.LocalDate;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToLongBiFunction;
import org.junit.jupiter.api.Test;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;

class BadAccountTest extends NightTest {

    @Test
    void oneBadAccountBecomesAnExceptionAndCanBeRetriedOnceMended() {
        AccountId before = holderOf(1, MINI, "30000", 1_000_000);
        AccountId bad = holderOf(2, MINI, "30000", 1_000_000);
        AccountId after = holderOf(3, MINI, "30000", 1_000_000);
        sql.update("update ledger_account set margin_cash = ? where id = ?", Long.MAX_VALUE, bad);

        NightlyRun run = night(APRIL_1, 30_100);

        assertThat(run.status()).isEqualTo(Status.COMPLETED);
        assertThat(figures(before, APRIL_1).maintenance()).isEqualTo(Money.of(150_000));
        assertThat(figures(after, APRIL_1).maintenance()).isEqualTo(Money.of(450_000));
        LeftOutAccount left = exceptions.list(APRIL_1, null, Paging.FIRST).items().stream()
                .filter(each -> each.step().equals("margin"))
                .findFirst()
                .orElseThrow();
        assertThat(left.account()).isEqualTo(bad);
        assertThat(left.cause()).asString().contains("overflow");

        Api staff = people().api(people().staff());
        String retry = "/staff/nightly-exceptions/" + left.id() + "/retry";
        assertThat(staff.post(retry).ok().get("status").asString()).isEqualTo("OPEN");
        sql.update("update ledger_account set margin_cash = 1000000 where id = ?", bad);
        assertThat(staff.post(retry).ok().get("status").asString()).isEqualTo("REDONE");
        assertThat(figures(bad, APRIL_1).received()).isEqualTo(Money.of(1_020_000));
    }

    @Test
    void aFaultThatIsNoAccountsFailsTheStepInstead() {
        assertThatThrownBy(() -> over((day, range) -> {
                    throw new IllegalStateException("Fails even for nobody");
                }))
                .hasMessage("Fails even for nobody");
        assertThatThrownBy(() -> over((day, range) -> {
                    throw new CannotGetJdbcConnectionException("The database is down");
                }))
                .hasMessage("The database is down");

        assertThat(exceptions.countOpen()).isZero();
    }

    @Test
    void aChunkThatMeetsADeadlockIsTriedAgain() {
        var tries = new AtomicInteger();

        long rows = over((day, range) -> {
            if (tries.incrementAndGet() == 2) {
                throw new CannotAcquireLockException("Deadlock");
            }
            return range.last() - range.first() + 1;
        });

        assertThat(rows).isEqualTo(250);
        assertThat(tries).hasValue(4);
    }

    private long over(ToLongBiFunction<LocalDate, AccountRange> work) {
        return new RangeWork(NightlyStep.byAccount("margin", work), APRIL_1, context.getBean(RunStore.class))
                .over(new AccountRange(1, 250), 100);
    }
}
