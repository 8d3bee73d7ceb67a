package io.kitahama.fix;

import io.kitahama.fix.Requests.Link;
import io.kitahama.orders.VenueListener;
import io.kitahama.orders.VenueReport;
import io.kitahama.platform.BackgroundWork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.MessageStoreFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;
import quickfix.field.BusinessRejectRefID;
import quickfix.field.ClOrdID;
import quickfix.field.OrigClOrdID;
import quickfix.field.RefSeqNum;
import quickfix.fix44.BusinessMessageReject;
import quickfix.fix44.ExecutionReport;
import quickfix.fix44.Logon;
import quickfix.fix44.OrderCancelReject;
import quickfix.fix44.Reject;

/** Books what arrives on the order session, several reports at once while more are waiting. A message is stored as read only once its report is committed, so after a crash the member is asked for the others again. */
final class OrderSession extends MemberApplication implements BackgroundWork {
    private static final int REPORTS_AT_ONCE = 500;

    private static final Logger log = LoggerFactory.getLogger(OrderSession.class);

    private final SessionID id;
    private final Requests requests;
    private final VenueListener listener;
    private final Runnable unusable;
    private final List<VenueReport> unbooked = new ArrayList<>();
    private volatile @Nullable SocketInitiator initiator;

    /** Whether reports that the session has counted were dropped. The next logon asks for them again. */
    private volatile boolean dropped;

    /** Runs {@code unusable} for each message that is malformed, or about an order that the broker never sent. */
    OrderSession(FixSettings settings, Requests requests, VenueListener listener, Runnable unusable) {
        super(settings);
        this.id = settings.orderSession();
        this.requests = requests;
        this.listener = listener;
        this.unusable = unusable;
    }

    @Override
    SocketInitiator dial(SessionSettings session, MessageStoreFactory store) {
        SocketInitiator dialled = super.dial(session, store);
        initiator = dialled;
        return dialled;
    }

    synchronized boolean hasBookedAll() {
        return unbooked.isEmpty() && !dropped;
    }

    /** The messages that a report waited for may all turn out to be repeats or heartbeats. */
    @Override
    public synchronized void poll() {
        if (unbooked.isEmpty()) {
            return;
        }
        try {
            listener.receiveAll(List.copyOf(unbooked));
        } catch (RuntimeException failure) {
            dropped = true;
            FixSessions.retryAfterReconnecting(id, failure);
            throw failure;
        } finally {
            unbooked.clear();
        }
    }

    @Override
    public Duration pause() {
        return Duration.ofMillis(250);
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        super.toAdmin(message, session);
        if (message instanceof Reject) {
            unusable.run();
        } else if (message instanceof Logon && dropped) {
            DatabaseStore.of(Session.lookupSession(session)).rereadFromStored();
            dropped = false;
        }
    }

    @Override
    public void toApp(Message message, SessionID session) {
        if (message instanceof BusinessMessageReject) {
            unusable.run();
        }
    }

    @Override
    public void fromAdmin(Message message, SessionID session) throws FieldNotFound, IncorrectTagValue {
        if (message instanceof Reject) {
            receive(message, session);
        }
    }

    @Override
    public void fromApp(Message message, SessionID session) throws FieldNotFound, IncorrectTagValue {
        if (message instanceof ExecutionReport
                || message instanceof OrderCancelReject
                || message instanceof BusinessMessageReject) {
            receive(message, session);
        }
    }

    private void receive(Message message, SessionID session) throws FieldNotFound, IncorrectTagValue {
        try {
            Optional<Link> request = answered(message, session);
            if (request.isEmpty()) {
                passOnUnknown(message);
            } else if (message instanceof ExecutionReport) {
                ReportMessages.execution(message, request.get()).ifPresent(this::book);
            } else {
                ReportMessages.refusal(message, request.get()).ifPresent(this::book);
            }
        } catch (RuntimeException failure) {
            FixSessions.retryAfterReconnecting(session, failure);
            throw failure;
        }
    }

    /** A trade goes on even so, for staff to look into. */
    private void passOnUnknown(Message message) throws FieldNotFound, IncorrectTagValue {
        log.error("The venue reports on a request that was never sent: {}", message);
        unusable.run();
        if (message instanceof ExecutionReport) {
            ReportMessages.trade(
                            message,
                            "unknown:"
                                    + message.getOptionalString(ClOrdID.FIELD).orElse(""))
                    .ifPresent(this::book);
        }
    }

    /** The request that a message is about. A general reject may name it by its sequence number alone. */
    private Optional<Link> answered(Message message, SessionID session) throws FieldNotFound {
        Optional<Link> named = message.getOptionalString(ClOrdID.FIELD)
                .flatMap(requests::find)
                .or(() -> message.getOptionalString(OrigClOrdID.FIELD).flatMap(requests::find))
                .or(() -> message.getOptionalString(BusinessRejectRefID.FIELD).flatMap(requests::find));
        if (named.isPresent() || !message.isSetField(RefSeqNum.FIELD)) {
            return named;
        }
        return DatabaseStore.of(Session.lookupSession(session))
                .clientIdAt(message.getInt(RefSeqNum.FIELD))
                .flatMap(requests::find);
    }

    private synchronized void book(VenueReport report) {
        if (report instanceof VenueReport.CancelRefused refused) {
            requests.refused(refused.clientId());
        }
        unbooked.add(report);
        SocketInitiator link = initiator;
        if (link == null || link.getQueueSize() == 0 || unbooked.size() >= REPORTS_AT_ONCE) {
            poll();
        }
    }
}
