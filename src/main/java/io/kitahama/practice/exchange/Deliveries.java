package io.kitahama.practice.exchange;

import io.kitahama.core.Batches;
import io.kitahama.matching.Board;
import io.kitahama.practice.Report;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;

/** What the exchange has stored and its member has not yet taken, in order. */
final class Deliveries {
    private static final int REPORTS_AT_ONCE = 4_000;

    /** What one step has to tell. Fills go first, so that an order set off by the new price finds them booked. */
    record Parcel(long step, List<Report> reports, boolean breakersChanged, List<Board> boards) {}

    private final Queue<Parcel> waiting = new ConcurrentLinkedQueue<>();
    private final ReentrantLock turn = new ReentrantLock();
    private volatile long deliveredThrough;

    /** Whether the thread whose turn it is has taken another step meanwhile. */
    private boolean followedUp;

    long deliveredThrough() {
        return deliveredThrough;
    }

    void add(Parcel parcel) {
        waiting.add(parcel);
    }

    /** After the exchange has been read from the database again. */
    void restart(List<ExchangeJournalStore.Owed> owed, long lastStep) {
        waiting.clear();
        deliveredThrough = owed.isEmpty() ? lastStep : owed.get(0).step() - 1;
        owed.forEach(step -> waiting.add(new Parcel(step.step(), step.reports(), false, List.of())));
    }

    /**
     * Returns once all that waited has been delivered, together. A member may send an order while it takes a report;
     * that inner call returns at once, and the outer one delivers its reports too.
     */
    void deliverTo(Member member) {
        if (turn.isHeldByCurrentThread()) {
            followedUp = true;
            return;
        }
        turn.lock();
        try {
            do {
                followedUp = false;
                deliver(List.copyOf(waiting), member);
            } while (followedUp);
        } finally {
            turn.unlock();
        }
    }

    private void deliver(List<Parcel> parcels, Member member) {
        List<Report> reports =
                parcels.stream().flatMap(parcel -> parcel.reports().stream()).toList();
        Batches.of(reports, REPORTS_AT_ONCE).forEach(member::receiveAll);
        for (Parcel parcel : parcels) {
            deliveredThrough = parcel.step();
            waiting.remove(parcel);
        }
        for (Parcel parcel : parcels) {
            if (parcel.breakersChanged()) {
                member.breakersChanged();
            }
            parcel.boards().forEach(member::show);
        }
    }
}
