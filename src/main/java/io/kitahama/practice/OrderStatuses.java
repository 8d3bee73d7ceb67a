package io.kitahama.practice;

import io.kitahama.fix.Fields;
import io.kitahama.fix.Instruments;
import io.kitahama.matching.Order;
import io.kitahama.platform.Sql;
import java.time.Clock;
import java.util.Optional;
import org.springframework.stereotype.Component;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.ExecID;
import quickfix.field.ExecType;
import quickfix.field.LeavesQty;
import quickfix.field.OrdRejReason;
import quickfix.field.OrdStatus;
import quickfix.field.OrdStatusReqID;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.Price;
import quickfix.fix44.ExecutionReport;

/** Answers an OrderStatusRequest from what the exchange has stored. It keeps no reason for an order's end. */
@Component
class OrderStatuses {

    private final Sql sql;
    private final Floor floor;
    private final PracticeExchange exchange;
    private final Clock clock;

    OrderStatuses(Sql sql, Floor floor, PracticeExchange exchange, Clock clock) {
        this.sql = sql;
        this.floor = floor;
        this.exchange = exchange;
        this.clock = clock;
    }

    /** What is still owed is delivered first, so that the answer counts no fill that comes after it. */
    Message answer(Message request) throws FieldNotFound, IncorrectTagValue {
        floor.act(step -> {});
        String clientId = request.getString(ClOrdID.FIELD);
        Optional<String> order = exchange.orderOf(clientId);
        var report = new ExecutionReport();
        report.setString(OrderID.FIELD, order.orElse("NONE"));
        report.setString(ClOrdID.FIELD, clientId);
        report.setString(ExecID.FIELD, "0");
        report.setChar(ExecType.FIELD, ExecType.ORDER_STATUS);
        report.setInt(AvgPx.FIELD, 0);
        request.getOptionalString(OrdStatusReqID.FIELD).ifPresent(id -> report.setString(OrdStatusReqID.FIELD, id));
        Instruments.BY_PRODUCT_CODE.write(Instruments.BY_PRODUCT_CODE.read(request), report);
        Fields.setSide(report, Fields.side(request));
        Fields.setTime(report, clock.instant());

        long filled = order.map(exchange::filledOf).orElse(0L);
        Optional<Order> working = order.flatMap(this::working);
        Fields.setQuantity(report, CumQty.FIELD, filled);
        Fields.setQuantity(
                report, LeavesQty.FIELD, working.map(Order::remaining).orElse(0L));
        if (working.isPresent()) {
            report.setChar(OrdStatus.FIELD, filled == 0 ? OrdStatus.NEW : OrdStatus.PARTIALLY_FILLED);
            Fields.setQuantity(report, OrderQty.FIELD, working.get().quantity());
            Fields.setPrice(report, Price.FIELD, working.get().limit());
        } else if (order.isPresent()) {
            report.setChar(OrdStatus.FIELD, OrdStatus.CANCELED);
        } else {
            report.setChar(OrdStatus.FIELD, OrdStatus.REJECTED);
            report.setInt(OrdRejReason.FIELD, OrdRejReason.UNKNOWN_ORDER);
        }
        return report;
    }

    private Optional<Order> working(String order) {
        return sql.first(
                "select content from practice_state where kind = 'ORDER' and name = ?",
                row -> StoredJson.read(row.text("content"), Step.Working.class).order(),
                order);
    }
}
