package io.kitahama.market;

import io.kitahama.market.feed.FeedStore;
import io.kitahama.market.feed.HeardQuote;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Recovery;
import java.time.Duration;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Passes quotes through the database to the other instances, and across a restart. Only a series' latest travels. */
@Component
@RequiredArgsConstructor
class QuoteRelay implements BackgroundWork {

    private final Quotes quotes;
    private final FeedStore store;
    private volatile long seen;

    @Override
    public void poll() {
        List<HeardQuote> changed = quotes.takeUnshared();
        if (!changed.isEmpty()) {
            try {
                store.write(changed);
            } catch (RuntimeException failure) {
                quotes.keepUnshared(changed);
                throw failure;
            }
        }
        readAfter(seen).forEach(quotes::receive);
    }

    /** Early, so that a venue's own recovery can publish over it. */
    @EventListener(Recovery.class)
    @Order(0)
    void recover() {
        quotes.restore(readAfter(0));
    }

    private List<HeardQuote> readAfter(long revision) {
        long newest = store.revision();
        List<HeardQuote> found = newest == revision ? List.of() : store.after(revision);
        seen = newest;
        return found;
    }

    @Override
    public Duration pause() {
        return Duration.ofMillis(250);
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }
}
