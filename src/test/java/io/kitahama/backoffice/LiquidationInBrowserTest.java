package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.matching.MakerQuote;
import io.kitahama.positions.Positions;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.testing.BrowserTest;
import io.kitahama.testing.TestTrades;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A loss cut that gets stuck, as the customer and the risk desk see it. */
class LiquidationInBrowserTest extends BrowserTest {
    private static final String MINI = "NK225MF:2025-06";
    private static final String CALL = "NK225OP:2025-05:C:43000";

    @Test
    void aCustomerSetsALineAndStaffFinishWhatTheCollarCannot() {
        market.mark(market.load(market.prices("2025-03-31").price(CALL, "3")));
        var trades = new TestTrades(context);
        AccountId account = trades.fund(people().customer(700_000), 700_000);
        trades.open(account, 3, MINI, "30000");
        trades.open(account, -1, CALL, "3");
        setALine(account);

        PracticeExchange exchange = context.getBean(PracticeExchange.class);
        exchange.quote(Series.parse(MINI), new MakerQuote(Price.of(28_500), Price.of(28_505), null, 100));
        exchange.quote(Series.parse(CALL), new MakerQuote(null, Price.of(60), null, 100));
        advanceTo("2025-04-01T09:15");
        assertThat(browser.desktop()
                        .open("/portal?lang=en")
                        .screenshot("liquidating-en")
                        .text())
                .contains("Loss cut. We have been closing your positions");

        nameAPrice(context.getBean(Liquidations.class)
                .running(account)
                .orElseThrow()
                .id());
        advanceTo("2025-04-01T09:17");
        assertThat(context.getBean(Positions.class).lots(account)).isEmpty();
    }

    private void setALine(AccountId account) {
        logIn(account)
                .open("/portal?lang=en")
                .click("#loss-cut summary")
                .type("#loss-cut [name=line]", 20)
                .follow("#loss-cut button");
        assertThat(browser.text("#loss-cut")).contains("from 30% to 100%");
        browser.type("#loss-cut [name=line]", 80).follow("#loss-cut button");
        assertThat(browser.text("#loss-cut")).contains("Your line, at 80%");
        browser.phone().open("/portal?lang=ja").click("#loss-cut summary").screenshot("loss-cut-ja");
        assertThat(browser.text("#loss-cut")).contains("ロスカットライン（80%）");
    }

    private void nameAPrice(long liquidation) {
        logIn(people().staff(Role.RISK));
        for (String language : List.of("ja", "en")) {
            assertThat(browser.open("/backoffice/liquidations?lang=" + language)
                            .screenshot("liquidations-" + language)
                            .text())
                    .contains(CALL);
            browser.open("/backoffice/liquidations/" + liquidation).screenshot("liquidation-" + language);
        }
        assertThat(browser.text()).contains("staff must name a price");
        browser.click("table summary")
                .type("table [name=price]", 60)
                .type("table [name=reason]", "Only offer")
                .follow("table button");
        assertThat(browser.open("/backoffice/liquidations").text()).contains("Prices named today", "Only offer");
    }
}
