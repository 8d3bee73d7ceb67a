package io.kitahama.notices.mail;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Users;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.migration.MovingIn;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import io.kitahama.notices.UndeliveredCall;
import io.kitahama.notices.UndeliveredCalls;
import io.kitahama.notices.delivery.NoticeRepository;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Paging;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.Api;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.TestTrades;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.mock.env.MockEnvironment;
import tools.jackson.databind.JsonNode;

/** A relay that refuses, and the calls that then do not arrive. */
class RelayTest extends BrokerTest {

    private static final MailSettings SETTINGS =
            new MailSettings("desk@example.invalid", URI.create("https://broker.example"));
    private static final String LIST = "/staff/undelivered-calls";

    private final JavaMailSenderImpl sender = new JavaMailSenderImpl();
    private ScriptedRelay relay;

    @Autowired
    UndeliveredCalls undelivered;

    @BeforeEach
    void startRelay() throws IOException {
        relay = new ScriptedRelay();
        sender.setHost("127.0.0.1");
        sender.setPort(relay.port());
    }

    @AfterEach
    void stopRelay() throws IOException {
        relay.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RCPT | 554 Relay access denied                             | true
            RCPT | 554 5.7.1 <a@example.invalid>: Relay access denied  | true
            RCPT | 550 relay not permitted                             | true
            RCPT | 550 5.1.8 Sender address rejected: user unknown     | true
            RCPT | 450 4.1.1 User unknown, try later                   | true
            MAIL | 530 5.7.0 Authentication required                   | true
            AUTH | 535 5.7.8 Authentication failed                     | true
            RCPT | 550 5.1.1 User unknown in relay recipient table     | false
            RCPT | 550 No such user here                               | false
            """)
    void aRefusedCallIsListedAndIsRetriedUnlessItsAddressIsAtFault(String command, String reply, boolean retried) {
        logIn();
        call(people().registered(0));
        relay.replies.put(command, reply);
        sendIn(0);
        assertThat(onlyCall().cause().toString()).isEqualTo(reply);
        assertThat(onlyCall().retried()).isEqualTo(retried);

        relay.replies.clear();
        sendIn(16);
        assertThat(undelivered.count()).isEqualTo(retried ? 0 : 1);
        assertThat(relay.heard).containsSubsequence("STARTTLS", "tls:AUTH").doesNotContain("AUTH");
    }

    @Test
    void whereTlsIsRequiredNoPasswordGoesWithoutItOrUnderACertificateThatIsUnknownOrAnothers() throws Exception {
        call(people().registered(0));
        Properties settings = sender.getJavaMailProperties();
        settings.setProperty("mail.smtp.starttls.required", "true");
        logIn();
        sendIn(0);
        assertThat(onlyCall().cause().toString()).contains("certification path");

        settings.put("mail.smtp.ssl.socketFactory", ScriptedRelay.tls().getSocketFactory());
        sendIn(60);
        assertThat(onlyCall().cause().toString()).contains("subject alternative names");

        relay.replies.put("EHLO", "250-relay\r\n250 AUTH PLAIN");
        sendIn(600);
        assertThat(onlyCall().cause().toString()).contains("STARTTLS is required");
        assertThat(relay.heard).noneMatch(command -> command.endsWith("AUTH"));
    }

    @Test
    void whereNoTlsIsAskedForARelayThatOffersNoneStillGetsTheCall() {
        call(people().registered(0));
        logIn();
        relay.replies.put("EHLO", "250-relay\r\n250 AUTH PLAIN");
        sendIn(0);

        assertThat(relay.heard).containsSubsequence("AUTH", "DATA");
    }

    @Test
    void aCallToACustomerWithoutAnAddressIsListedAtOnceAndIsSentAgainOnceTheyHaveOne() {
        AccountId account = people().registered(0);
        sql.update("update app_user set email = null");
        call(account);
        Api staff = people().api(people().staff(Role.RISK));
        JsonNode listed = staff.get(LIST).items().get(0);
        assertThat(listed.get("cause").asString()).isEqualTo("The customer has no mail address.");
        String again = LIST + "/" + listed.get("id") + "/mail";
        sendIn(0);
        assertThat(staff.post(again).problem()).isEqualTo("422 NO_ADDRESS");

        sql.update("update app_user set email = 'new@example.invalid' where account_id = ?", account);
        staff.post(again).ok();
        assertThat(undelivered.count()).isEqualTo(1);
        sendIn(0);
        assertThat(relay.heard).containsOnlyOnce("DATA");
        assertThat(staff.get(LIST).items()).isEmpty();
    }

    @Test
    void aCallThatWaitsTooLongIsListedUntilItIsReadOrStaffHaveToldIt() {
        AccountId reader = people().registered(0);
        AccountId telephoned = people().customer(0);
        call(reader);
        call(telephoned);
        assertThat(undelivered.count()).isZero();
        sql.update("update notice set mail_due_at = ?", Instant.now().minus(Duration.ofMinutes(11)));
        assertThat(undelivered.count()).isEqualTo(2);

        context.getBean(Notices.class).markAllRead(reader);
        Api staff = people().api(people().staff(Role.OPERATIONS));
        String contact = LIST + "/" + onlyCall().id() + "/contact";
        assertThat(staff.post(contact, "{'note': ' '}").status()).isEqualTo(422);
        staff.post(contact, "{'note': 'By telephone'}").ok();

        assertThat(undelivered.count()).isZero();
        assertThat(context.getBean(AuditTrail.class)
                        .list(new AuditTrail.Filter(telephoned, null, "notices"), Paging.FIRST)
                        .items())
                .extracting(entry -> entry.what().toString())
                .containsExactly("Told the customer of \"Margin call\": By telephone");
    }

    @Test
    void starttlsThatTheOperatorEnabledIsStillVerified() {
        call(people().registered(0));
        sender.getJavaMailProperties().setProperty("mail.smtp.starttls.enable", "true");
        logIn();
        sendIn(0);

        assertThat(onlyCall().cause().toString()).contains("certification path");
    }

    @Test
    void aCallLeavesTheListWhenItIsMetAndDoesNotReturnWithTheNextOne() {
        var trades = new TestTrades(context);
        market.mark("2025-03-31", 30_000);
        AccountId account = people().customer(1_000_000);
        sql.update("update app_user set email = null");
        trades.fund(account, 200_000);
        trades.open(account, 1, "NK225MF:2025-06", "30000");
        runTheNight("2025-04-01", 28_500);
        long first = onlyCall().id();

        trades.fund(account, 150_000);
        assertThat(undelivered.count()).isZero();

        runTheNight("2025-04-02", 27_000);
        assertThat(onlyCall().kind()).isEqualTo("MARGIN_CALL");
        assertThat(onlyCall().id()).isGreaterThan(first);
    }

    @Test
    void aDeficitIsListedUntilItIsPaid() {
        market.mark("2025-03-31", 30_000);
        byte[] file =
                "customer,name,deposit,margin_cash\nA-1,Generated customer,0,-5000\n".getBytes(StandardCharsets.UTF_8);
        context.getBean(MovingIn.class).run(InputFile.of("customers.csv", file), null, false);
        assertThat(onlyCall().kind()).isEqualTo("DEFICIT");

        sql.update("update deficit set status = 'PAID'");
        assertThat(undelivered.count()).isZero();
        sql.update("update deficit set status = 'OPEN'");
    }

    @Test
    void wordOfAForcedClosingIsListedForThirtyDays() {
        call(people().registered(0));
        sql.update("update app_user set email = null");

        sql.update("update notice set created_at = ?", tokyo("2025-03-03T12:00"));
        assertThat(undelivered.count()).isEqualTo(1);
        sql.update("update notice set created_at = ?", tokyo("2025-03-01T12:00"));
        assertThat(undelivered.count()).isZero();
    }

    private void runTheNight(String day, int nikkei) {
        advanceTo(day + "T17:00");
        market.load(day, nikkei);
        context.getBean(NightlyRuns.class).run(Actor.system(), LocalDate.parse(day));
    }

    private void logIn() {
        sender.setUsername("desk");
        sender.setPassword("a test password");
        new MailTls(new MockEnvironment()).postProcessAfterInitialization(sender, "mailSender");
    }

    private void call(AccountId account) {
        context.getBean(Notices.class)
                .send(new NewNotice(
                        account, "LIQUIDATED", "call", Message.verbatim("Margin call"), Message.verbatim("Pay")));
    }

    private void sendIn(int seconds) {
        var server = new MailServer(Optional.of(sender), SETTINGS, context.getBean(Installation.class));
        new MailOutbox(
                        context.getBean(NoticeRepository.class),
                        context.getBean(Users.class),
                        transactions,
                        server,
                        SETTINGS)
                .sendDue(Instant.now().plusSeconds(seconds));
    }

    private UndeliveredCall onlyCall() {
        List<UndeliveredCall> listed = undelivered.list(null, Paging.FIRST).items();
        assertThat(listed).hasSize(1);
        return listed.get(0);
    }
}
