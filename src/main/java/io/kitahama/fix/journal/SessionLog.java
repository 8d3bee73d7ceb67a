package io.kitahama.fix.journal;

import io.kitahama.fix.LoggedMessage;
import io.kitahama.fix.SessionEvent.Kind;
import java.io.Closeable;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import quickfix.Log;
import quickfix.MessageUtils;
import quickfix.SessionID;
import quickfix.SessionStateListener;
import quickfix.field.MsgType;

/** Follows one session for the {@link SessionJournal}, and keeps passwords out of the server's log. */
public final class SessionLog implements Log, SessionStateListener, Closeable {

    /** Heartbeats say nothing, and prices would bury all else. */
    private static final Set<String> UNLOGGED = Set.of(
            MsgType.HEARTBEAT, MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH, MsgType.MARKET_DATA_INCREMENTAL_REFRESH);

    private static final String DISCONNECTING = "Disconnecting: ";
    private static final int MOST_KINDS_OF_TROUBLE = 100;

    private final SessionID session;
    private final boolean resetsAtEachLogon;
    private final SessionJournal journal;
    private final WireText text;
    private final Log server;

    /** The trouble noted since the last logon. Dialling every few seconds must not repeat it. */
    private final Set<String> noted = ConcurrentHashMap.newKeySet();

    private volatile boolean loggedOn;
    private volatile boolean endIsExplained;
    private volatile String cause = "";

    public SessionLog(SessionID session, boolean resetsAtEachLogon, SessionJournal journal, WireText text, Log server) {
        this.session = session;
        this.resetsAtEachLogon = resetsAtEachLogon;
        this.journal = journal;
        this.text = text;
        this.server = server;
        journal.state(session, false);
    }

    /** Once until the next logon. Sequence numbers and ports in its text do not make it new. */
    public void trouble(Kind kind, String detail) {
        String same = kind + (kind == Kind.SUBSCRIPTION_REFUSED ? detail : detail.replaceAll("\\d+", ""));
        if ((noted.size() < MOST_KINDS_OF_TROUBLE || kind.needsStaff()) && noted.add(same)) {
            journal.event(session, kind, detail);
        }
    }

    public void tlsFailed(String reason) {
        endIsExplained = true;
        trouble(Kind.TLS_FAILED, reason);
    }

    public void memberSaidLogout(String reason) {
        if (!endIsExplained) {
            endIsExplained = true;
            trouble(loggedOn ? Kind.MEMBER_LOGGED_OUT : Kind.LOGON_REFUSED, reason);
        }
    }

    /** The engine gives a reason only for a fault, or for a reset by schedule. */
    public void brokerSaidLogout(String reason) {
        if (!endIsExplained) {
            endIsExplained = true;
            trouble(reason.isEmpty() || reason.equals("Session reset") ? Kind.LOGGED_OUT : Kind.BROKEN_OFF, reason);
        }
    }

    @Override
    public void onConnectException(Exception failure) {
        trouble(Kind.NOT_REACHED, String.valueOf(failure.getMessage()));
    }

    @Override
    public void onLogon() {
        loggedOn = true;
        noted.clear();
        journal.event(session, Kind.LOGGED_ON, "");
        journal.state(session, true);
    }

    @Override
    public void onDisconnect() {
        if (!endIsExplained) {
            trouble(loggedOn ? Kind.LINK_LOST : Kind.NOT_REACHED, cause);
        }
        loggedOn = false;
        endIsExplained = false;
        cause = "";
        journal.state(session, false);
    }

    @Override
    public void onReset() {
        if (!resetsAtEachLogon) {
            trouble(Kind.RESET, "");
        }
    }

    @Override
    public void onResendRequestSent(int first, int last, int lastOfChunk) {
        journal.event(session, Kind.GAP, first + " - " + last);
    }

    @Override
    public void onSequenceResetReceived(int next, boolean gapFill) {
        if (!gapFill) {
            journal.event(session, Kind.SKIPPED, Integer.toString(next));
        }
    }

    @Override
    public void onIncoming(String message) {
        server.onIncoming(logged(LoggedMessage.Direction.IN, message));
    }

    @Override
    public void onOutgoing(String message) {
        server.onOutgoing(logged(LoggedMessage.Direction.OUT, message));
    }

    private String logged(LoggedMessage.Direction direction, String message) {
        if (UNLOGGED.contains(Objects.requireNonNullElse(MessageUtils.getStringField(message, MsgType.FIELD), ""))) {
            return message;
        }
        String masked = text.masked(message);
        journal.message(session, direction, masked, text);
        return masked;
    }

    @Override
    public void onEvent(String event) {
        server.onEvent(withCauseKept(event));
    }

    @Override
    public void onErrorEvent(String event) {
        server.onErrorEvent(withCauseKept(event));
    }

    /** The engine tells nobody but its log why it disconnects. */
    private String withCauseKept(String event) {
        String masked = text.masked(event);
        if (masked.startsWith(DISCONNECTING)) {
            cause = masked.substring(DISCONNECTING.length());
        }
        return masked;
    }

    @Override
    public void clear() {
        server.clear();
    }

    /** As {@link #onDisconnect}, which a session that is stopped by force may never reach. */
    @Override
    public void close() {
        if (loggedOn) {
            brokerSaidLogout("");
            onDisconnect();
        }
    }
}
