package io.kitahama.liquidation;

import io.kitahama.core.AccountId;
import io.kitahama.core.NotFound;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.liquidation.running.ForcedClosing;
import io.kitahama.liquidation.running.LiquidationRepository;
import io.kitahama.liquidation.running.LiquidationStore;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** The record of liquidations, for staff and for the customer. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Liquidations {

    /** Forced orders of one series and side that the widest collar has not been enough for, in so many accounts. */
    public record Stuck(Series series, Side side, long accounts) {}

    private final RulesInForce rules;
    private final LiquidationRepository liquidations;
    private final LiquidationStore store;

    /** Null matches all. */
    public Page<Liquidation> list(Liquidation.@Nullable Status status, @Nullable AccountId account, Paging paging) {
        List<ForcedClosing> found =
                liquidations.matching(status, account, paging.lowestId(), paging.highestId(), paging.rows());
        return paging.page(found, ForcedClosing::id).map(ForcedClosing::view);
    }

    public Liquidation get(long id) {
        return liquidations.findOneById(id).orElseThrow(NotFound::new).view();
    }

    /** What waits for staff to name a price, the most accounts first. */
    public List<Stuck> stuck() {
        return store.stuck();
    }

    public Optional<Liquidation> running(AccountId account) {
        return liquidations.findByRunningAccount(account).map(ForcedClosing::view);
    }

    public long countRunning() {
        return liquidations.countByStatus(Liquidation.Status.RUNNING);
    }

    /** How many began on that calendar date. */
    public long countStartedOn(LocalDate date) {
        ZoneId zone = rules.current().zone();
        return liquidations.countByStartedAtGreaterThanEqualAndStartedAtLessThan(
                date.atStartOfDay(zone).toInstant(),
                date.plusDays(1).atStartOfDay(zone).toInstant());
    }

    public long countStartedAfter(Instant instant, Liquidation.Cause cause) {
        return liquidations.countByStartedAtGreaterThanAndCause(instant, cause);
    }
}
