package io.kitahama.orders.answers;

import io.kitahama.core.Message;
import io.kitahama.core.Sha256;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.platform.Inserts;
import io.kitahama.platform.StoredJson;
import java.time.Clock;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Parks a report once, however often it comes. */
@Repository
@RequiredArgsConstructor
class ParkedReportStore {

    private final JdbcClient jdbc;
    private final Clock clock;

    /** The order is null if the report names none of ours. Returns the report's fingerprint. */
    String park(VenueReport report, @Nullable Order order, Message reason) {
        String json = StoredJson.write(report);
        String fingerprint = Sha256.hex(json);
        Inserts.once(jdbc.sql("""
                insert into parked_report (fingerprint, order_id, account_id, kind, report, reason, status, parked_at)
                values (:fingerprint, :order, :account, :kind, :report, :reason, 'PARKED', :now)""")
                .param("fingerprint", fingerprint)
                .param("order", order == null ? null : order.id())
                .param("account", order == null ? null : order.account())
                .param("kind", report.getClass().getSimpleName())
                .param("report", json)
                .param("reason", reason)
                .param("now", clock.instant()));
        return fingerprint;
    }
}
