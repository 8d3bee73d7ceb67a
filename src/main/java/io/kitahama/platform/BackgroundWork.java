package io.kitahama.platform;

import java.time.Duration;
import org.springframework.util.ClassUtils;

/** Work that a server repeats in real time, whatever the broker's clock says: an outbox, a watched folder. */
public interface BackgroundWork {

    /** One round. A failure is logged, and the next round tries again. */
    void poll();

    default Duration pause() {
        return Duration.ofSeconds(1);
    }

    /** Whether instances on one database take turns, or each runs it for itself. */
    default boolean oneInstanceAtATime() {
        return true;
    }

    /** The lease by which they take turns. A renamed class keeps its old one, as two releases may run side by side. */
    default String leaseName() {
        return ClassUtils.getUserClass(this).getSimpleName();
    }
}
