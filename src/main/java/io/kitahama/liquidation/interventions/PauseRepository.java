package io.kitahama.liquidation.interventions;

import io.kitahama.core.AccountId;
import io.kitahama.platform.EntityRepository;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Lock;

public interface PauseRepository extends EntityRepository<LiquidationPause> {

    List<LiquidationPause> findByEndedAtIsNullOrderById();

    /** A null account finds the pauses of the whole firm. */
    List<LiquidationPause> findByAccountAndEndedAtIsNull(@Nullable AccountId account);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    List<LiquidationPause> findLockedByAccountAndEndedAtIsNull(@Nullable AccountId account);

    /** Reads the pauses once, for many accounts. */
    default Predicate<AccountId> paused() {
        List<LiquidationPause> inForce = findByEndedAtIsNullOrderById();
        return account -> inForce.stream().anyMatch(pause -> pause.covers(account));
    }
}
