package io.kitahama.portal;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.access.Identity;
import io.kitahama.accounts.Customers;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.limits.Measure;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.notices.Notices;
import io.kitahama.orders.OrderLists;
import io.kitahama.platform.Paging;
import io.kitahama.testing.BrowserTest;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestTrades;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Every page of a busy account in a real browser, which checks each: in English on a desktop, and in Japanese on a phone. */
class EveryPageTest extends BrowserTest {

    private static final String HOSTILE = "<img src=x onerror=alert(1)>\"'&";
    private static final String PUT = "NK225OP:2025-05:P:29000";
    private static final String TICKET = "?series=" + PUT + "&side=BUY&effect=CLOSE&quantity=1&type=TWIN&price=300"
            + "&basis=PRICE&direction=AT_OR_ABOVE&level=900&twinPrice=950";

    @Test
    void everyPageReadsWellInBothLanguagesAndKeepsNamesAsText() {
        AccountId account = busyAccount();
        long notice = context.getBean(Notices.class)
                .list(account, Paging.FIRST)
                .items()
                .get(0)
                .id();
        long order = context.getBean(OrderLists.class).live(account).get(0).id();
        List<String> pages = List.of(
                "",
                "/quotes",
                "/quotes?view=greeks",
                "/quotes?product=NK225MF",
                "/ticket",
                "/ticket" + TICKET,
                "/ticket/confirmation" + TICKET,
                "/orders",
                "/orders/" + order,
                "/trades",
                "/measures",
                "/positions",
                "/margin?day=2025-04-01",
                "/what-if?trade=NK225MF:2025-06~SELL~CLOSE~2~",
                "/expiries",
                "/draws",
                "/transfers",
                "/cash",
                "/calls",
                "/notices",
                "/notices/" + notice,
                "/application",
                "/margin/current",
                "/profile");

        logIn(account);
        visit(pages, "en");
        assertThat(browser.text()).contains(HOSTILE);
        assertThat(browser.count("main img")).isZero();

        browser.follow(".language").phone();
        visit(pages, "ja");
        assertThat(browser.text("h1")).isEqualTo("お客様情報");
        browser.click(".menu-button").follow("#menu a[href='/portal/measures']");
        assertThat(browser.text()).contains("実施中", HOSTILE);
    }

    private void visit(List<String> pages, String language) {
        for (int index = 0; index < pages.size(); index++) {
            browser.open("/portal" + pages.get(index)).screenshot("portal-" + language + "-" + (10 + index));
        }
    }

    /** A put spread, two minis, a gold option and a working order, the morning after a fall that raised a call. */
    private AccountId busyAccount() {
        market.mark("2025-03-31", 30_000);
        AccountId account = people().customer(3_000_000);
        Actor.Staff staff = people().staff();
        Customers customers = context.getBean(Customers.class);
        var identity = new Identity(HOSTILE, "busy@example.invalid", Locale.ENGLISH);
        customers.changeProfile(staff, account, customers.get(account).profile().withIdentity(identity));
        var trades = new TestTrades(context);
        trades.fund(account, 900_000);
        trades.open(account, -1, PUT, "450");
        trades.open(account, 1, "NK225OP:2025-05:P:28000", "200");
        trades.open(account, 1, "NK225MF:2025-06", "30000");
        trades.open(account, 1, "NK225MF:2025-06", "30100");
        trades.open(account, 1, "GOLDOP:2025-06:C:14000", "300");
        advanceTo("2025-04-01T16:30");
        market.load("2025-04-01", 27_500);
        context.getBean(NightlyRuns.class).run(Actor.system(), LocalDate.parse("2025-04-01"));
        advanceTo("2025-04-02T09:00");
        new TestOrders(context).place(account, TestOrders.limit(Effect.CLOSE, -1, "NK225MF:2025-06", "28000"));
        var halt = new Measure(
                Measure.Kind.HALT, "JN400F", null, null, clock.instant(), tokyo("2025-04-02T12:00"), HOSTILE);
        people().approve(context.getBean(Approvals.class).request(staff, halt));
        return account;
    }
}
