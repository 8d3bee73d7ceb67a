package io.kitahama.portal;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.accounts.Customers;
import io.kitahama.core.AccountId;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderView;
import io.kitahama.testing.BrowserTest;
import io.kitahama.testing.People;
import io.kitahama.testing.TestTrades;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The ticket, the what-if builder and instructions, in a real browser. One mini needs ¥180,000 to open. */
class TradingPagesTest extends BrowserTest {

    private static final String MINI = "NK225MF:2025-06";

    private AccountId account;

    @BeforeEach
    void logInWithAMillionOfMargin() {
        market.mark("2025-03-31", 30_000);
        account = new TestTrades(context).fund(people().customer(1_000_000), 1_000_000);
        logIn(account);
    }

    @Test
    void aDoubleClickMakesOneOrderWhichCanBeAmendedAndCancelled() {
        browser.open("/portal/ticket").choose("month", MINI).press("Continue");
        browser.choose("side", "BUY").type("#query-quantity", "３").type("#query-price", "29,001");
        browser.press("Review the order");
        assertThat(browser.text("[role=alert]")).contains("29001");
        browser.type("#query-price", "２９，０００").await("#preview", "Buying power ¥1,000,000 ¥460,000");
        browser.press("Review the order");

        // Both clicks reach the server, however quickly the browser gives up on the first.
        browser.leadingOn(() -> browser.script("""
                const form = document.querySelector('main form');
                const click = () => fetch(form.action, {method: 'POST', body: new URLSearchParams(new FormData(form))});
                Promise.all([click(), click()]).then(() => form.querySelector('button').click());"""));
        assertThat(browser.text()).contains("We have your order", "0 / 3");
        assertThat(working()).hasSize(1);

        browser.type("#amend-quantity", "4").follow("main button.primary");
        assertThat(browser.find("#amend-quantity").getDomProperty("value")).isEqualTo("4");
        assertThat(browser.count("form [role=alert]")).isOne();
        browser.type("#amend-quantity", "2").type("#amend-price", "29,100").follow("main button.primary");
        assertThat(browser.text()).contains("0 / 2", "29,100");
        browser.open("/portal/orders").press("Cancel");
        assertThat(working()).isEmpty();
    }

    @Test
    void aReverseOrderWithAStopAndATwinIsPlacedByKeyboard() {
        browser.open("/portal/ticket?series=" + MINI + "&side=BUY&price=30200");
        browser.choose("type", "STOP").type("#query-level", "30,100").click(".if-open summary");
        browser.choose("child-type", "TWIN").type("#query-child-price", "30,500");
        browser.type("#query-child-level", "29,900").choose("child-direction", "AT_OR_BELOW");
        browser.type("#query-child-twinPrice", "29,800").screenshot("ticket-reverse");
        browser.leadingOn(() -> browser.find("#query-child-twinPrice").sendKeys(Keys.ENTER));
        assertThat(browser.text()).contains("Last price at or above 30,100", "Last price at or below 29,900");
        browser.leadingOn(() -> browser.find("main button.primary").sendKeys(Keys.ENTER));

        assertThat(working())
                .extracting(order -> order.side() + " " + order.type() + " " + order.price() + " " + order.twinPrice())
                .containsExactly("BUY STOP 30200 null", "SELL TWIN 30500 29800");
    }

    @Test
    void aClosingOrderTakesTheLotThatIsNamed() {
        var trades = new TestTrades(context);
        trades.open(account, 1, MINI, "29900");
        long dearer = trades.open(account, 1, MINI, "30100").id();

        browser.open("/portal/positions")
                .press("Close")
                .choose("type", "MARKET")
                .type("#query-quantity", "1");
        browser.click(".if-close summary").type("#query-lot-" + dearer, "1");
        browser.press("Review the order").press("Place the order");

        // The lot from 29,900 stays, and the market stands at its mark of 30,000.
        assertThat(browser.open("/portal/positions").text("tfoot")).contains("+¥10,000");
    }

    @Test
    void aWhatIfAddsAndRemovesTradesAndOrdersNothing() {
        browser.open("/portal/what-if")
                .choose("month", MINI)
                .type("#query-quantity", "2")
                .press("Add a trade");
        assertThat(browser.text("#outcome")).contains("Required margin ¥0 ¥360,000");

        browser.choose("month", "NK225OP:2025-05").choose("right", "PUT").type("#query-strike", "29,001");
        assertThat(browser.press("Add a trade").count("[role=alert]")).isOne();
        browser.type("#query-strike", "29,000").press("Add a trade").screenshot("what-if");
        assertThat(browser.count("#plan tr")).isEqualTo(2);

        assertThat(browser.press("Remove").text("#outcome")).contains("Required margin ¥0 ¥0");
        assertThat(working()).isEmpty();
    }

    @Test
    void aGoldOptionIsDeclinedAndTheInstructionWithdrawn() {
        new TestTrades(context).open(account, 3, "GOLDOP:2025-04:C:13900", "150");

        browser.open("/portal/expiries").type("[id$='DECLINE-quantity']", "2").press("Decline");
        assertThat(browser.text("#instructions")).contains("Decline 2 2025-04-24 Waiting");

        assertThat(browser.press("Withdraw").text("#instructions")).contains("Withdrawn");
    }

    /** Two minis lose ¥200 a point, and the ¥700,000 above maintenance is gone a little beyond 26,500. */
    @Test
    void homeSaysHowFarTheMarketCanFallAndTakesAWarningLevel() {
        new TestTrades(context).open(account, 2, MINI, "30000");

        browser.open("/portal").screenshot("distance");
        assertThat(browser.text("#distance")).contains("333.3% of maintenance", "-11.7%", "no call within 50%");

        browser.click("#distance summary").type("#warning-percent", "９９").press("Save");
        assertThat(browser.text("#distance [role=alert]")).contains("from 100%");
        browser.type("#warning-percent", "１５０").press("Save");
        assertThat(browser.text("#distance summary")).contains("below 150%");
    }

    @Test
    void contactDetailsChangeOnlyWithThePassword() {
        browser.open("/portal/profile").type("#profile-email", "new@example.invalid");
        browser.type("#profile-current", "a wrong password").press("Save");
        assertThat(browser.count("form [role=alert]")).isOne();
        assertThat(browser.find("#profile-current").getDomProperty("value")).isEmpty();

        browser.type("#profile-current", People.PASSWORD).press("Save");
        assertThat(context.getBean(Customers.class)
                        .get(account)
                        .profile()
                        .identity()
                        .email())
                .isEqualTo("new@example.invalid");
    }

    private List<OrderView> working() {
        return context.getBean(OrderLists.class).live(account);
    }
}
