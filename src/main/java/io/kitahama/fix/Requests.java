package io.kitahama.fix;

import io.kitahama.core.Side;
import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueRequest.Capacity;
import io.kitahama.orders.VenueRequest.TimeInForce;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.util.Optional;

/** The chain of requests behind each order. FIX names an order by the last link, the broker by the first. */
final class Requests {

    /** What a request asked for. */
    enum Kind {
        NEW,
        CANCEL,
        REPLACE
    }

    /**
     * A request, with the order's terms as it left them.
     *
     * @param repeated whether it has been sent more than once
     */
    record Link(String clientId, Kind kind, VenueRequest.New terms, boolean repeated) {

        Link(String clientId, Kind kind, VenueRequest.New terms) {
            this(clientId, kind, terms, false);
        }
    }

    private final Sql sql;

    Requests(Sql sql) {
        this.sql = sql;
    }

    Optional<Link> find(String clientId) {
        return sql.first("select * from fix_request where client_id = ?", Requests::link, clientId);
    }

    /** The new order or replace that a cancel or replace follows: the last one that the venue has not refused. */
    Optional<Link> before(VenueRequest request) {
        return latest(request.orderId(), request.clientId());
    }

    /** The request by which the venue now knows an order. */
    Optional<Link> latest(String orderId) {
        return latest(orderId, "");
    }

    private Optional<Link> latest(String orderId, String except) {
        return sql.first("""
                select * from fix_request
                where order_id = ? and client_id <> ? and kind <> 'CANCEL' and not refused order by id desc limit 1
                """, Requests::link, orderId, except);
    }

    void add(Link link) {
        VenueRequest.New terms = link.terms();
        sql.update(
                """
                insert into fix_request
                (client_id, order_id, kind, series, side, quantity, limit_price, time_in_force, at_close, capacity)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                """,
                link.clientId(),
                terms.orderId(),
                link.kind(),
                terms.series(),
                terms.side(),
                terms.quantity(),
                terms.limit(),
                terms.timeInForce(),
                terms.atClose(),
                terms.capacity());
    }

    void refused(String clientId) {
        sql.update("update fix_request set refused = true where client_id = ?", clientId);
    }

    /** A replace that was taken for lost may be confirmed after all. */
    void confirmed(String clientId) {
        sql.update("update fix_request set refused = false where client_id = ? and refused", clientId);
    }

    void repeated(String clientId) {
        sql.update("update fix_request set repeated = true where client_id = ?", clientId);
    }

    private static Link link(Row row) {
        var terms = new VenueRequest.New(
                row.text("order_id"),
                row.series("series"),
                row.constant("side", Side.class),
                row.number("quantity"),
                row.optional("limit_price", Row::price).orElse(null),
                row.constant("time_in_force", TimeInForce.class),
                row.flag("at_close"),
                row.constant("capacity", Capacity.class));
        return new Link(row.text("client_id"), row.constant("kind", Kind.class), terms, row.flag("repeated"));
    }
}
