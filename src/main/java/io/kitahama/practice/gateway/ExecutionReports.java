package io.kitahama.practice.gateway;

import io.kitahama.fix.Fields;
import io.kitahama.fix.Instruments;
import io.kitahama.matching.Order;
import io.kitahama.practice.Report;
import io.kitahama.practice.Report.Kind;
import java.util.Objects;
import quickfix.Message;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.CxlRejReason;
import quickfix.field.CxlRejResponseTo;
import quickfix.field.ExecID;
import quickfix.field.ExecRefID;
import quickfix.field.ExecType;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.LeavesQty;
import quickfix.field.OrdStatus;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.Price;
import quickfix.field.Text;
import quickfix.fix44.ExecutionReport;
import quickfix.fix44.OrderCancelReject;

/** The practice exchange's reports as FIX messages. A report that is written twice has the same ExecID. */
public final class ExecutionReports {

    private ExecutionReports() {}

    public static Message of(Report report) {
        boolean refusal = report.kind() == Kind.CANCEL_REFUSED || report.kind() == Kind.REPLACE_REFUSED;
        Message message = refusal ? cancelReject(report) : executionReport(report);
        message.setString(OrderID.FIELD, report.orderId());
        message.setString(ClOrdID.FIELD, report.clientId());
        message.setChar(OrdStatus.FIELD, status(report));
        Fields.setTime(message, report.at());
        if (report.previousId() != null) {
            message.setString(OrigClOrdID.FIELD, report.previousId());
        }
        if (report.reason() != null) {
            message.setString(Text.FIELD, report.reason());
        }
        return message;
    }

    private static Message cancelReject(Report report) {
        var message = new OrderCancelReject();
        message.setChar(
                CxlRejResponseTo.FIELD,
                report.kind() == Kind.CANCEL_REFUSED
                        ? CxlRejResponseTo.ORDER_CANCEL_REQUEST
                        : CxlRejResponseTo.ORDER_CANCEL_REPLACE_REQUEST);
        message.setInt(CxlRejReason.FIELD, report.order() == null ? CxlRejReason.UNKNOWN_ORDER : CxlRejReason.OTHER);
        return message;
    }

    private static Message executionReport(Report report) {
        var message = new ExecutionReport();
        Order order = Objects.requireNonNull(report.order());
        message.setChar(ExecType.FIELD, type(report.kind()));
        Instruments.BY_PRODUCT_CODE.write(order.series(), message);
        Fields.setSide(message, order.side());
        Fields.setQuantity(message, OrderQty.FIELD, order.quantity());
        Fields.setPrice(message, Price.FIELD, order.limit());
        Fields.setQuantity(message, CumQty.FIELD, order.filled());
        Fields.setQuantity(message, LeavesQty.FIELD, hasEnded(report.kind()) ? 0 : order.remaining());
        // The field is required, and the exchange keeps no average.
        message.setInt(AvgPx.FIELD, 0);
        Report.Execution execution = report.execution();
        message.setString(ExecID.FIELD, execution == null ? report.clientId() + "-" + report.kind() : execution.id());
        if (execution != null) {
            Fields.setQuantity(message, LastQty.FIELD, execution.quantity());
            Fields.setPrice(message, LastPx.FIELD, execution.price());
            if (execution.originalId() != null) {
                message.setString(ExecRefID.FIELD, execution.originalId());
            }
        }
        return message;
    }

    private static char type(Kind kind) {
        return switch (kind) {
            case ACCEPTED -> ExecType.NEW;
            case REJECTED, CANCEL_REFUSED, REPLACE_REFUSED -> ExecType.REJECTED;
            case FILLED -> ExecType.TRADE;
            case AMENDED -> ExecType.REPLACED;
            case CANCELLED -> ExecType.CANCELED;
            case EXPIRED -> ExecType.EXPIRED;
            case BUSTED -> ExecType.TRADE_CANCEL;
            case CORRECTED -> ExecType.TRADE_CORRECT;
        };
    }

    /** An order that has ended without filling has the same letter for its status as for the report. */
    private static char status(Report report) {
        Order order = report.order();
        if (order == null || hasEnded(report.kind())) {
            return type(report.kind());
        }
        if (order.remaining() == 0) {
            return order.filled() == 0 ? OrdStatus.CANCELED : OrdStatus.FILLED;
        }
        return order.filled() == 0 ? OrdStatus.NEW : OrdStatus.PARTIALLY_FILLED;
    }

    private static boolean hasEnded(Kind kind) {
        return kind == Kind.REJECTED || kind == Kind.CANCELLED || kind == Kind.EXPIRED;
    }
}
