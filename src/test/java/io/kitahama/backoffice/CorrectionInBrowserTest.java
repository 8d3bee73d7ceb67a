package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.core.AccountId;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.testing.BrowserTest;
import io.kitahama.testing.TestTrades;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

/** A wrong SQ value, from its entry to the compensation of the customer whom it had liquidated. */
class CorrectionInBrowserTest extends BrowserTest {

    private static final String SQ_DAY = "2025-04-11";

    @Test
    void staffSeeWhatAnSqValueMovesAndCompensateForItsForcedTrades() {
        startAt("2025-04-10T09:00");
        market.mark("2025-04-09", 33_000);
        var trades = new TestTrades(context);
        AccountId account = trades.fund(people().customer(500_000), 500_000);
        trades.open(account, 10, "NK225MF:2025-04", "33000");
        trades.open(account, 1, "NK225MF:2025-06", "33000");
        advanceTo(SQ_DAY + "T16:00");

        logIn(people().staff()).open("/backoffice/sq?lang=en");
        browser.choose("underlying", "NK225")
                .type("[name=value]", "23,737.29")
                .follow("form[method=post][action$='/sq'] button");
        assertThat(browser.screenshot("sq-refused-en").text()).contains("-28.1% from the last price");
        browser.type("[name=reason]", "As announced").follow("form[method=post][action$='/sq'] button");
        long approval = sql.number("select max(id) from approval");
        assertThat(inBothLanguages("/approvals/" + approval, "sq-approval")).contains("Warning", "pay ¥9,262,710");
        inBothLanguages("/sq", "sq");
        people().approve(approval);
        night(SQ_DAY);
        night("2025-04-14");
        market.sq("NK225", SQ_DAY, "32737.29");
        market.load(SQ_DAY, 33_100);

        assertThat(inBothLanguages("/nightly/" + SQ_DAY, "past-prices")).contains("Correct this day's prices");
        assertThat(inBothLanguages("", "today-claims")).contains("Claims to settle");
        assertThat(inBothLanguages("/claims", "claims")).contains("8,913,470");
        long claim = sql.number("select liquidation_id from forced_trade_claim");
        assertThat(inBothLanguages("/claims/" + claim, "claim")).contains("Sell 1 32,995 33,000 ¥38 ¥538");
        String form = "form[action$='/compensation'] ";
        browser.type(form + "[name=amount]", "538")
                .type(form + "[name=reason]", "Wrong SQ")
                .follow(form + "button");
        people().approve(sql.number("select max(id) from approval"));
        assertThat(browser.open("/backoffice/claims").text()).contains("Compensated", "538");
    }

    private void night(String day) {
        advanceTo(day + "T16:00");
        market.load(day, 33_000);
        context.getBean(NightlyRuns.class).run(Actor.system(), LocalDate.parse(day));
    }

    /** Returns the English. */
    private String inBothLanguages(String page, String name) {
        browser.open("/backoffice" + page + "?lang=ja").screenshot(name + "-ja");
        return browser.open("/backoffice" + page + "?lang=en")
                .screenshot(name + "-en")
                .text();
    }
}
