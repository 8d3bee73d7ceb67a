package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.VenueReport;
import io.kitahama.testing.BrowserTest;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestTrades;
import io.kitahama.testing.VenueLink;
import java.util.List;
import org.junit.jupiter.api.Test;

class HandEntriesInBrowserTest extends BrowserTest {

    @Test
    void staffBookWhatAnOverfilledOrderAskedForAndDismissTheReport() {
        market.mark("2025-03-31", 30_000);
        AccountId account = new TestTrades(context).fund(people().customer(1_000_000), 1_000_000);
        context.getBean(VenueLink.class).set(VenueLink.State.SCRIPTED);
        var orders = new TestOrders(context);
        OrderView order = orders.place(account, TestOrders.limit(Effect.OPEN, 3, "NK225MF:2025-06", "30000"));
        orders.fill(order, 1, "29995");
        orders.fill(order, 20, "30000");
        orders.report(new VenueReport.Unusable(
                order.id() + "-1",
                clock.instant(),
                Message.of("orders.report.otherField", "Side (54)", "2", "1"),
                "11=1-1 14=1 17=<b>E7</b> 31=30000 32=1 35=8 39=1 54=2 55=NK225MF 150=F 200=202506"));
        String page = "/backoffice/orders/" + order.id();
        String form = "#orders-" + order.id() + "-fills-";
        logIn(people().staff(Role.OPERATIONS));
        for (String language : List.of("ja", "en")) {
            browser.open("/backoffice/parked-reports?lang=" + language).screenshot("parked-" + language);
            browser.open(page).script("document.querySelectorAll('main details').forEach(part => part.open = true)");
            browser.screenshot("by-hand-" + language);
        }
        assertThat(browser.text())
                .contains("A fill of 20, with 1 filled already, is more than the order's 3.", "<b>E7</b>");

        browser.type(form + "quantity", 2).type(form + "price", "30000").type(form + "reason", "By telephone");
        browser.script("document.querySelector(arguments[0]).value = '2025-04-01T09:00'", form + "executedAt");
        browser.follow("form[action$='/fills'] button").screenshot("by-hand-request");
        assertThat(browser.text()).contains("Book by hand a fill of 2 at 30000, made at 2025-04-01 09:00.");
        people().approve(Long.parseLong(browser.path().replaceAll("\\D", "")));
        assertThat(orders.now(order).status()).isEqualTo(OrderStatus.FILLED);

        browser.open(page).follow("form[action$='/retry'] button");
        assertThat(browser.text()).containsPattern("(?s)was sent with 1.*was sent with 1");
        browser.script("document.querySelectorAll('main details').forEach(part => part.open = true)");
        browser.type("form[action$='/dismiss'] input[name=reason]", "Not ours")
                .follow("form[action$='/dismiss'] button");
        assertThat(browser.text()).contains("Dismissed", "Not ours");
    }
}
