package io.kitahama.fix.session;

import io.kitahama.fix.journal.SessionJournal;
import io.kitahama.fix.journal.SessionLog;
import io.kitahama.fix.journal.WireText;
import io.kitahama.fix.settings.FixSettings;
import java.util.Optional;
import quickfix.Application;
import quickfix.ConfigError;
import quickfix.Log;
import quickfix.MessageStoreFactory;
import quickfix.SLF4JLogFactory;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;
import quickfix.fix44.MessageFactory;

/** Starts sessions with the member: under TLS if that is set, each through a {@link MemberLine} and with a log. */
public final class Dialler {

    /** A session that keeps dialling until it is stopped. */
    record Dialled(SocketInitiator initiator, SessionLog log) {}

    private final FixSettings settings;
    private final SessionJournal journal;
    private final OrderFields orderFields;
    private final WireText text;
    private final Optional<MemberTls> tls;

    public Dialler(FixSettings settings, SessionJournal journal, OrderFields orderFields) {
        this.settings = settings;
        this.journal = journal;
        this.orderFields = orderFields;
        this.text = new WireText(settings);
        this.tls = MemberTls.of(settings);
    }

    Dialled prepare(Application work, SessionSettings session, MessageStoreFactory store) throws ConfigError {
        SessionID id = session.sectionIterator().next();
        Log server = new SLF4JLogFactory(session).create(id);
        var log = new SessionLog(id, id.equals(settings.marketDataSession()), journal, text, server);
        var line = new MemberLine(work, settings, text, orderFields, log);
        var initiator = new SocketInitiator(line, store, session, any -> log, new MessageFactory());
        tls.ifPresent(
                layer -> initiator.setIoFilterChainBuilder(connection -> layer.secure(connection, log::tlsFailed)));
        return new Dialled(initiator, log);
    }
}
