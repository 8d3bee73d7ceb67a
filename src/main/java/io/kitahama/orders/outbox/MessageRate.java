package io.kitahama.orders.outbox;

import io.kitahama.core.Refusal;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** Keeps the requests that this instance sends within the venue's allowance, in any one second. */
@Component
public class MessageRate {
    private record Sent(Instant at, int messages) {}

    private final Clock clock;
    private final Deque<Sent> lastSecond = new ArrayDeque<>();
    private int perSecond;
    private int used;

    /** 0 sets no limit. */
    MessageRate(Clock clock, @Value("${kitahama.orders.messages-per-second:0}") int perSecond) {
        if (perSecond < 0) {
            throw new Refusal("BAD_SETTING", "orders.rate.negative", perSecond);
        }
        this.clock = clock;
        this.perSecond = perSecond;
    }

    /** How many more may leave now, if that percentage of the allowance is kept back. */
    public synchronized int available(int percentKept) {
        if (perSecond == 0) {
            return Integer.MAX_VALUE;
        }
        Instant secondAgo = clock.instant().minusSeconds(1);
        while (!lastSecond.isEmpty() && !lastSecond.element().at().isAfter(secondAgo)) {
            used -= lastSecond.remove().messages();
        }
        return Math.max(0, perSecond - (int) ((long) perSecond * percentKept / 100) - used);
    }

    /** Says whether that many may leave together. If so, they count until a second after {@link #sent}. */
    synchronized boolean take(int messages) {
        boolean fits = available(0) >= Math.min(messages, perSecond);
        if (fits && perSecond > 0) {
            used += messages;
        }
        return fits;
    }

    synchronized void sent(int messages) {
        if (perSecond > 0) {
            lastSecond.add(new Sent(clock.instant(), messages));
        }
    }

    /** Starts afresh with another allowance. Nothing may be under way. */
    synchronized void limitTo(int messagesPerSecond) {
        perSecond = messagesPerSecond;
        lastSecond.clear();
        used = 0;
    }
}
