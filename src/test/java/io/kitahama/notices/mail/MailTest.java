package io.kitahama.notices.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetupTest;
import io.kitahama.access.Actor;
import io.kitahama.access.Identity;
import io.kitahama.access.PasswordResets;
import io.kitahama.access.Users;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notice;
import io.kitahama.notices.Notices;
import io.kitahama.notices.delivery.NoticeRepository;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Paging;
import io.kitahama.testing.Api;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.People;
import io.kitahama.testing.Visitor;
import jakarta.mail.internet.MimeMessage;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mail.javamail.JavaMailSenderImpl;

class MailTest extends BrokerTest {

    private static final MailSettings SETTINGS =
            new MailSettings("desk@example.invalid", URI.create("https://broker.example"));

    private final GreenMail smtp = new GreenMail(ServerSetupTest.SMTP.dynamicPort());
    private final JavaMailSenderImpl sender = new JavaMailSenderImpl();

    @Autowired
    Notices notices;

    @BeforeEach
    void startMailServer() {
        smtp.start();
        sender.setHost("127.0.0.1");
        sender.setPort(smtp.getSmtp().getPort());
    }

    @AfterEach
    void stopMailServer() {
        smtp.stop();
    }

    @Test
    void aNoticeIsMailedOnceInTheCustomersLanguage() throws Exception {
        people().customer(0);

        outbox().poll();
        outbox().poll();

        assertThat(smtp.getReceivedMessages()).hasSize(1);
        MimeMessage mail = smtp.getReceivedMessages()[0];
        assertThat(mail.getSubject()).isEqualTo("【模擬】口座開設完了のお知らせ");
        assertThat(mail.getContentType()).startsWith("text/plain");
        assertThat((String) mail.getContent())
                .startsWith("模擬取引の帳簿です")
                .contains("先物・オプション取引口座の開設が完了しました", "https://broker.example/portal");
    }

    @Test
    void mailOutlivesADeadServerAndIsRetriedLater() {
        people().customer(0);
        Instant now = Instant.now();
        smtp.stop();
        outbox().sendDue(now);
        assertThat(sql.number("select mail_attempts from notice")).isEqualTo(1);
        startMailServer();

        outbox().sendDue(now.plusSeconds(14));
        assertThat(smtp.getReceivedMessages()).isEmpty();
        outbox().sendDue(now.plusSeconds(16));
        assertThat(smtp.getReceivedMessages()).hasSize(1);
    }

    @Test
    void withNoServerSetMailWaits() {
        people().customer(0);

        context.getBean(MailOutbox.class).poll();

        assertThat(sql.number("select count(*) from notice where mail_due_at is not null and mail_attempts = 0"))
                .isEqualTo(1);
    }

    @Test
    void aCustomerWithoutAnAddressHoldsUpNobodyAndALineBreakMakesNoHeader() throws Exception {
        var noAddress = new Identity("Generated customer", null, Locale.ENGLISH);
        AccountId unreachable = context.getBean(Customers.class)
                .register(Registration.generated(Profile.generated(0).withIdentity(noAddress), Money.ZERO));
        notices.sendAll(List.of(
                notice(unreachable, "First"), notice(people().registered(0), "Hello\r\nBcc: other@example.invalid")));

        outbox().poll();

        assertThat(smtp.getReceivedMessages()).hasSize(1);
        assertThat(smtp.getReceivedMessages()[0].getSubject()).isEqualTo("【模擬】Hello Bcc: other@example.invalid");
        assertThat(sql.number("select count(*) from notice where mail_due_at is not null"))
                .isZero();
    }

    @Test
    void aRepeatedReferenceChangesNothing() {
        AccountId first = people().registered(0);
        AccountId second = people().registered(0);
        notices.send(notice(first, "Original"));
        long id = notices.list(first, Paging.FIRST).items().get(0).id();
        notices.markRead(first, id);

        notices.sendAll(List.of(notice(first, "Repeat"), notice(second, "Other")));

        assertThat(notices.list(first, Paging.FIRST).items())
                .extracting(Notice::subject)
                .containsExactly(Message.verbatim("Original"));
        assertThat(notices.countUnread(first)).isZero();
        assertThat(notices.countUnread(second)).isEqualTo(1);
        assertThatThrownBy(() -> notices.markRead(second, id)).isInstanceOf(NotFound.class);
    }

    @Test
    void aMailedLinkSetsAPasswordOnceAndShutsOutWhoeverKnewTheOldOne() throws Exception {
        var customer = new Actor.Customer(people().registered(0));
        Visitor intruder = people().visitor(customer);
        Api intrudersProgram = people().api(customer);
        Visitor owner = people().visitor();
        owner.get("/password/forgot");
        for (Object login : List.of(customer.account(), customer.account(), "nobody")) {
            assertThat(owner.post("/password/forgot", "username", login).redirect())
                    .isEqualTo("/password/forgot?sent");
        }

        smtp.stop();
        resetMail().poll();
        startMailServer();
        resetMail().poll();
        resetMail().poll();

        assertThat(smtp.getReceivedMessages()).hasSize(1);
        String text = (String) smtp.getReceivedMessages()[0].getContent();
        String token = text.replaceFirst("(?s).*https://broker.example/password/reset\\?token=(\\S+).*", "$1");
        assertThat(owner.post("/password/reset", "token", token, "password", "short")
                        .text())
                .contains("at least 10 characters");
        assertThat(owner.post("/password/reset", "token", token, "password", "a new password")
                        .redirect())
                .isEqualTo("/login?reset");
        assertThat(owner.post("/password/reset", "token", token, "password", "another password")
                        .text())
                .contains("has expired");
        assertThat(owner.logIn(new People.Credentials(customer.account().toString(), "a new password", "")))
                .isEqualTo("/");
        assertThat(intruder.get("/security").redirect()).isEqualTo("/login");
        assertThat(intrudersProgram.get("/account").status()).isEqualTo(401);
    }

    @Test
    void aLinkIsDeadAfterAnHour() {
        PasswordResets resets = context.getBean(PasswordResets.class);
        resets.ask(people().registered(0).toString());
        String token = resets.takeLinksToMail().get(0).token();
        sql.update("update password_reset set asked_at = ?", Instant.now().minus(Duration.ofMinutes(61)));

        assertThatThrownBy(() -> resets.complete(token, "a new password")).hasMessageContaining("has expired");
    }

    private MailServer server() {
        return new MailServer(Optional.of(sender), SETTINGS, context.getBean(Installation.class));
    }

    private ResetMail resetMail() {
        return new ResetMail(context.getBean(PasswordResets.class), server(), SETTINGS);
    }

    private MailOutbox outbox() {
        return new MailOutbox(
                context.getBean(NoticeRepository.class),
                context.getBean(Users.class),
                transactions,
                server(),
                SETTINGS);
    }

    private static NewNotice notice(AccountId account, String subject) {
        return new NewNotice(account, "TEST", "occasion", Message.verbatim(subject), Message.verbatim("Body"));
    }
}
