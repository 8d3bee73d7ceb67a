package io.kitahama.fix;

import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.Message;
import quickfix.MessageStoreFactory;
import quickfix.SLF4JLogFactory;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;
import quickfix.field.Password;
import quickfix.field.Username;
import quickfix.fix44.Logon;
import quickfix.fix44.MessageFactory;

/** The broker's end of a session with its executing member: it dials, and logs on with the configured name. */
abstract class MemberApplication extends ApplicationAdapter {

    private final FixSettings settings;

    MemberApplication(FixSettings settings) {
        this.settings = settings;
    }

    /** Keeps dialling until it is stopped. */
    SocketInitiator dial(SessionSettings session, MessageStoreFactory store) {
        try {
            var initiator =
                    new SocketInitiator(this, store, session, new SLF4JLogFactory(session), new MessageFactory());
            MemberTls.of(settings).ifPresent(tls -> initiator.setIoFilterChainBuilder(tls::secure));
            initiator.start();
            return initiator;
        } catch (ConfigError wrong) {
            throw new IllegalStateException("The settings under kitahama.fix are wrong: " + wrong.getMessage(), wrong);
        }
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        if (message instanceof Logon && settings.username() != null) {
            message.setString(Username.FIELD, settings.username());
        }
        if (message instanceof Logon && settings.password() != null) {
            message.setString(Password.FIELD, settings.password());
        }
    }
}
