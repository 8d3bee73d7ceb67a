package io.kitahama.fix.orders;

import io.kitahama.fix.FixSessions;
import io.kitahama.fix.session.Dialler;
import io.kitahama.fix.session.MemberApplication;
import io.kitahama.fix.session.StoredSequence;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.orders.VenueListener;
import io.kitahama.orders.VenueReport;
import io.kitahama.platform.BackgroundWork;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import quickfix.DoNotSend;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.Message;
import quickfix.MessageStoreFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;
import quickfix.field.MsgSeqNum;
import quickfix.field.PossDupFlag;
import quickfix.fix44.BusinessMessageReject;
import quickfix.fix44.ExecutionReport;
import quickfix.fix44.Logon;
import quickfix.fix44.OrderCancelReject;
import quickfix.fix44.Reject;
import quickfix.fix44.SequenceReset;

/** Books what arrives on the order session, several reports at once while more are waiting. A message is stored as read only once its report is committed, so after a crash the member is asked for the others again. */
public final class OrderSession extends MemberApplication implements BackgroundWork {
    private static final int REPORTS_AT_ONCE = 500;

    private final SessionID id;
    private final MemberReports reports;
    private final Recoveries recoveries;
    private final VenueListener listener;
    private final List<VenueReport> unbooked = new ArrayList<>();
    private volatile @Nullable SocketInitiator initiator;

    /** Whether reports that the session has counted were dropped. The next logon asks for them again. */
    private volatile boolean dropped;

    OrderSession(
            FixSettings settings,
            Dialler dialler,
            MemberReports reports,
            Recoveries recoveries,
            VenueListener listener) {
        super(settings, dialler);
        this.id = settings.orderSession();
        this.reports = reports;
        this.recoveries = recoveries;
        this.listener = listener;
    }

    @Override
    public SocketInitiator dial(SessionSettings session, MessageStoreFactory store) {
        SocketInitiator dialled = super.dial(session, store);
        initiator = dialled;
        return dialled;
    }

    public synchronized boolean hasBookedAll() {
        return unbooked.isEmpty() && !dropped;
    }

    /** Books reports that were held back for queued messages, which then turned out to be repeats or heartbeats. */
    @Override
    public void poll() {
        bookWaiting();
        recoveries.catchUp();
    }

    private synchronized void bookWaiting() {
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
            reports.countUnusable();
        } else if (message instanceof Logon && dropped) {
            StoredSequence.of(Session.lookupSession(session)).rereadFromStored();
            dropped = false;
        }
    }

    @Override
    public void onLogon(SessionID session) {
        recoveries.loggedOn();
    }

    /** The engine fills the gap of a message that is not to be sent again. */
    @Override
    public void toApp(Message message, SessionID session) throws DoNotSend {
        if (message.getHeader().isSetField(PossDupFlag.FIELD) && !recoveries.mayResend(message)) {
            throw new DoNotSend();
        }
    }

    @Override
    public void fromAdmin(Message message, SessionID session) throws FieldNotFound {
        if (message instanceof Reject) {
            receive(message, session);
        } else if (message instanceof SequenceReset
                || (message instanceof Logon && message.getHeader().getInt(MsgSeqNum.FIELD) == 1)) {
            recoveries.messagesSkipped();
        }
    }

    @Override
    public void fromApp(Message message, SessionID session) {
        if (message instanceof ExecutionReport
                || message instanceof OrderCancelReject
                || message instanceof BusinessMessageReject) {
            receive(message, session);
        }
    }

    private void receive(Message message, SessionID session) {
        try {
            StoredSequence store = StoredSequence.of(Session.lookupSession(session));
            book(reports.read(ReportFields.of(message), number -> sent(store, number)));
        } catch (RuntimeException failure) {
            FixSessions.retryAfterReconnecting(session, failure);
            throw failure;
        }
    }

    private static Optional<FieldMap> sent(StoredSequence store, int number) {
        List<String> found = new ArrayList<>();
        try {
            store.get(number, number, found);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return found.stream().findFirst().map(ReportFields::of);
    }

    private synchronized void book(List<VenueReport> read) {
        unbooked.addAll(read);
        SocketInitiator link = initiator;
        if (link == null || link.getQueueSize() == 0 || unbooked.size() >= REPORTS_AT_ONCE) {
            bookWaiting();
        }
    }
}
