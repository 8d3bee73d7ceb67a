package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.testing.BrowserTest;
import io.kitahama.testing.TestTrades;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class UndeliveredInBrowserTest extends BrowserTest {

    @Test
    void aRealCallThatBouncedIsSentAgainAndThenToldByTelephone() {
        var trades = new TestTrades(context);
        market.mark("2025-03-31", 30_000);
        AccountId account = people().customer(200_000);
        trades.fund(account, 200_000);
        trades.open(account, 1, "NK225MF:2025-06", "30000");
        advanceTo("2025-04-01T17:00");
        market.load("2025-04-01", 28_500);
        context.getBean(NightlyRuns.class).run(Actor.system(), LocalDate.of(2025, 4, 1));
        sql.update("update notice set mail_due_at = null, mail_failure = '550 5.1.1 User unknown'");

        assertThat(logIn(people().staff(Role.RISK)).open("/backoffice").text())
                .contains("Undelivered calls", "Practice books");
        String page = "/backoffice/undelivered/" + sql.number("select id from notice where kind = 'MARGIN_CALL'");
        for (String language : List.of("ja", "en")) {
            browser.open("/backoffice/undelivered?lang=" + language).screenshot(language + "-undelivered");
            assertThat(browser.open(page)
                            .screenshot(language + "-undelivered-call")
                            .text())
                    .contains("550 5.1.1 User unknown");
        }
        assertThat(browser.press("Send the mail again").text()).contains("The mail is on its way", "Margin call");
        assertThat(sql.number("select count(*) from notice where mail_due_at is not null"))
                .isEqualTo(1);

        browser.open(page).type("textarea", "By telephone").press("Record another contact");
        assertThat(browser.text()).doesNotContain("User unknown");
    }
}
