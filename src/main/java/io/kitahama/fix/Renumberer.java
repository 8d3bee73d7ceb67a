package io.kitahama.fix;

import io.kitahama.platform.BackgroundWork;
import quickfix.SessionID;

/** Carries out approved {@link Renumberings}, on the instance that holds the order session. */
record Renumberer(Renumberings renumberings, SessionHolder holder, SessionJournal journal, SessionID session)
        implements BackgroundWork {

    @Override
    public void poll() {
        if (holder.initiator().isEmpty() || !renumberings.areWaiting()) {
            return;
        }
        if (holder.loggedOn().isPresent()) {
            renumberings.dropWaiting();
            journal.event(session, SessionEvent.Kind.NOT_RENUMBERED, "");
            return;
        }
        holder.betweenCalls(() -> {
            MemberSessions.Numbers set = renumberings.setWaiting();
            journal.event(session, SessionEvent.Kind.RENUMBERED, "in " + set.nextIn() + ", out " + set.nextOut());
        });
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }
}
