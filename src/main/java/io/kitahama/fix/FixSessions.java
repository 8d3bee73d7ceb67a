package io.kitahama.fix;

import io.kitahama.fix.session.SequenceStore;
import io.kitahama.fix.session.StoredSequence;
import io.kitahama.platform.Transactions;
import java.io.IOException;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import quickfix.FixVersions;
import quickfix.Initiator;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.MessageStoreFactory;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;

/** How either end of a connection sets up its sessions. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class FixSessions {

    private static final Logger log = LoggerFactory.getLogger(FixSessions.class);
    private static final int HEARTBEAT_SECONDS = 30;
    private static final int RECONNECT_SECONDS = 5;

    private final SequenceStore store;
    private final Transactions transactions;

    public static SessionID id(String sender, String target) {
        return new SessionID(FixVersions.BEGINSTRING_FIX44, sender, target);
    }

    /** A session whose numbers run on for ever, so that whatever one side missed can be sent again. */
    public static void addOrderSession(SessionSettings settings, SessionID session) {
        settings.setBool(session, Session.SETTING_NON_STOP_SESSION, true);
        settings.setLong(session, Session.SETTING_HEARTBTINT, HEARTBEAT_SECONDS);
        settings.setLong(session, Initiator.SETTING_RECONNECT_INTERVAL, RECONNECT_SECONDS);
        settings.setBool(session, SLF4JLogFactory.SETTING_LOG_HEARTBEATS, false);
        // Members add fields of their own, and a fill must not be rejected for one.
        settings.setBool(session, Session.SETTING_VALIDATE_USER_DEFINED_FIELDS, false);
        settings.setBool(session, Session.SETTING_ALLOW_UNKNOWN_MSG_FIELDS, true);
        // A message that fails this check is rejected and counted as read, so a backlog would lose a fill.
        settings.setBool(session, Session.SETTING_CHECK_LATENCY, false);
    }

    /** A session that starts afresh at each logon: an old price is worse than none. */
    public static void addMarketDataSession(SessionSettings settings, SessionID session) {
        addOrderSession(settings, session);
        settings.setBool(session, Session.SETTING_RESET_ON_LOGON, true);
        settings.setBool(session, Session.SETTING_PERSIST_MESSAGES, false);
    }

    /**
     * Drops the link after a message could not be dealt with. QuickFIX/J does not count a message whose callback
     * throws, so the next logon asks for it again.
     */
    public static void retryAfterReconnecting(SessionID id, RuntimeException failure) {
        Session session = Session.lookupSession(id);
        if (session == null) {
            return;
        }
        try {
            session.disconnect("A message will be asked for again: " + failure, true);
        } catch (IOException alsoFailed) {
            log.warn("Could not drop the link of {}", id, alsoFailed);
        }
    }

    /**
     * Returns once the message is sent, or stored for the other side to ask for. QuickFIX/J stores a message before
     * it writes it to the socket, but answers false both for a link that is down and for a store that has failed.
     */
    public static void sendOrStore(Session session, Message message) {
        if (!session.send(message) && !StoredSequence.of(session).holds(message)) {
            throw new IllegalStateException("A message for " + session.getSessionID() + " could not be stored");
        }
    }

    /** Keeps this session in the database, and any other in memory. */
    public MessageStoreFactory storing(SessionID orders) {

        return session -> session.equals(orders)
                ? new StoredSequence(store, transactions, session.toString(), () -> true)
                : new MemoryStoreFactory().create(session);
    }
}
