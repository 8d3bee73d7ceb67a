package io.kitahama.fix.orders;

import io.kitahama.core.Side;
import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueRequest.Capacity;
import io.kitahama.orders.VenueRequest.TimeInForce;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The chain of requests behind each order. FIX names an order by the last link, the broker by the first. */
@Repository
@RequiredArgsConstructor
public class RequestStore {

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

    private final JdbcClient jdbc;

    Optional<Link> find(String clientId) {
        return jdbc.sql("select * from fix_request where client_id = :id")
                .param("id", clientId)
                .query(Rows.of(RequestStore::link))
                .optional();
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
        return jdbc.sql("""
                select * from fix_request where order_id = :order and client_id <> :except and kind <> 'CANCEL' and not refused
                order by id desc limit 1""")
                .param("order", orderId)
                .param("except", except)
                .query(Rows.of(RequestStore::link))
                .optional();
    }

    void add(Link link) {
        VenueRequest.New terms = link.terms();
        jdbc.sql("""
                insert into fix_request
                    (client_id, order_id, kind, series, side, quantity, limit_price, time_in_force, at_close, capacity)
                values (:id, :order, :kind, :series, :side, :quantity, :price, :timeInForce, :atClose, :capacity)""")
                .param("id", link.clientId())
                .param("order", terms.orderId())
                .param("kind", link.kind())
                .param("series", terms.series())
                .param("side", terms.side())
                .param("quantity", terms.quantity())
                .param("price", terms.limit())
                .param("timeInForce", terms.timeInForce())
                .param("atClose", terms.atClose())
                .param("capacity", terms.capacity())
                .update();
    }

    void refused(String clientId) {
        jdbc.sql("update fix_request set refused = true where client_id = :id")
                .param("id", clientId)
                .update();
    }

    /** A replace that was taken for lost may be confirmed after all. */
    void confirmed(String clientId) {
        jdbc.sql("update fix_request set refused = false where client_id = :id and refused")
                .param("id", clientId)
                .update();
    }

    void repeated(String clientId) {
        jdbc.sql("update fix_request set repeated = true where client_id = :id")
                .param("id", clientId)
                .update();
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
