package io.kitahama.access;

import io.kitahama.access.records.AuditEntryStore;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.time.Instant;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Who did what, with the state before and after. Entries commit with the change, and are never edited. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class AuditTrail {

    /**
     * One thing done.
     *
     * @param actor an {@link Actor#reference}
     * @param before JSON, with money in minor units; null where there was nothing
     */
    public record Entry(
            long id,
            Instant at,
            String actor,
            String actorName,
            Message what,
            @Nullable AccountId account,
            @Nullable String before,
            @Nullable String after) {}

    /**
     * Null matches all.
     *
     * @param action the start of a message key: a module's name finds all of that module's entries
     */
    public record Filter(
            @Nullable AccountId account,
            @Nullable String actor,
            @Nullable String action) {
        public static final Filter ALL = new Filter(null, null, null);
    }

    private final AuditEntryStore entries;
    private final Clock clock;

    /** A change that concerns no single account. The states are records or plain values. */
    public void record(Actor who, Message what, @Nullable Object before, @Nullable Object after) {
        record(who, null, what, before, after);
    }

    public void record(
            Actor who, @Nullable AccountId account, Message what, @Nullable Object before, @Nullable Object after) {
        entries.insert(clock.instant(), who, account, what, before, after);
    }

    public Page<Entry> list(Filter filter, Paging paging) {
        return entries.page(filter, paging);
    }
}
