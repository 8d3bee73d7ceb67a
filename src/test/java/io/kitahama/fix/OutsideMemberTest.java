package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import io.kitahama.testing.MemberOrder;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The ordinary day, and the ordinary outage, with a member that shares no code with the broker. */
class OutsideMemberTest extends MemberTest {

    @Test
    void anOrderIsFilledInPartDuringAnOutageAndThenCancelled() {
        OrderView order = buy(3, "29900");
        MemberOrder theirs = session.nextOrder();
        theirs.accept();
        awaitStatus(order, OrderStatus.WORKING);

        disconnect();
        theirs.fill(2, "29895");
        reconnect();
        await(() -> lots().equals(List.of("2@29895")));

        context.getBean(Orders.class).cancel(account, order.id());
        theirs.cancel(session.next("F"));
        awaitStatus(order, OrderStatus.CANCELLED);
    }

    @Test
    void anOrderThatADyingLinkLostIsSentAgain() {
        session.turnDeaf();
        OrderView order = buy(1, "29900");
        disconnect();
        reconnect();

        session.nextOrder().fill(1, "29900");
        awaitStatus(order, OrderStatus.FILLED);
    }

    @Test
    void bothSidesStartAgainAtOneAfterAnAnnouncedReset() {
        buy(1, "29900");
        session.nextOrder().fill(1, "29900");
        awaitRead();
        disconnect();
        session.resetAndAnnounce();
        reconnect();

        buy(1, "29800");
        session.nextOrder().fill(1, "29800");
        awaitRead();
        assertThat(lots()).containsExactly("1@29900", "1@29800");
    }
}
