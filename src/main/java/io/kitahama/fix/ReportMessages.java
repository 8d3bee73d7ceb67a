package io.kitahama.fix;

import io.kitahama.core.Sha256;
import io.kitahama.fix.Requests.Kind;
import io.kitahama.fix.Requests.Link;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueRequest;
import java.time.Instant;
import java.util.Optional;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.field.CumQty;
import quickfix.field.CxlRejReason;
import quickfix.field.ExecID;
import quickfix.field.ExecRefID;
import quickfix.field.ExecType;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.OrdRejReason;
import quickfix.field.Text;

/** Reads what a venue answers to a request: ExecutionReport, OrderCancelReject and the two general rejects. */
final class ReportMessages {

    private static final int LONGEST_REASON = 255;
    private static final int LONGEST_EXECUTION_ID = 64;

    private ReportMessages() {}

    /** Empty for a report that changes nothing, such as "pending cancel". */
    static Optional<VenueReport> execution(Message message, Link request) throws FieldNotFound, IncorrectTagValue {
        VenueRequest.New terms = request.terms();
        String order = terms.orderId();
        Instant at = Fields.time(message);
        long filled = Fields.quantity(message, CumQty.FIELD);
        return switch (message.getChar(ExecType.FIELD)) {
            case ExecType.NEW -> Optional.of(new VenueReport.Accepted(order, at));
            case ExecType.REJECTED -> refusal(message, request);
            case ExecType.CANCELED -> Optional.of(new VenueReport.Cancelled(order, at, filled));
            case ExecType.EXPIRED, ExecType.DONE_FOR_DAY -> Optional.of(new VenueReport.Expired(order, at, filled));
            case ExecType.REPLACED ->
                Optional.of(new VenueReport.Replaced(order, at, request.clientId(), terms.quantity(), terms.limit()));
            default -> trade(message, order);
        };
    }

    /** A fill, a bust or a correction; empty for any other report. */
    static Optional<VenueReport> trade(Message message, String order) throws FieldNotFound, IncorrectTagValue {
        Instant at = Fields.time(message);
        String id = executionId(message, ExecID.FIELD);
        return switch (message.getChar(ExecType.FIELD)) {
            // Some members still send the two codes that FIX 4.3 replaced with TRADE.
            case ExecType.TRADE, ExecType.PARTIAL_FILL, ExecType.FILL ->
                Optional.of(new VenueReport.Filled(
                        order, at, id, Fields.quantity(message, LastQty.FIELD), Fields.price(message, LastPx.FIELD)));
            case ExecType.TRADE_CANCEL ->
                Optional.of(new VenueReport.Busted(order, at, id, executionId(message, ExecRefID.FIELD)));
            case ExecType.TRADE_CORRECT ->
                Optional.of(new VenueReport.Corrected(
                        order,
                        at,
                        id,
                        executionId(message, ExecRefID.FIELD),
                        Fields.quantity(message, LastQty.FIELD),
                        Fields.price(message, LastPx.FIELD)));
            default -> Optional.empty();
        };
    }

    /** FIX sets no length, so an id that the books cannot hold is replaced by its hash. */
    private static String executionId(Message message, int tag) throws FieldNotFound {
        String id = message.getString(tag);
        return id.length() <= LONGEST_EXECUTION_ID ? id : Sha256.hex(id);
    }

    /** Empty if the venue only says that it has had the request before: the first copy stands. */
    static Optional<VenueReport> refusal(Message message, Link request) throws FieldNotFound {
        if (has(message, OrdRejReason.FIELD, OrdRejReason.DUPLICATE_ORDER)
                || has(message, CxlRejReason.FIELD, CxlRejReason.DUPLICATE_CLORDID_RECEIVED)) {
            return Optional.empty();
        }
        String order = request.terms().orderId();
        String text = message.getOptionalString(Text.FIELD).orElse("No reason given");
        String reason = text.substring(0, Math.min(text.length(), LONGEST_REASON));
        return Optional.of(
                request.kind() == Kind.NEW
                        ? new VenueReport.Rejected(order, Fields.time(message), reason)
                        : new VenueReport.CancelRefused(
                                order,
                                Fields.time(message),
                                request.clientId(),
                                reason,
                                has(message, CxlRejReason.FIELD, CxlRejReason.UNKNOWN_ORDER)));
    }

    private static boolean has(Message message, int tag, int value) throws FieldNotFound {
        return message.isSetField(tag) && message.getInt(tag) == value;
    }
}
