package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Role;
import io.kitahama.access.Users;
import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.AccountStatus;
import io.kitahama.accounts.Applications;
import io.kitahama.accounts.Customer;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Declaration;
import io.kitahama.accounts.OpeningCheck;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Restrictions;
import io.kitahama.accounts.Reviews;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.orders.Trigger;
import io.kitahama.platform.Paging;
import io.kitahama.testing.TestOrders;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class CustomerDesksTest extends DeskTest {

    @Autowired
    private Customers customers;

    @Test
    void aCompanyIsRegisteredFoundChangedAndJudged() {
        String name = "=北浜 <商事>";
        clerk.tries(
                "/customers",
                "/customers",
                "name",
                name,
                "language",
                "ja",
                "category",
                "BUSINESS_COMPANY",
                "company",
                true);
        Customer company = customers
                .search(new Customers.Search(name, null, false), Paging.FIRST)
                .items()
                .get(0);
        String page = "/customers/" + company.account();
        clerk.tries(
                page,
                page + "/profile",
                "name",
                name,
                "language",
                "en",
                "category",
                "BUSINESS_COMPANY",
                "company",
                true,
                "phone",
                "０６－１２３４－５６７８");
        assertThat(clerk.reads("/customers?search=0612345678")).contains(name);
        assertThat(clerk.html("/customers?export=customers")).contains("'" + name);

        long id = context.getBean(Applications.class)
                .apply(company.account(), Declaration.ofSeasonedTrader(AccountKind.FULL, Money.of(50_000_000)))
                .id();
        clerk.tries("/applications/" + id, "/applications/" + id + "/assets", "assetsSufficient", true);
        assertThat(context.getBean(Reviews.class).get(id).failedChecks()).doesNotContain(OpeningCheck.ASSETS);
    }

    @Test
    void aListPagesBothWaysAndExportsEveryRow() {
        List<AccountId> all = customers.registerAll(IntStream.range(0, 1_010)
                .mapToObj(number -> Registration.generated(Profile.generated(number), Money.ZERO))
                .toList());
        String first = "#" + all.get(0) + " ";
        String last = "#" + all.get(1_009) + " ";

        assertThat(clerk.reads("/customers")).contains(last).doesNotContain(first);
        assertThat(clerk.html("/customers?order=ascending")).contains("order=ascending&amp;cursor=" + all.get(49));
        assertThat(clerk.reads("/customers?order=ascending&cursor=" + all.get(49)))
                .contains("#" + all.get(50) + " ")
                .doesNotContain("#" + all.get(49) + " ");
        assertThat(clerk.html("/customers?export=customers").lines()).hasSize(1 + 1_010);
        assertThat(clerk.reads("/calls?account=twelve")).contains("Go to the field");
        assertThat(clerk.reads("/orders?placedBy=FORCED")).contains("name an account");
    }

    @Test
    void anAccountIsRestrictedPaidIntoAndClosed() {
        AccountId account = people().customer(0);
        String page = "/customers/" + account;

        clerk.tries(page, page + "/restrictions", "restriction", "NO_TRADING", "reason", "UNREACHABLE");
        assertThat(customers.get(account).standing().restriction()).isEqualTo(Restriction.NO_TRADING);
        long imposed =
                context.getBean(Restrictions.class).inForce(account).get(0).id();
        clerk.tries(page, page + "/restrictions/" + imposed + "/lift");
        assertThat(customers.get(account).standing().restriction()).isEqualTo(Restriction.NONE);

        ask(page + "/cash", page + "/cash", "amount", "１，２００，０００", "reference", "B-1");
        assertThat(clerk.reads(page + "/cash")).contains("Deposit ¥1,200,000");
        assertThat(clerk.html(page + "/cash?export=cash")).contains(",1200000,");

        clerk.tries(page, page + "/close");
        assertThat(customers.get(account).standing().status()).isEqualTo(AccountStatus.CLOSED);
    }

    @Test
    void aStopOrderShowsItsTrigger() {
        AccountId account = longTwoMinis(1_000_000);
        OrderTerms terms = OrderTerms.stop(Trigger.atOrBelow(Price.of(29_000)));
        OrderView stop = new TestOrders(context).place(account, TestOrders.ticket(Effect.CLOSE, -1, MINI, terms));

        assertThat(clerk.reads("/orders/" + stop.id())).containsPattern("Trigger [^,]+, 29,000, ");
    }

    @Test
    void anOrderIsCancelledAndAnAlertReviewed() {
        AccountId account = longTwoMinis(1_000_000);
        transfer(account, 1_000_000);
        TestOrders orders = new TestOrders(context);
        OrderView resting =
                orders.place(account, TestOrders.ticket(Effect.OPEN, 1, MINI, OrderTerms.limit(Price.of("29000"))));
        clerk.tries("/orders/" + resting.id(), "/orders/" + resting.id() + "/cancel", "reason", "Asked by phone");
        assertThat(orders.now(resting).status()).isEqualTo(OrderStatus.CANCELLED);

        Stream.of("30000", "30005", "30010", "30015").forEach(price -> orders.open(account, 1, MINI, price));
        assertThat(clerk.reads("")).contains("1 Trading alerts");
        clerk.tries("/alerts", "/alerts/" + newest("order_alert") + "/review", "finding", "No intent");
        assertThat(context.getBean(TradingAlerts.class).countOpen()).isZero();
    }

    @Test
    void staffAreInvitedGivenRolesShutOutAndRestored() {
        Users users = context.getBean(Users.class);
        ask(
                "/users",
                "/users",
                "login",
                "new",
                "name",
                "Generated",
                "email",
                "new@example.invalid",
                "language",
                "ja",
                "roles",
                "REVIEW");
        long id = users.withLogin("new").orElseThrow().id();
        String page = "/users/" + id;

        ask(page, page + "/roles", "roles", "RISK", "roles", "AUDIT");
        assertThat(users.get(id).roles()).containsOnly(Role.RISK, Role.AUDIT);
        clerk.tries(page, page + "/disable");
        assertThat(users.get(id).enabled()).isFalse();
        ask(page, page + "/restore");
        assertThat(users.get(id).enabled()).isTrue();
        assertThat(clerk.reads("/trail?author=" + checker.actor().reference())).contains("Approved");
    }
}
