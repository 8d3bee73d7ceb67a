package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.core.Message;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.testing.TestTrades;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

/** What the back office shows only in states that an ordinary day does not reach. */
class RarePagesTest extends DeskTest {

    @Test
    void theTrailShowsAValueOfFalse() {
        context.getBean(AuditTrail.class).record(clerk.actor(), Message.of("accounts.trail.assets"), true, false);

        assertThat(clerk.html("/trail")).contains("<code>true</code>", "<code>false</code>");
    }

    @Test
    void anUndeliveredCallShowsItsWordsAndExportsThemWithoutALink() {
        var trades = new TestTrades(context);
        trades.open(trades.fund(people().customer(200_000), 200_000), 1, "NK225MF:2025-06", "30000");
        advanceTo("2025-04-01T17:00");
        market.load("2025-04-01", 28_500);
        context.getBean(NightlyRuns.class).run(Actor.system(), LocalDate.of(2025, 4, 1));
        sql.update("update notice set mail_due_at = null, mail_failure = '550 <b>User unknown</b>'");
        String page = "/undelivered/" + sql.number("select id from notice where kind = 'MARGIN_CALL'");

        assertThat(clerk.html(page))
                .contains("Margin call", "&lt;b&gt;User unknown")
                .doesNotContain("export=");
        assertThat(clerk.html(page + "?export=undeliveredWords")).contains("Notice,Text", "Margin call");
    }
}
