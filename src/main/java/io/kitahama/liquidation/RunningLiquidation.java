package io.kitahama.liquidation;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How far a liquidation has got, and when it acts next. It changes only under its account's lock. */
final class RunningLiquidation {
    static final List<String> FIXED = List.of("account_id", "call_id", "cause", "headroom", "started_at");
    static final List<String> CHANGING = List.of(
            "running_account",
            "status",
            "attempts",
            "obstacle",
            "retry_at",
            "ended_at",
            "contracts",
            "changed_at",
            "attempted_at",
            "ordered_at",
            "widening_since",
            "slices",
            "stuck_series",
            "stuck_side",
            "stalled");

    private static final Duration SHORTEST_WAIT = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    /** A quote can be wrong, so now and then an order is sent though the market shows nobody to take it. */
    private static final Duration BETWEEN_BLIND_ORDERS = Duration.ofMinutes(10);

    private final Liquidation stored;
    private Liquidation.Status status = Liquidation.Status.RUNNING;
    private int attempts;
    private @Nullable Message obstacle;
    private @Nullable Instant retryAt;
    private @Nullable Instant endedAt;

    /** What was held when orders were last sent. */
    private long contracts;

    /** When orders last followed a change in what is held. */
    private Instant changedAt;

    private @Nullable Instant attemptedAt;
    private @Nullable Instant orderedAt;
    private @Nullable Instant wideningSince;
    private int slices;
    private @Nullable Exit stuck;
    private boolean stalled;

    RunningLiquidation(Row row) {
        stored = Liquidation.read(row);
        attempts = stored.attempts();
        retryAt = stored.retryAt();
        contracts = row.number("contracts");
        changedAt = row.optional("changed_at", Row::instant).orElse(stored.startedAt());
        attemptedAt = row.optional("attempted_at", Row::instant).orElse(null);
        orderedAt = row.optional("ordered_at", Row::instant).orElse(null);
        wideningSince = row.optional("widening_since", Row::instant).orElse(null);
        slices = row.integer("slices");
    }

    /** The id, then {@link #FIXED}, then {@link #CHANGING}. */
    List<@Nullable Object> columns() {
        return Sql.values(
                id(),
                account(),
                stored.callId(),
                cause(),
                stored.headroom(),
                stored.startedAt(),
                endedAt == null ? account() : null,
                status,
                attempts,
                obstacle,
                retryAt,
                endedAt,
                contracts,
                changedAt,
                attemptedAt,
                orderedAt,
                wideningSince,
                slices,
                stuck == null ? null : stuck.series(),
                stuck == null ? null : stuck.side(),
                stalled);
    }

    long id() {
        return stored.id();
    }

    AccountId account() {
        return stored.account();
    }

    Liquidation.Cause cause() {
        return stored.cause();
    }

    Instant startedAt() {
        return stored.startedAt();
    }

    int slices() {
        return slices;
    }

    boolean isDueAt(Instant now) {
        return retryAt != null && !retryAt.isAfter(now);
    }

    boolean hasEnded() {
        return endedAt != null;
    }

    boolean hasOrdered() {
        return orderedAt != null;
    }

    void countAttempt(Instant now) {
        attempts++;
        attemptedAt = now;
    }

    /** The collars widen only while there is trading, and start narrow again after any break in it. */
    void noteTrading(boolean possible, Instant now) {
        wideningSince = possible ? Objects.requireNonNullElse(wideningSince, now) : null;
    }

    Duration widenedFor(Instant now) {
        return wideningSince == null ? Duration.ZERO : Duration.between(wideningSince, now);
    }

    /** At once after a fill. The same orders again wait a second at first, and twice as long each time. */
    boolean mayOrder(long held, Instant now) {
        return orderedAt == null || held != contracts || !now.isBefore(orderedAt.plus(waitAt(orderedAt)));
    }

    boolean mayOrderBlind(Instant now) {
        return orderedAt == null || !now.isBefore(orderedAt.plus(BETWEEN_BLIND_ORDERS));
    }

    void ordered(long held, boolean slice, Instant now) {
        changedAt = held == contracts ? changedAt : now;
        contracts = held;
        orderedAt = now;
        slices += slice ? 1 : 0;
        awaitAnswers(now);
    }

    void awaitAnswers(Instant now) {
        obstacle = null;
        retryAt = now.plus(SHORTEST_WAIT);
    }

    /** The exit is given if staff must name a price for it. */
    void heldUp(Message why, @Nullable Exit leftToStaff, Instant now) {
        obstacle = why;
        stuck = leftToStaff;
        stalled = waitAt(now).equals(LONGEST_WAIT);
        retryAt = now.plus(waitAt(now));
    }

    /** An instance that can reach the venue must not have to wait for one that could not. */
    void dueAgainSoon(Instant now) {
        retryAt = endedAt == null ? now.plus(SHORTEST_WAIT) : null;
    }

    void end(Liquidation.Status outcome, Instant now) {
        status = outcome;
        endedAt = now;
        retryAt = null;
        obstacle = null;
    }

    private Duration waitAt(Instant instant) {
        Duration idle = Duration.between(changedAt, instant);
        return Collections.min(List.of(LONGEST_WAIT, Collections.max(List.of(SHORTEST_WAIT, idle))));
    }
}
