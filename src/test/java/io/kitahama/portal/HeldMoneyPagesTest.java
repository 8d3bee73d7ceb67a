package io.kitahama.portal;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Approvals;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.market.FeedOverrides;
import io.kitahama.market.FeedWatch;
import io.kitahama.testing.BrowserTest;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestTrades;
import io.kitahama.testing.VenueLink;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What customers and staff read when the guards hold money back. */
class HeldMoneyPagesTest extends BrowserTest {
    private static final String MINI = "NK225MF:2025-06";
    private static final String PUT = "NK225OP:2025-05:P:28000";

    private AccountId account;

    /** A put sold 600 points above its price, a fall, a limit 500 points above the market, and then no more quotes. */
    @BeforeEach
    void holdMoneyBack() {
        market.mark(market.load(market.prices("2025-03-31").price(PUT, "300")));
        account = new TestTrades(context).fund(people().customer(6_000_000), 6_000_000);
        var orders = new TestOrders(context);
        orders.open(account, -1, PUT, "900");
        market.trade(MINI, "28500");
        context.getBean(VenueLink.class).set(VenueLink.State.SCRIPTED);
        orders.place(account, TestOrders.limit(Effect.OPEN, 1, MINI, "29000"));
        context.getBean(FeedWatch.class).heard();
        advanceTo("2025-04-01T09:01");
    }

    @Test
    void theCustomerReadsEachReasonInBothLanguages() {
        logIn(account).open("/portal?lang=en").click("#current-prices summary").screenshot("held-en");
        assertThat(browser.text())
                .contains(
                        "prices have moved",
                        "¥50,000 is held for working orders",
                        "¥600,000 was gained",
                        "not arriving",
                        "Option model");
        browser.follow("#current-prices header a").screenshot("held-margin-en");
        assertThat(browser.text()).contains("worked out at current prices");

        browser.phone().open("/portal?lang=ja").click("#current-prices summary").screenshot("held-ja");
        assertThat(browser.text()).contains("値動きにより", "¥50,000を拘束", "利益¥600,000", "途絶", "理論価格");
    }

    @Test
    void staffSeeTheSameAndCanAskToOverrideTheSilence() {
        logIn(people().staff());
        for (String language : List.of("ja", "en")) {
            browser.open("/backoffice/customers/" + account + "?lang=" + language)
                    .screenshot("held-account-" + language);
            assertThat(browser.text()).contains("¥600,000");
            browser.open("/backoffice/risk").screenshot("held-risk-" + language);
        }

        browser.type("[name=reason]", "The market is calm").press("Ask for approval");

        assertThat(context.getBean(Approvals.class).pending(FeedOverrides.Request.class))
                .containsExactly(new FeedOverrides.Request("The market is calm"));
    }
}
