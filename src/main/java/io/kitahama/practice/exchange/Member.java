package io.kitahama.practice.exchange;

import io.kitahama.matching.Board;
import io.kitahama.practice.Report;
import java.util.List;

/** The port to the practice exchange's one member: the broker in this process, or one at the far end of FIX. */
public interface Member {

    /** Reports wait while it is not. */
    default boolean isReady() {
        return true;
    }

    /** If this throws, the report is offered again. */
    void receive(Report report);

    /** Those that have come together, in their order. If this throws, all are offered again. */
    default void receiveAll(List<Report> reports) {
        reports.forEach(this::receive);
    }

    /** A series' prices or state have changed. */
    void show(Board board);

    /** A halt has begun or been lifted, or price limits have widened. */
    default void breakersChanged() {}
}
