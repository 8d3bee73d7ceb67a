package io.kitahama.fix.session;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.core.Message;
import io.kitahama.fix.MemberSessions;
import io.kitahama.fix.Renumberings;
import io.kitahama.fix.SessionEvent;
import io.kitahama.fix.journal.SessionJournal;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.orders.Inquiries;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Transactions;
import quickfix.SessionID;

/** Carries out approved {@link Renumberings}, on the instance that holds the order session. */
public record Renumberer(
        FixSettings settings,
        SessionHolder holder,
        SequenceStore store,
        SessionJournal journal,
        Transactions transactions,
        AuditTrail trail,
        Inquiries inquiries)
        implements BackgroundWork {

    @Override
    public void poll() {
        if (holder.initiator().isEmpty() || !store.hasRenumberings()) {
            return;
        }
        SessionID session = settings.orderSession();
        if (holder.loggedOn().isPresent()) {
            // Numbers that were meant for a session that was down would break one that works.
            store.deleteRenumberings();
            journal.event(session, SessionEvent.Kind.NOT_RENUMBERED, "");
            return;
        }
        holder.whileStopped(() -> {
            MemberSessions.Numbers set = transactions.get(() -> renumber(session.toString()));
            journal.event(session, SessionEvent.Kind.RENUMBERED, "in " + set.nextIn() + ", out " + set.nextOut());
        });
    }

    /** Gives the numbers as they then stand. */
    private MemberSessions.Numbers renumber(String name) {
        MemberSessions.Numbers before = store.position(name).orElseThrow().numbers();
        for (SequenceStore.Renumbering approved : store.lockRenumberings()) {
            if (approved.nextIn() != null) {
                store.setNextIn(name, approved.nextIn());
            }
            if (approved.nextOut() != null) {
                store.setNextOut(name, approved.nextOut());
                // Under the new numbering, a request for message 5 must not bring the member an old order.
                store.deleteMessages(name);
            }
            store.deleteRenumbering(approved.id());
        }
        MemberSessions.Numbers after = store.position(name).orElseThrow().numbers();
        trail.record(Actor.system(), Message.of("fix.renumber.trail", name), before, after);
        // A fill or a bust may be among the messages that the new numbers skip.
        inquiries.askAboutTheDay();
        return after;
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }
}
