package io.kitahama.liquidation.running;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.platform.Row;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/**
 * One account's liquidation: how far it has got, and when it acts next. It changes only under its account's lock.
 *
 * <p>A single one is read and written through {@link LiquidationRepository}. Noon takes hundreds through each
 * transaction, so it reads and writes them through {@link LiquidationStore}, unknown to JPA.
 */
@Entity
@DynamicUpdate
@Table(name = "liquidation")
public class ForcedClosing {

    private static final Duration SHORTEST_WAIT = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    /** A quote can be wrong, so now and then an order is sent though the market shows nobody to take it. */
    private static final Duration BETWEEN_BLIND_ORDERS = Duration.ofMinutes(10);

    @Id
    private long id;

    @Column(name = "account_id")
    private AccountId account;

    /** The account again while it runs, and null after. Its unique key allows an account one at a time. */
    private @Nullable AccountId runningAccount;

    private long callId;

    @Enumerated(EnumType.STRING)
    private Liquidation.Cause cause;

    @Enumerated(EnumType.STRING)
    private Liquidation.Status status;

    private Money headroom;
    private Instant startedAt;
    private int attempts;
    private @Nullable Message obstacle;
    private @Nullable Instant retryAt;
    private @Nullable Instant endedAt;

    /** What was held when orders were last sent. */
    private long contracts;

    /** When orders last followed a change in what is held. */
    private @Nullable Instant changedAt;

    private @Nullable Instant attemptedAt;
    private @Nullable Instant orderedAt;
    private @Nullable Instant wideningSince;
    private int slices;
    private @Nullable Series stuckSeries;

    @Enumerated(EnumType.STRING)
    private @Nullable Side stuckSide;

    /** Whether it has got no further for a minute, and so waits behind all that have. */
    private boolean stalled;

    protected ForcedClosing() {}

    /** Reads one that is running, for an attempt. What held it up last time is left out, as each attempt finds that anew. */
    ForcedClosing(Row row) {
        id = row.number("id");
        account = row.account("account_id");
        runningAccount = account;
        callId = row.number("call_id");
        cause = row.constant("cause", Liquidation.Cause.class);
        status = Liquidation.Status.RUNNING;
        headroom = row.money("headroom");
        startedAt = row.instant("started_at");
        attempts = row.integer("attempts");
        retryAt = row.optional("retry_at", Row::instant).orElse(null);
        contracts = row.number("contracts");
        changedAt = row.optional("changed_at", Row::instant).orElse(startedAt);
        attemptedAt = row.optional("attempted_at", Row::instant).orElse(null);
        orderedAt = row.optional("ordered_at", Row::instant).orElse(null);
        wideningSince = row.optional("widening_since", Row::instant).orElse(null);
        slices = row.integer("slices");
    }

    /** In the order of the store's upsert. */
    List<@Nullable Object> columns() {
        return Arrays.asList(
                id,
                account,
                callId,
                cause,
                headroom,
                startedAt,
                runningAccount,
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
                stuckSeries,
                stuckSide,
                stalled);
    }

    public long id() {
        return id;
    }

    public AccountId account() {
        return account;
    }

    public Liquidation.Cause cause() {
        return cause;
    }

    public Instant startedAt() {
        return startedAt;
    }

    public int slices() {
        return slices;
    }

    public boolean isDueAt(Instant now) {
        return retryAt != null && !retryAt.isAfter(now);
    }

    public boolean hasEnded() {
        return endedAt != null;
    }

    public boolean hasOrdered() {
        return orderedAt != null;
    }

    public void countAttempt(Instant now) {
        attempts++;
        attemptedAt = now;
    }

    /** The collars widen only while there is trading, and start narrow again after any break in it. */
    public void noteTrading(boolean possible, Instant now) {
        wideningSince = possible ? Objects.requireNonNullElse(wideningSince, now) : null;
    }

    public Duration widenedFor(Instant now) {
        return wideningSince == null ? Duration.ZERO : Duration.between(wideningSince, now);
    }

    /** Orders may follow a fill at once. A repeat of the same orders waits a second at first, and twice as long each time. */
    public boolean mayOrder(long held, Instant now) {
        return orderedAt == null || held != contracts || !now.isBefore(orderedAt.plus(waitAt(orderedAt)));
    }

    public boolean mayOrderBlind(Instant now) {
        return orderedAt == null || !now.isBefore(orderedAt.plus(BETWEEN_BLIND_ORDERS));
    }

    public void ordered(long held, boolean slice, Instant now) {
        changedAt = held == contracts ? changedAt : now;
        contracts = held;
        orderedAt = now;
        slices += slice ? 1 : 0;
        awaitAnswers(now);
    }

    public void awaitAnswers(Instant now) {
        obstacle = null;
        retryAt = now.plus(SHORTEST_WAIT);
    }

    /** The exit is given if staff must name a price for it. */
    public void heldUp(Message why, @Nullable Exit leftToStaff, Instant now) {
        obstacle = why;
        stuckSeries = leftToStaff == null ? null : leftToStaff.series();
        stuckSide = leftToStaff == null ? null : leftToStaff.side();
        stalled = waitAt(now).equals(LONGEST_WAIT);
        retryAt = now.plus(waitAt(now));
    }

    /** Staff have named a price, which is worth an attempt at once. */
    public void makeDue(Instant now) {
        retryAt = now;
    }

    /** An instance that can reach the venue must not have to wait for one that could not. */
    public void dueAgainSoon(Instant now) {
        retryAt = endedAt == null ? now.plus(SHORTEST_WAIT) : null;
    }

    public void end(Liquidation.Status outcome, Instant now) {
        status = outcome;
        runningAccount = null;
        endedAt = now;
        retryAt = null;
        obstacle = null;
    }

    public Liquidation view() {
        return new Liquidation(
                id,
                account,
                callId,
                status,
                startedAt,
                attempts,
                obstacle,
                retryAt,
                endedAt,
                cause,
                headroom,
                stuckSeries);
    }

    private Duration waitAt(Instant instant) {
        Duration idle = Duration.between(Objects.requireNonNullElse(changedAt, startedAt), instant);
        return Collections.min(List.of(LONGEST_WAIT, Collections.max(List.of(SHORTEST_WAIT, idle))));
    }
}
