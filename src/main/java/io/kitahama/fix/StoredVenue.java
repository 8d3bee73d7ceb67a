package io.kitahama.fix;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Leases;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Keeps the venue with the books. Two instances with different venues would each execute the same order. */
@Component
public class StoredVenue {

    /**
     * A venue. A member's address is no part of it, as that changes when the member moves to its second site.
     *
     * @param session the two sides' names on the FIX order session; empty for another kind, or where it is not known
     */
    private record Place(VenueChoice.Kind kind, String session) {

        boolean admits(Place other) {
            return kind == other.kind && (session.isEmpty() || session.equals(other.session));
        }

        boolean isReal() {
            return kind == VenueChoice.Kind.FIX;
        }

        Message name() {
            return Message.of("platform.venue." + kind, session.isEmpty() ? "" : " (" + session + ")");
        }
    }

    private final Sql sql;
    private final Transactions transactions;
    private final Installation installation;
    private final Leases leases;
    private final AuditTrail trail;
    private final Place configured;
    private final boolean trading;
    private final boolean server;

    StoredVenue(
            Sql sql,
            Transactions transactions,
            Installation installation,
            Leases leases,
            AuditTrail trail,
            VenueChoice choice,
            FixSettings member,
            @Value("${kitahama.trading:false}") boolean trading,
            @Value("${kitahama.background:false}") boolean server) {
        this.sql = sql;
        this.transactions = transactions;
        this.installation = installation;
        this.leases = leases;
        this.trail = trail;
        this.configured = new Place(
                choice.venue(),
                choice.venue() == VenueChoice.Kind.FIX ? member.senderCompId() + "->" + member.targetCompId() : "");
        this.trading = trading;
        this.server = server;
    }

    /** The first server sets the venue. A process that is set for another stops here, before it has sent an order. */
    @EventListener(Recovery.class)
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void claim() {
        if (!trading) {
            return;
        }
        transactions.run(() -> {
            Place stored = lock().orElseGet(this::presumed);
            if (!stored.admits(configured)) {
                throw new Refusal("WRONG_VENUE", "platform.venue.other", stored.name(), configured.name());
            }
            if (server) {
                store();
            }
        });
    }

    /** Makes this process's venue that of the books, and says what has changed. */
    public Message change(String reason) {
        String why = Texts.reason(reason);
        return transactions.get(() -> {
            Place stored = lock().orElseThrow(StoredVenue::unset);
            refuseUnsafeChange(stored);
            store();
            Message done = Message.of("platform.venue.changed", stored.name(), configured.name(), why);
            trail.record(Actor.system(), done, stored, configured);
            return done;
        });
    }

    /** Until a server has said where live books trade, no command may fill their orders at the practice exchange. */
    private Place presumed() {
        if (!server && installation.isLive() && !configured.isReal()) {
            throw unset();
        }
        return configured;
    }

    private static Refusal unset() {
        return new Refusal("NO_VENUE", "platform.venue.unset");
    }

    private void refuseUnsafeChange(Place stored) {
        if (stored.equals(configured)) {
            throw new Refusal("SAME_VENUE", "platform.venue.same", stored.name());
        }
        if (installation.isLive()
                && stored.isReal() != configured.isReal()
                && sql.exists("select 1 from execution where undone_by is null limit 1")) {
            throw new Refusal("BOOKS_HAVE_FILLS", "platform.venue.fills", stored.name());
        }
        long live =
                sql.number("select count(*) from broker_order where status in ('PENDING', 'WORKING') or unsent = true");
        if (live > 0) {
            throw new Refusal("ORDERS_LIVE", "platform.venue.orders", live);
        }
        if (leases.areTakenByAServer()) {
            throw new Refusal("DATABASE_IN_USE", "platform.venue.running");
        }
    }

    private Optional<Place> lock() {
        return sql.first("select venue, venue_session from installation for update", StoredVenue::place)
                .orElseThrow();
    }

    private static Optional<Place> place(Row row) {
        String session = row.optional("venue_session", Row::text).orElse("");
        return row.optional("venue", Row::text).map(kind -> new Place(VenueChoice.Kind.valueOf(kind), session));
    }

    private void store() {
        sql.update("update installation set venue = ?, venue_session = ?", configured.kind(), configured.session());
    }
}
