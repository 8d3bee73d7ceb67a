package io.kitahama.platform;

import io.kitahama.platform.database.InstallationStore;
import java.time.Clock;
import java.util.Objects;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** What this database is for, and where its books trade. */
@Component
public class Installation {

    private final InstallationStore store;
    private final Purpose purpose;
    private final boolean realVenue;

    Installation(InstallationStore store, PlatformSettings settings) {
        this.store = store;
        this.realVenue = settings.venue() == TradingVenue.Kind.FIX;
        this.purpose = store.open(
                Objects.requireNonNullElse(settings.purpose(), Purpose.LIVE),
                Objects.requireNonNullElseGet(settings.clock(), Clock.systemUTC()::instant));
    }

    public Purpose purpose() {
        return purpose;
    }

    public boolean isLive() {
        return purpose == Purpose.LIVE;
    }

    /** Whether no trade in these books is real. A server's venue is the books' own, or it would not have started. */
    public boolean isPractice() {
        return !isLive() || !realVenue;
    }

    /** The books' venue, which nobody else can change until the transaction ends. Empty until a server has set it. */
    public Optional<TradingVenue> lockVenue() {
        return store.lockVenue();
    }

    public void setVenue(TradingVenue venue) {
        store.setVenue(venue);
    }
}
