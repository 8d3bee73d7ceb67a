package io.kitahama.fix.session;

import io.kitahama.fix.journal.SessionLog;
import io.kitahama.fix.journal.WireText;
import io.kitahama.fix.settings.EngineSettings;
import io.kitahama.fix.settings.FixSettings;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.Application;
import quickfix.DoNotSend;
import quickfix.FieldNotFound;
import quickfix.IncorrectDataFormat;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.RejectLogon;
import quickfix.SessionID;
import quickfix.UnsupportedMessageType;
import quickfix.field.Password;
import quickfix.field.PossDupFlag;
import quickfix.field.Text;
import quickfix.field.Username;
import quickfix.fix44.Logon;
import quickfix.fix44.Logout;

/**
 * Stands between the engine and a session's own work. It gives what leaves the fields that this member wants, makes the
 * text of what arrives readable, and tells the log of each Logout.
 */
record MemberLine(Application work, FixSettings settings, WireText text, OrderFields orderFields, SessionLog log)
        implements Application {

    private static final Logger LOG = LoggerFactory.getLogger(MemberLine.class);

    @Override
    public void onCreate(SessionID session) {
        work.onCreate(session);
    }

    @Override
    public void onLogon(SessionID session) {
        work.onLogon(session);
    }

    @Override
    public void onLogout(SessionID session) {
        work.onLogout(session);
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        address(message);
        if (message instanceof Logon) {
            Optional.ofNullable(settings.username())
                    .ifPresent(name -> message.setString(Username.FIELD, text.encode(name)));
            Optional.ofNullable(settings.password())
                    .ifPresent(secret -> message.setString(Password.FIELD, text.encode(secret)));
        } else if (message instanceof Logout) {
            log.brokerSaidLogout(message.getOptionalString(Text.FIELD).orElse(""));
        }
        work.toAdmin(message, session);
    }

    @Override
    public void toApp(Message message, SessionID session) throws DoNotSend {
        // A message that is sent again stays as it was.
        if (!message.getHeader().isSetField(PossDupFlag.FIELD)) {
            address(message);
            addOrderFields(message);
        }
        work.toApp(message, session);
    }

    /** After any other exception the engine would send the order without them. This leaves it in the outbox. */
    private void addOrderFields(Message message) throws DoNotSend {
        try {
            orderFields.addTo(message);
        } catch (FieldNotFound | IncorrectTagValue | RuntimeException failure) {
            LOG.warn("A request is held back, as its fields could not be completed", failure);
            throw new DoNotSend();
        }
    }

    private void address(Message message) {
        EngineSettings.HEADER_FIELDS.forEach(
                (name, tag) -> Optional.ofNullable(settings.session().get(name))
                        .ifPresent(value -> message.getHeader().setString(tag, value)));
    }

    @Override
    public void fromAdmin(Message message, SessionID session)
            throws FieldNotFound, IncorrectDataFormat, IncorrectTagValue, RejectLogon {
        text.decodeText(message);
        if (message instanceof Logout) {
            log.memberSaidLogout(message.getOptionalString(Text.FIELD).orElse(""));
        }
        work.fromAdmin(message, session);
    }

    @Override
    public void fromApp(Message message, SessionID session)
            throws FieldNotFound, IncorrectDataFormat, IncorrectTagValue, UnsupportedMessageType {
        text.decodeText(message);
        work.fromApp(message, session);
    }
}
