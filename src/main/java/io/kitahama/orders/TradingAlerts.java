package io.kitahama.orders;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.orders.alerts.AlertRepository;
import io.kitahama.orders.alerts.OrderAlert;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The staff's list of alerts on trading. An alert stays open until somebody has written down what they found. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class TradingAlerts {

    /** Null matches all. */
    public record Filter(
            Alert.@Nullable Kind kind, @Nullable AccountId account, boolean openOnly) {
        public static final Filter ALL = new Filter(null, null, false);
        public static final Filter OPEN = new Filter(null, null, true);
    }

    private final Clock clock;
    private final AuditTrail trail;
    private final AlertRepository alerts;

    public Page<Alert> list(Filter filter, Paging paging) {
        Specification<OrderAlert> open = (alert, query, where) ->
                filter.openOnly() ? alert.get("reviewedAt").isNull() : null;
        return alerts.page(paging, open.and(is("kind", filter.kind())).and(is("accountId", filter.account())))
                .map(OrderAlert::view);
    }

    public long countOpen() {
        return alerts.countByReviewedAtIsNull();
    }

    @Transactional
    public Alert review(Actor who, long id, String note) {
        who.require(Role.RISK, Role.REVIEW);
        String finding = Texts.reason(note);
        OrderAlert stored = alerts.lock(id);
        stored.review(who, finding, clock.instant());
        Alert alert = stored.view();
        trail.record(who, alert.account(), Message.of("orders.trail.review", alert.description()), null, finding);
        return alert;
    }
}
