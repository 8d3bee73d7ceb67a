package io.kitahama.fix.orders;

import io.kitahama.core.Price;
import io.kitahama.core.Sha256;
import io.kitahama.fix.Fields;
import io.kitahama.fix.orders.RequestStore.Kind;
import io.kitahama.fix.orders.RequestStore.Link;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueReport.State;
import io.kitahama.orders.VenueRequest;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.field.AvgPx;
import quickfix.field.BusinessRejectReason;
import quickfix.field.CumQty;
import quickfix.field.CxlRejReason;
import quickfix.field.ExecID;
import quickfix.field.ExecRefID;
import quickfix.field.ExecType;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.LeavesQty;
import quickfix.field.OrdRejReason;
import quickfix.field.OrdStatus;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.Text;

/**
 * Reads what a venue answers to a request: ExecutionReport, OrderCancelReject and the two general rejects. Only the
 * fields that a report cannot do without are required, or even looked at.
 */
final class ReportMessages {

    private static final int LONGEST_REASON = 255;
    private static final int LONGEST_EXECUTION_ID = 64;

    /** Pending new, cancel and replace, stopped, suspended and calculated. */
    private static final String CHANGE_NOTHING = "A6E79B";

    private final FieldMap fields;
    private final String order;
    private final Instant at;

    /** For a message about that order. */
    ReportMessages(FieldMap fields, String order, Instant at) {
        this.fields = fields;
        this.order = order;
        this.at = at;
    }

    /** Empty for a report that changes nothing, such as "pending cancel". */
    List<VenueReport> execution(Link request) throws FieldNotFound, IncorrectTagValue {
        return switch (fields.getChar(ExecType.FIELD)) {
            case ExecType.NEW -> List.of(new VenueReport.Accepted(order, at));
            case ExecType.REJECTED -> List.of(refusal(request));
            case ExecType.CANCELED -> List.of(new VenueReport.Cancelled(order, at, total()));
            case ExecType.EXPIRED, ExecType.DONE_FOR_DAY -> List.of(new VenueReport.Expired(order, at, total()));
            case ExecType.REPLACED -> List.of(replaced(request));
            case ExecType.ORDER_STATUS, ExecType.RESTATED -> List.of(standing());
            default -> withItsEnd(trade(), request);
        };
    }

    /** A fill, a bust or a correction; empty for any other report. One of an unknown type that has a quantity may be a fill. */
    Optional<VenueReport> trade() throws FieldNotFound, IncorrectTagValue {
        char type = fields.getChar(ExecType.FIELD);
        return switch (type) {
            // Some members still send the two codes that FIX 4.3 replaced with TRADE.
            case ExecType.TRADE, ExecType.PARTIAL_FILL, ExecType.FILL ->
                Optional.of(new VenueReport.Filled(
                        order,
                        at,
                        id(ExecID.FIELD),
                        lastQuantity(),
                        lastPrice(),
                        ReportFields.lenient(this::total).orElse(null)));
            case ExecType.TRADE_CANCEL ->
                Optional.of(new VenueReport.Busted(order, at, id(ExecID.FIELD), id(ExecRefID.FIELD)));
            case ExecType.TRADE_CORRECT ->
                Optional.of(new VenueReport.Corrected(
                        order, at, id(ExecID.FIELD), id(ExecRefID.FIELD), lastQuantity(), lastPrice()));
            default -> {
                if (CHANGE_NOTHING.indexOf(type) < 0
                        && ReportFields.lenient(this::lastQuantity).orElse(0L) > 0) {
                    throw new IncorrectTagValue(ExecType.FIELD);
                }
                yield Optional.empty();
            }
        };
    }

    /** A request that was sent twice may well be called a duplicate, and then only asking shows what became of the first. */
    VenueReport refusal(Link request) {
        boolean duplicate = ReportFields.has(fields, OrdRejReason.FIELD, OrdRejReason.DUPLICATE_ORDER)
                || ReportFields.has(fields, CxlRejReason.FIELD, CxlRejReason.DUPLICATE_CLORDID_RECEIVED);
        if (duplicate && request.repeated()) {
            return new VenueReport.Doubted(order, at);
        }
        return request.kind() == Kind.NEW
                ? new VenueReport.Rejected(order, at, remark(), duplicate)
                : new VenueReport.CancelRefused(
                        order,
                        at,
                        request.clientId(),
                        remark(),
                        ReportFields.has(fields, CxlRejReason.FIELD, CxlRejReason.UNKNOWN_ORDER),
                        status() == OrdStatus.FILLED);
    }

    /** A general reject of an OrderStatusRequest says nothing against the order itself. */
    VenueReport statusRefused() {
        boolean unknown = ReportFields.has(fields, BusinessRejectReason.FIELD, BusinessRejectReason.UNKNOWN_ID);
        return VenueReport.Standing.of(order, at, unknown ? State.UNKNOWN : State.WITHHELD, remark());
    }

    /** A member that turns a request down need not repeat its terms faithfully. */
    boolean isRefusal() {
        return status() == OrdStatus.REJECTED
                && ReportFields.lenient(this::lastQuantity).orElse(0L) == 0;
    }

    /** Some members tell a last fill and the end of the rest in one report. */
    private List<VenueReport> withItsEnd(Optional<VenueReport> trade, Link request) {
        List<VenueReport> reports = new ArrayList<>(trade.stream().toList());
        if (trade.orElse(null) instanceof VenueReport.Filled fill && fill.total() != null) {
            State state = state();
            if (state == State.CANCELLED) {
                reports.add(new VenueReport.Cancelled(order, at, fill.total()));
            } else if (state == State.EXPIRED) {
                reports.add(new VenueReport.Expired(order, at, fill.total()));
            } else if (state == State.FILLED && fill.total() < request.terms().quantity()) {
                reports.add(new VenueReport.Doubted(order, at));
            }
        }
        return reports;
    }

    /** Terms that nobody asked for are a restatement. */
    private VenueReport replaced(Link request) throws FieldNotFound, IncorrectTagValue {
        VenueRequest.New asked = request.terms();
        return request.kind() == Kind.REPLACE && hasTerms(asked)
                ? new VenueReport.Replaced(order, at, request.clientId(), asked.quantity(), asked.limit())
                : standing();
    }

    /** As far as the message gives any. */
    boolean hasTerms(VenueRequest.New terms) {
        return quantity().orElse(terms.quantity()) == terms.quantity()
                && (terms.limit() == null || limit().orElse(terms.limit()).equals(terms.limit()));
    }

    private VenueReport standing() throws FieldNotFound, IncorrectTagValue {
        State state = state();
        if (state == State.UNKNOWN || state == State.WITHHELD) {
            return VenueReport.Standing.of(order, at, state, remark());
        }
        // AvgPx is a required field, so a member that keeps no average sends 0.
        Optional<BigDecimal> average =
                ReportFields.lenient(() -> fields.getDecimal(AvgPx.FIELD)).filter(price -> price.signum() > 0);
        return new VenueReport.Standing(
                order,
                at,
                state,
                total(),
                average.orElse(null),
                quantity().orElse(null),
                positive(LeavesQty.FIELD).orElse(null),
                limit().orElse(null),
                remark());
    }

    /** "Rejected" is also how FIX says that there is no such order, so it means an order's end only with another reason. */
    private State state() {
        return switch (status()) {
            case OrdStatus.NEW,
                    OrdStatus.PARTIALLY_FILLED,
                    OrdStatus.REPLACED,
                    OrdStatus.STOPPED,
                    OrdStatus.SUSPENDED -> State.WORKING;
            case OrdStatus.PENDING_NEW, OrdStatus.PENDING_CANCEL, OrdStatus.PENDING_REPLACE -> State.CHANGING;
            case OrdStatus.FILLED -> State.FILLED;
            case OrdStatus.CANCELED -> State.CANCELLED;
            case OrdStatus.EXPIRED, OrdStatus.DONE_FOR_DAY, OrdStatus.CALCULATED -> State.EXPIRED;
            case OrdStatus.REJECTED ->
                fields.isSetField(OrdRejReason.FIELD)
                                && !ReportFields.has(fields, OrdRejReason.FIELD, OrdRejReason.UNKNOWN_ORDER)
                                && !isOrderless()
                        ? State.REJECTED
                        : State.UNKNOWN;
            default -> State.WITHHELD;
        };
    }

    private boolean isOrderless() {
        return fields.getOptionalString(OrderID.FIELD).orElse("NONE").equals("NONE");
    }

    private char status() {
        return ReportFields.lenient(() -> fields.getChar(OrdStatus.FIELD)).orElse('?');
    }

    private long total() throws FieldNotFound, IncorrectTagValue {
        return Fields.quantity(fields, CumQty.FIELD);
    }

    private long lastQuantity() throws FieldNotFound, IncorrectTagValue {
        return Fields.quantity(fields, LastQty.FIELD);
    }

    private Price lastPrice() throws FieldNotFound, IncorrectTagValue {
        return Fields.price(fields, LastPx.FIELD);
    }

    private Optional<Long> quantity() {
        return positive(OrderQty.FIELD);
    }

    private Optional<Long> positive(int tag) {
        return ReportFields.lenient(() -> Fields.quantity(fields, tag)).filter(quantity -> quantity > 0);
    }

    private Optional<Price> limit() {
        return ReportFields.lenient(() -> Fields.price(fields, quickfix.field.Price.FIELD))
                .filter(Price::isPositive);
    }

    /** FIX sets no length, so an id that the books cannot hold is replaced by its hash. */
    private String id(int tag) throws FieldNotFound {
        String id = fields.getString(tag);
        return id.length() <= LONGEST_EXECUTION_ID ? id : Sha256.hex(id);
    }

    private String remark() {
        String text = fields.getOptionalString(Text.FIELD).orElse("No reason given");
        return text.substring(0, Math.min(text.length(), LONGEST_REASON));
    }
}
