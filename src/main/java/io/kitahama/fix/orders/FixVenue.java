package io.kitahama.fix.orders;

import io.kitahama.core.Series;
import io.kitahama.fix.Fields;
import io.kitahama.fix.FixSessions;
import io.kitahama.fix.Instruments;
import io.kitahama.fix.marketdata.MarketDataSession;
import io.kitahama.fix.orders.RequestStore.Kind;
import io.kitahama.fix.orders.RequestStore.Link;
import io.kitahama.fix.session.SessionHolder;
import io.kitahama.fix.session.StoredSequence;
import io.kitahama.orders.Venue;
import io.kitahama.orders.VenueListener;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueStatus;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.Session;
import quickfix.field.ClOrdID;
import quickfix.field.OrdStatusReqID;
import quickfix.field.PossResend;
import quickfix.fix44.OrderStatusRequest;

/** Sends requests to the executing member, each of them once. */
public final class FixVenue implements Venue {

    private static final String NEVER_SENT = "The order was never sent";

    private final SessionHolder holder;
    private final MarketDataSession marketData;
    private final RequestStore requests;
    private final Instruments instruments;
    private final VenueListener listener;
    private final Clock clock;

    FixVenue(
            SessionHolder holder,
            MarketDataSession marketData,
            RequestStore requests,
            Instruments instruments,
            VenueListener listener,
            Clock clock) {
        this.holder = holder;
        this.marketData = marketData;
        this.requests = requests;
        this.instruments = instruments;
        this.listener = listener;
        this.clock = clock;
    }

    @Override
    public boolean isUp() {
        return holder.loggedOn().isPresent();
    }

    @Override
    public VenueStatus status(Series series) {
        return marketData.status(series);
    }

    @Override
    public void send(VenueRequest request) {
        if (request instanceof VenueRequest.New order) {
            transmit(new Link(order.clientId(), Kind.NEW, order), null);
            return;
        }
        Optional<Link> before = requests.before(request);
        if (before.isPresent()) {
            transmit(following(before.get().terms(), request), before.get());
        } else {
            listener.receive(new VenueReport.CancelRefused(
                    request.orderId(), clock.instant(), request.clientId(), NEVER_SENT, true));
        }
    }

    @Override
    public boolean takesStatusRequests() {
        return true;
    }

    @Override
    public void askStatus(String orderId) {
        Optional<Link> latest = requests.latest(orderId);
        if (latest.isPresent()) {
            FixSessions.sendOrStore(session(), statusRequest(latest.get()));
        } else {
            listener.receive(VenueReport.Standing.of(orderId, clock.instant(), VenueReport.State.UNKNOWN, NEVER_SENT));
        }
    }

    /** The member may answer under another of the order's names, so OrdStatusReqID keeps the one that was asked by. */
    private Message statusRequest(Link order) {
        var request = new OrderStatusRequest();
        request.setString(ClOrdID.FIELD, order.clientId());
        request.setString(OrdStatusReqID.FIELD, order.clientId());
        instruments.write(order.terms().series(), request);
        Fields.setSide(request, order.terms().side());
        return request;
    }

    private Session session() {
        return holder.loggedOn().orElseThrow(() -> new IllegalStateException("The FIX session is down"));
    }

    /**
     * A request that has its place in the stored sequence has arrived or will be asked for, so it is not sent again. Any
     * other has never left, unless the sequence was reset since; that is why a repeat bears PossResend.
     */
    private synchronized void transmit(Link request, @Nullable Link before) {
        Session session = session();
        StoredSequence store = StoredSequence.of(session);
        Message message = RequestWriter.write(request, before, instruments, clock.instant());
        if (requests.find(request.clientId()).isEmpty()) {
            requests.add(request);
        } else if (store.holds(request.clientId())) {
            return;
        } else {
            requests.repeated(request.clientId());
            message.getHeader().setBoolean(PossResend.FIELD, true);
        }
        FixSessions.sendOrStore(session, message);
    }

    private static Link following(VenueRequest.New terms, VenueRequest request) {
        if (!(request instanceof VenueRequest.Replace replace)) {
            return new Link(request.clientId(), Kind.CANCEL, terms);
        }
        var amended = new VenueRequest.New(
                terms.orderId(),
                terms.series(),
                terms.side(),
                replace.quantity(),
                replace.limit(),
                terms.timeInForce(),
                terms.atClose(),
                terms.capacity());
        return new Link(request.clientId(), Kind.REPLACE, amended);
    }
}
