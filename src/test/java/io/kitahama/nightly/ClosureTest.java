package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.calls.Deficits;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.ledger.Audit;
import io.kitahama.ledger.Balances;
import io.kitahama.market.RulesInForce;
import io.kitahama.notices.Notices;
import io.kitahama.platform.Paging;
import io.kitahama.tabular.InputFile;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.springframework.beans.factory.annotation.Autowired;

/** What the tests of closed days share. Each ends with a clean audit. */
abstract class ClosureTest extends NightTest {

    @Autowired
    MarginCalls calls;

    @Autowired
    Deficits deficits;

    @Autowired
    RulesInForce rules;

    @Autowired
    Balances balances;

    @AfterEach
    final void theBooksAreSound() {
        assertThat(context.getBean(Audit.class).run().breaks()).isEmpty();
    }

    /** Loads lines of {@code date,kind}, and returns what staff are told. */
    List<String> load(String... lines) {
        byte[] file = ("date,kind\n" + String.join("\n", lines)).getBytes(StandardCharsets.UTF_8);
        return market.upload("holidays", null, InputFile.of("days.csv", file)).changes().stream()
                .map(Message::toString)
                .toList();
    }

    void completes(String day, long nikkei) {
        NightlyRun run = night(LocalDate.parse(day), nikkei);
        assertThat(run.status()).as("%s", run).isEqualTo(NightlyRun.Status.COMPLETED);
        assertThat(exceptions.countOpen()).isZero();
    }

    /** Oldest first, as trading day and value date. */
    List<String> tradeDates(AccountId account) {
        return sql.list(
                "select * from trade where account_id = ? order by id",
                row -> row.date("trading_day") + " " + row.date("value_date"),
                account);
    }

    List<String> told(AccountId account, String kind) {
        return context.getBean(Notices.class).list(account, Paging.FIRST).items().stream()
                .filter(notice -> notice.kind().equals(kind))
                .map(notice -> notice.body().toString())
                .toList();
    }
}
