package io.kitahama.practice.gateway;

import io.kitahama.fix.Fields;
import io.kitahama.fix.Instruments;
import io.kitahama.matching.Order;
import io.kitahama.practice.exchange.ExchangeJournalStore;
import io.kitahama.practice.exchange.PracticeTradeStore;
import io.kitahama.practice.exchange.Sequencer;
import java.time.Clock;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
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
@RequiredArgsConstructor
public class OrderStatuses {

    private final Sequencer sequencer;
    private final Clock clock;
    private final ExchangeJournalStore journal;
    private final PracticeTradeStore trades;

    /** What is still owed is delivered first, so that the answer counts no fill that comes after it. */
    public Message answer(Message request) throws FieldNotFound, IncorrectTagValue {
        sequencer.act(step -> {});
        String clientId = request.getString(ClOrdID.FIELD);
        Optional<String> order = journal.orderOf(clientId);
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

        long filled = order.map(trades::filledOf).orElse(0L);
        Optional<Order> working = order.flatMap(journal::working);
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
}
