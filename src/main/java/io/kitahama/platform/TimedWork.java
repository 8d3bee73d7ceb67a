package io.kitahama.platform;

import java.time.Instant;
import java.util.Optional;
import org.springframework.util.ClassUtils;

/**
 * Work that falls due by the broker's clock: an auction, a deadline, a settlement.
 *
 * <p>A live server calls {@link #runDue} every second. A simulated clock stops at each
 * due instant and calls every bean, in {@link org.springframework.core.annotation.Order}: settlement 10, the
 * practice exchange 20, orders 30, expiry 40, calls 50, loss cut 55, liquidation 60.
 */
public interface TimedWork {

    /** The first instant later than {@code after} at which there is something to do. */
    Optional<Instant> nextDue(Instant after);

    /** Does all that is due by {@code now} and still undone, in transactions of its own. Cheap when that is nothing. */
    void runDue(Instant now);

    /** Whether instances on one database take turns, or all run it and share the work themselves. */
    default boolean oneInstanceAtATime() {
        return true;
    }

    /** The lease by which they take turns. A renamed class keeps its old one, as two releases may run side by side. */
    default String dueLeaseName() {
        return "due-" + ClassUtils.getUserClass(this).getSimpleName();
    }
}
