package io.kitahama.fix;

import io.kitahama.fix.orders.OrderSession;
import io.kitahama.fix.session.Dialler;
import io.kitahama.fix.session.OrderFields;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.market.IssueCodes;
import io.kitahama.orders.OrderPurposes;
import io.kitahama.platform.Paging;
import io.kitahama.testing.MemberSession;
import io.kitahama.testing.OutsideMember;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The broker, logged on to a fresh {@link OutsideMember} in each test. */
abstract class MemberTest extends FixTest {

    OutsideMember member;

    /** The member's end of the order session. */
    MemberSession session;

    @BeforeEach
    final void logOnToTheMember() {
        member = new OutsideMember(clock);
        session = member.session("KITAHAMA");
        CABLE.plugInto(member.port());
        logOn();
    }

    @AfterEach
    final void closeTheMember() {
        member.close();
    }

    /** Cuts the order session until {@link #reconnect}. What the member sends meanwhile is only stored. */
    final void disconnect() {
        session.becomeUnreachable();
        await(() -> !venue.isUp());
    }

    final void reconnect() {
        session.recover();
        logOn();
    }

    /** Returns once the broker has read, and booked, all that the member has sent on the order session. */
    final void awaitRead() {
        awaitRead(session);
    }

    final void awaitRead(MemberSession from) {
        String probe = UUID.randomUUID().toString();
        from.send("1", "112=" + probe);
        await(() ->
                from.received("0").stream().anyMatch(answer -> answer.find(112).equals(Optional.of(probe))));
        context.getBean(OrderSession.class).poll();
    }

    /** Starts the order session again, for this test, with settings as {@link FixSettingsTest#fromEnvironment} takes. */
    final void redialWith(String... variables) {
        disconnect();
        holder.close();
        FixSettings settings = FixSettingsTest.fromEnvironment(variables);
        var fields = new OrderFields(settings, context.getBean(OrderPurposes.class), context.getBean(IssueCodes.class));
        OrderSession orderSession = context.getBean(OrderSession.class);
        orderSession.dialWith(new Dialler(settings, journal, fields));
        session.recover();
        holder.poll();
        orderSession.dialWith(context.getBean(Dialler.class));
    }

    /** Oldest first, such as {@code LOGON_REFUSED Password expired}. */
    final List<String> events() {
        journal.poll();
        return context
                .getBean(MemberSessions.class)
                .events(null, new Paging(null, Paging.LARGEST_SIZE, true))
                .items()
                .stream()
                .map(event -> (event.kind() + " " + event.detail()).strip())
                .toList();
    }

    /** Logs on to the market data session, and gives the member's end of it. */
    final MemberSession subscribe() {
        MemberSession prices = member.session("KITAHAMA-MD");
        marketData.poll();
        dialUntil(() -> !prices.received("V").isEmpty());
        return prices;
    }
}
