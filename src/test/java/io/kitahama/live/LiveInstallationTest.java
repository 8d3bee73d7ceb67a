package io.kitahama.live;

import static io.kitahama.live.LiveBroker.waitingFor;
import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.testing.Api;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.MemberOrder;
import io.kitahama.testing.TestDatabase;
import io.kitahama.testing.TestPrices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * The install steps and the first two days of a production broker, with the real schedules. Nothing reaches into the
 * servers: the test has commands, HTTP, mail, the member and the clock.
 */
@Tag("database")
@ExtendWith(TestDatabase.Available.class)
@EnabledIf("io.kitahama.testing.TestDatabase#isServer")
class LiveInstallationTest {

    private static final String MINI = "55=NK225MF|200=202506|461=FXXXXX";
    private static final String CUSTOMER = "customer@example.invalid";

    private final LeapingClock clock = new LeapingClock("2025-03-31T16:00");

    @TempDir
    Path folder;

    private LiveBroker broker;
    private LiveBroker.Instance first;
    private LiveBroker.Instance second;
    private FrontDoor door;
    private Api operator;
    private Api colleague;
    private Api customer;

    @BeforeEach
    void startTheCounterparts() throws Exception {
        broker = new LiveBroker(clock, folder);
    }

    @AfterEach
    void stopEverything() {
        broker.close();
    }

    @Test
    void fromTheFirstAdministratorToALiquidation() throws Exception {
        install();
        inviteStaff();
        loadScanParameters();
        runTheNight("2025-03-31", "30000");
        moveACustomerIn();
        buyTwoMinis();

        clock.leapTo("2025-04-01T15:50");
        runTheNight("2025-04-01", "28000");
        // 600,000 less 2 × 100 × 2,000 leaves 200,000, against maintenance of 2 × 150,000.
        assertThat(broker.mail(CUSTOMER, "Margin call")).contains("¥100,000");

        loseTheSessionsHolder();
        leaveTheCallUnpaid();

        assertThat(customer.get("/positions").items()).isEmpty();
        // 2 × 100 × 2,005, and four fees of 38.
        assertThat(customer.get("/buying-power").ok().get("buyingPower").asLong())
                .isEqualTo(600_000 - 401_000 - 152);
        assertThat(broker.orders().received("D")).hasSize(2);
        assertThat(broker.mails(CUSTOMER)).doesNotHaveDuplicates().noneMatch(mail -> mail.contains("ractice"));
        broker.run("audit");
    }

    /** The first instance takes the order session. People use the second, which has to hand their orders over. */
    private void install() {
        broker.createAdmin("admin1");
        broker.createAdmin("admin2");
        first = broker.serve();
        waitingFor("a logon").until(() -> broker.orders().logons() == 1);
        second = broker.serve();
        door = new FrontDoor(broker, second.port());
    }

    private void inviteStaff() {
        Api asker = door.staff("admin1");
        Api approver = door.staff("admin2");
        operator = invite("operator", asker, approver);
        colleague = invite("colleague", asker, approver);
    }

    private Api invite(String login, Api asker, Api approver) {
        String address = login + "@example.invalid";
        String invitation = """
                {'login': '%s', 'roles': ['OPERATIONS', 'RISK'],
                 'identity': {'name': 'Generated staff', 'email': '%s', 'language': 'en'}}""";
        approve(approver, asker.post("/staff/users", invitation, login, address));
        door.choosePassword(address);
        return door.staff(login);
    }

    private void loadScanParameters() {
        byte[] file = ScanFile.write(prices("2025-03-31").scanParameters());
        approve(colleague, operator.upload("/staff/files/scan-parameters?date=2025-03-31", file));
    }

    /** Nobody asks for the run. */
    private void runTheNight(String day, String nikkei) {
        byte[] file = PriceFile.write(prices(day).level("NK225", nikkei).settlementPrices(), Rulebook.yen());
        operator.upload("/staff/files/settlement-prices?date=" + day, file).ok();
        waitingFor("the run of " + day)
                .until(
                        () -> operator.get("/staff/nightly-runs/" + day).json(),
                        run -> status(run).equals("COMPLETED"));
    }

    private void moveACustomerIn() throws IOException {
        Path file = Files.writeString(folder.resolve("customers.csv"), """
                customer,name,deposit,margin_cash,email,language
                0001001,Generated customer,0,600000,%s,en
                """.formatted(CUSTOMER));
        String account =
                broker.run("import", "--customers", file).lines().get(1).split(",", -1)[1];
        customer = door.customer(account, CUSTOMER);
    }

    private void buyTwoMinis() {
        clock.leapTo("2025-04-01T09:00");
        quote(first, 30_000);
        quote(second, 30_000);
        String ticket = """
                {'series': 'NK225MF:2025-06', 'side': 'BUY', 'effect': 'OPEN', 'quantity': 2, 'type': 'LIMIT', 'price': 30000}""";
        long id = customer.post("/orders", ticket).ok().get("id").asLong();

        MemberOrder order = broker.orders().nextOrder();
        order.accept();
        order.fill(2, "30000");

        waitingFor("the fill").until(() -> status(customer.get("/orders/" + id).ok()), "FILLED"::equals);
    }

    private void loseTheSessionsHolder() {
        first.server().close();
        waitingFor("the second instance's logon").until(() -> broker.orders().logons() == 2);
    }

    private void leaveTheCallUnpaid() {
        clock.leapTo("2025-04-02T11:59:58");
        quote(second, 28_000);

        MemberOrder forced = broker.orders().nextOrder();
        assertThat(clock.instant()).isAfter(BrokerTest.tokyo("2025-04-02T12:00"));
        assertThat(forced.request().toString()).contains("|54=2|", "|38=2|", "|40=2|");
        // Within the first collar, of 0.3%.
        assertThat(forced.request().number(44)).isBetween(27_916, 27_995);
        forced.fill(2, "27995");

        waitingFor("the end of the call")
                .until(() -> status(customer.get("/margin-calls").items().get(0)), "LIQUIDATED"::equals);
    }

    private static void quote(LiveBroker.Instance instance, int price) {
        waitingFor("a subscription")
                .until(() -> !instance.prices().received("V").isEmpty());
        instance.prices()
                .snapshot(
                        MINI,
                        "269=0|270=" + (price - 5) + "|271=50",
                        "269=1|270=" + (price + 5) + "|271=50",
                        "269=2|270=" + price + "|271=1");
    }

    private static void approve(Api approver, Api.Reply asked) {
        approver.post("/staff/approvals/" + asked.ok().get("approvalId").asLong() + "/approve")
                .ok();
    }

    private static TestPrices prices(String day) {
        return new TestPrices(Rulebook.yen(), LocalDate.parse(day));
    }

    private static String status(JsonNode record) {
        return record.path("status").asString("");
    }
}
