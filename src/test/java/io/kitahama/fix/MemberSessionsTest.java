package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.DepositMoves;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.fix.journal.JournalRetention;
import io.kitahama.fix.session.Renumberer;
import io.kitahama.market.MarketFiles;
import io.kitahama.orders.Alert;
import io.kitahama.orders.Inquiries;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import io.kitahama.platform.Paging;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.MemberOrder;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestTrades;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.dao.DataAccessException;

/** What the broker sends by setting, and what staff see of a session and can do about it. */
@ExtendWith(OutputCaptureExtension.class)
class MemberSessionsTest extends MemberTest {

    @Autowired
    MemberSessions sessions;

    @Autowired
    Renumberer renumberer;

    @Test
    void aLogoutAResetAndAnExpiredPasswordEachLeaveOneEventAndOnlyTheLastAlerts() {
        session.refuseLogons("Password expired: secret");
        session.logOut("End of day");
        dialUntil(() -> session.received("A").size() >= 4);
        session.resetAndAnnounce();
        reconnect();
        disconnect();

        assertThat(events())
                .startsWith("LOGGED_ON", "MEMBER_LOGGED_OUT End of day", "LOGON_REFUSED Password expired: ***")
                .containsSubsequence("RESET", "LOGGED_ON")
                .anyMatch(event -> event.startsWith("LINK_LOST"))
                .containsOnlyOnce("LOGON_REFUSED Password expired: ***");
        assertThat(alerts())
                .singleElement()
                .satisfies(alert -> assertThat(alert.description().toString()).contains("Password expired"));
        assertThat(logged(null, "|554=")).isNotEmpty().allMatch(body -> body.contains("|554=***|"));
        assertThat(logged(null, "secret")).isEmpty();
    }

    @Test
    void noSecretThatTheMemberQuotesIsKeptOrLogged(CapturedOutput serverLog) {
        redialWith("PASSWORD=first-word", "SESSION_LOGONTAG=925=second-word", "SESSION_LOGONTAG1=96=third-word");
        logOn();

        session.send("3", "45=1|58=Bad 554=first-word 925=second-word|354=10|355=third-word|554=first-word");
        awaitRead();
        session.logOut("Not first-word, second-word or third-word" + "期".repeat(5_000));
        await(() -> events().stream().anyMatch(event -> event.startsWith("MEMBER_LOGGED_OUT Not ***, *** or ***期")));

        assertThat(logged(null, "-word")).isEmpty();
        assertThat(serverLog.getAll()).contains("Bad 554=***").doesNotContain("-word");
    }

    @Test
    void aLongRefusalAlertsAndDoesNotHoldUpTheLog() {
        session.refuseLogons("期".repeat(5_000));
        session.drop();

        dialUntil(() -> events().stream().anyMatch(event -> event.startsWith("LOGON_REFUSED 期")));

        assertThat(alerts()).extracting(Alert::kind).containsExactly(Alert.Kind.FIX_SESSION);
    }

    @Test
    void messagesAreFoundByOrderOrTextUntilTheirTimeIsUp() {
        OrderView first = buy(1, "29900");
        session.nextOrder().fill(1, "29900", "17=100%_sure");
        buy(1, "29800");
        session.nextOrder().accept();
        awaitRead();

        assertThat(logged(first.id(), null))
                .satisfiesExactly(
                        report -> assertThat(report).contains("|35=8|", "|31=29900|"),
                        order -> assertThat(order).contains("|35=D|", "|44=29900|"));
        assertThat(logged(null, "%_")).hasSize(1);
        assertThat(logged(null, "|35=0|")).isEmpty();

        JournalRetention retention = context.getBean(JournalRetention.class);
        startAt("2025-06-30T09:00");
        retention.poll();
        assertThat(logged(first.id(), null)).hasSize(2);
        startAt("2025-06-30T09:01");
        retention.poll();
        assertThat(logged(null, null)).isEmpty();
        assertThat(events()).isEmpty();
    }

    @Test
    void aLogThatCannotBeWrittenHoldsUpNoFillAndIsWrittenLater() {
        sql.update("alter table fix_log rename to fix_log_away");
        OrderView order = buy(1, "29900");
        try {
            session.nextOrder().fill(1, "29900");
            awaitStatus(order, OrderStatus.FILLED);
            assertThatThrownBy(journal::poll).isInstanceOf(DataAccessException.class);
        } finally {
            sql.update("alter table fix_log_away rename to fix_log");
        }
        assertThat(logged(order.id(), null)).hasSize(2);
    }

    @Test
    void afterASilentResetTwoPeopleSetTheNumbersAndNoOldOrderIsSentAgain() {
        buy(1, "29900");
        session.nextOrder().fill(1, "29900");
        awaitRead();
        journal.poll();
        assertThatThrownBy(() -> renumber(1L, 1L)).hasMessageContaining("only while it is down");

        disconnect();
        session.reset();
        sql.update("update fix_session set next_in = 1000");
        redialWith();
        dialUntil(() -> events().stream().anyMatch(event -> event.startsWith("BROKEN_OFF MsgSeqNum too low")));
        assertThat(alerts()).extracting(Alert::kind).containsExactly(Alert.Kind.FIX_SESSION);

        disconnect();
        session.reset();
        int heard = session.received("D").size();
        renumber(1L, 5L);
        renumberer.poll();
        reconnect();
        awaitRead();

        assertThat(session.received("D")).hasSize(heard);
        assertThat(events()).contains("RENUMBERED in 1, out 5");
        context.getBean(Inquiries.class).poll();
        assertThat(session.next("H").get(11))
                .isEqualTo(session.received("D").get(0).get(11));
        assertThat(context.getBean(AuditTrail.class)
                        .list(new AuditTrail.Filter(null, null, "fix."), Paging.FIRST)
                        .items())
                .singleElement()
                .satisfies(entry -> assertThat(entry.before() + entry.after())
                        .contains("\"nextIn\":1000", "{\"nextIn\":1,\"nextOut\":5}"));
    }

    @Test
    void approvedNumbersWaitForAHolderAndAreDroppedIfItLogsOn() {
        disconnect();
        holder.close();
        journal.poll();
        renumber(null, 500L);
        renumberer.poll();
        assertThat(context.getBean(Renumberings.class).areWaiting()).isTrue();

        reconnect();
        renumberer.poll();
        assertThat(events()).contains("NOT_RENUMBERED");
        assertThat(sessions.numbers().orElseThrow().nextOut()).isLessThan(500);
        assertThatThrownBy(() -> renumber(0L, null)).hasMessageContaining("from 1 to");
    }

    @Test
    void aSessionWhoseInstanceDiedIsShownAsDown() {
        await(() -> events().contains("LOGGED_ON")
                && sessions.orderSession().orElseThrow().loggedOn());
        sql.update("update fix_link set seen_at = ?", Instant.now().minusSeconds(31));
        assertThat(sessions.orderSession().orElseThrow().loggedOn()).isFalse();
    }

    @Test
    void eachFurtherFieldIsSentOnlyByItsSetting() {
        buy(1, "29900");
        MemberOrder plain = session.nextOrder();
        plain.fill(1, "29900");
        awaitRead();
        assertThat(plain.request().only(1, 22, 48, 50, 77).fields()).isEmpty();

        redialWith(
                "HOUSE_ACCOUNT=OWN",
                "ACCOUNT=KH-{account}",
                "POSITION_EFFECT=true",
                "SECURITY_ID=true",
                "SESSION_SENDERSUBID=DESK1");
        logOn();
        market.upload(MarketFiles.SETTLEMENT_PRICES, LocalDate.of(2025, 4, 1), InputFile.of("prices.csv", """
                銘柄コード,銘柄名称,限月,清算価格,原資産価格,残日数
                160060019,FUT_225M_250612,202506,30000,30000,73
                """.getBytes(
                        StandardCharsets.UTF_8)));
        buy(1, "29800");
        String common = "|50=DESK1|1=KH-" + account + "|22=8|48=160060019|";
        assertThat(session.next("D").only(1, 22, 48, 50, 77)).hasToString(common + "77=O|");

        OrderView closing = orders.place(account, TestOrders.limit(Effect.CLOSE, -1, MINI.toString(), "30100"));
        MemberOrder theirs = session.nextOrder();
        assertThat(theirs.request().get(77)).isEqualTo("C");
        theirs.accept();
        awaitRead();
        context.getBean(Orders.class).cancel(account, closing.id());
        assertThat(session.next("F").only(1, 22, 48, 50, 77)).hasToString(common);

        AccountId house = context.getBean(Accounts.class).house();
        var capital = new DepositMoves.Move(house, Money.of(1_000_000), "Capital");
        people().approve(context.getBean(Approvals.class).request(Actor.system(), capital));
        new TestTrades(context).fund(house, 1_000_000);
        orders.place(house, TestOrders.limit(Effect.OPEN, 1, MINI.toString(), "29700"));
        assertThat(session.next("D").get(1)).isEqualTo("OWN");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, UTF-8, 9001=a|9001=b|58=値幅制限を超えています①",
        "Shift_JIS, windows-31j, 58=値幅制限を超えています①",
        // The second bytes of these three are | and two backslashes.
        "Shift_JIS, windows-31j, 58=値ポ表ソ$1",
        "UTF-8, EUC-JP, 347=EUC-JP|354=22|355=値幅制限を超えています"
    })
    void japaneseTextReadsRightly(String setting, String spoken, String fields) {
        redialWith("CHARSET=" + setting);
        logOn();
        member.speak(Charset.forName(spoken));
        OrderView order = buy(1, "29900");
        session.nextOrder().reject(fields);

        awaitStatus(order, OrderStatus.REJECTED);
        String text = fields.substring(fields.indexOf('値'));
        assertThat(orders.now(order).toString()).contains(text);
        assertThat(logged(null, text)).hasSize(1);
    }

    private void renumber(@Nullable Long nextIn, @Nullable Long nextOut) {
        journal.poll();
        var request = new Renumberings.Request(nextIn, nextOut, "Agreed by telephone");
        people().approve(context.getBean(Approvals.class).request(people().staff(Role.OPERATIONS), request));
    }

    /** Newest first. */
    private List<String> logged(@Nullable Long order, @Nullable String text) {
        journal.poll();
        return sessions
                .messages(new MemberSessions.Filter(null, null, null, order, text), Paging.FIRST)
                .items()
                .stream()
                .map(LoggedMessage::body)
                .toList();
    }
}
