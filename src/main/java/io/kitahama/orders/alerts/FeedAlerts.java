package io.kitahama.orders.alerts;

import io.kitahama.core.Message;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.Alert;
import io.kitahama.platform.TimedWork;
import java.time.Instant;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Tells staff, once for each silence, that the price feed has stopped, and once a day that it has never come up. */
@Component
@Order(30)
@RequiredArgsConstructor
class FeedAlerts implements TimedWork {
    private final FeedWatch feed;
    private final AlertStore alerts;
    private final RulesInForce rules;

    @Override
    public Optional<Instant> nextDue(Instant after) {
        return feed.quietSince().map(feed::silentFrom).filter(after::isBefore);
    }

    @Override
    public void runDue(Instant now) {
        FeedWatch.Status status = feed.status();
        Instant heardAt = status.heardAt();
        if (status.silent() && heardAt != null) {
            Message what = Message.of(
                    "orders.alert.feedSilent",
                    Message.time(heardAt, rules.current().zone()));
            alerts.raise(Alert.Kind.FEED_SILENT, heardAt.toString(), null, what);
        } else if (heardAt == null && feed.isDead()) {
            alerts.raise(
                    Alert.Kind.FEED_SILENT,
                    "never heard by " + rules.tradingDay(),
                    null,
                    Message.of("orders.alert.feedAbsent"));
        }
    }
}
