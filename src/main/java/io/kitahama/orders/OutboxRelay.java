package io.kitahama.orders;

import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.outbox.MessageRate;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.orders.routing.OrderKeeper;
import io.kitahama.orders.routing.Router;
import io.kitahama.platform.BackgroundWork;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Sends what a crash, a venue that was down or its message rate has left in the outbox. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class OutboxRelay implements BackgroundWork {

    private static final Duration PAUSE = Duration.ofMillis(250);

    private final OrderStore store;
    private final OrderKeeper keeper;
    private final Router router;
    private final OrderOutbox outbox;
    private final Clock clock;
    private final MessageRate rate;

    @Override
    public void poll() {
        if (!outbox.venueIsUp()) {
            return;
        }
        Set<Long> underWay = outbox.ordersUnderWay();
        List<OrderStore.Key> waiting = store.unsent().stream()
                .filter(key -> !underWay.contains(key.id()))
                .limit(rate.available(0))
                .toList();
        keeper.changeEach(waiting, order -> {
            if (order.stage() == Stage.VENUE_DOWN) {
                router.route(order, clock.instant());
            } else if (order.placement().isUnsent() && !outbox.isUnderWay(order)) {
                resend(order);
            }
        });
    }

    private void resend(Order order) {
        if (order.stage() == Stage.SENDING && isTooLate(order)) {
            router.due(order, clock.instant());
        } else {
            outbox.sendAfterCommit(List.of(order));
        }
    }

    /** A dated order outlives its session, but what was meant for one session may be in doubt in the next. */
    private boolean isTooLate(Order order) {
        return !clock.instant()
                .isBefore(outbox.venueCanBeAsked() ? order.placement().end() : order.expiresAt());
    }

    @Override
    public Duration pause() {
        return PAUSE;
    }

    /** Only the instance that holds the venue's connection finds it up. */
    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }
}
