package io.kitahama.orders;

import io.kitahama.core.Refusal;
import io.kitahama.orders.alerts.AlertRepository;
import io.kitahama.orders.answers.ParkedReportRepository;
import io.kitahama.orders.lifecycle.OrderStore;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.LongSupplier;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Counts orders and fills, and shows an outbox that is stuck. */
@Component
class OrderMetrics {

    private final MeterRegistry meters;
    private final Counter accepted;
    private final Counter fills;
    private final Counter forced;

    OrderMetrics(MeterRegistry meters, OrderStore orders, AlertRepository alerts, ParkedReportRepository parked) {
        this.meters = meters;
        this.accepted = meters.counter("kitahama.orders.accepted");
        this.fills = meters.counter("kitahama.orders.fills");
        this.forced = meters.counter("kitahama.orders.forced");
        Gauge.builder("kitahama.orders.pending", orders::countPending).register(meters);
        Gauge.builder("kitahama.orders.alerts.open", alerts::countByReviewedAtIsNull)
                .register(meters);
        Gauge.builder("kitahama.orders.reports.parked", () -> parked.countByStatus(ParkedReport.Status.PARKED))
                .register(meters);
    }

    long counting(LongSupplier entry) {
        try {
            long id = entry.getAsLong();
            accepted.increment();
            return id;
        } catch (Refusal refusal) {
            meters.counter("kitahama.orders.refused", "code", refusal.code()).increment();
            throw refusal;
        }
    }

    void forced(int orders) {
        forced.increment(orders);
    }

    @EventListener(OrderFilled.class)
    void filled() {
        fills.increment();
    }
}
