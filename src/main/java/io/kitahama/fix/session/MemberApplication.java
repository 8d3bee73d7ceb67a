package io.kitahama.fix.session;

import io.kitahama.fix.SessionEvent;
import io.kitahama.fix.journal.SessionLog;
import io.kitahama.fix.settings.FixSettings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.MessageStoreFactory;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/** The broker's end of a session with its executing member. */
public abstract class MemberApplication extends ApplicationAdapter {

    private final FixSettings settings;
    private volatile Dialler dialler;
    private volatile @Nullable SessionLog log;

    public MemberApplication(FixSettings settings, Dialler dialler) {
        this.settings = settings;
        this.dialler = dialler;
    }

    /** Replaces the dialler, and so the settings, from the next {@link #dial} on. */
    public final void dialWith(Dialler next) {
        dialler = next;
    }

    /** Keeps dialling until it is stopped. */
    public SocketInitiator dial(SessionSettings session, MessageStoreFactory store) {
        try {
            Dialler.Dialled dialled = dialler.prepare(this, session, store);
            log = dialled.log();
            dialled.initiator().start();
            return dialled.initiator();
        } catch (ConfigError wrong) {
            throw new IllegalStateException("The settings of " + settings + " are wrong: " + wrong.getMessage(), wrong);
        }
    }

    /** Tells staff, once until the next logon. */
    public final void note(SessionEvent.Kind kind, String detail) {
        Objects.requireNonNull(log).trouble(kind, detail);
    }
}
