package io.kitahama.liquidation.interventions;

import io.kitahama.core.AccountId;
import io.kitahama.liquidation.LiquidationPauses;
import io.kitahama.platform.EntityRepository;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Lock;

public interface PauseRepository extends EntityRepository<LiquidationPause> {

    /** Every round of liquidation reads them, so they come as views that its transaction does not have to watch. */
    List<LiquidationPauses.InForce> findByEndedAtIsNullOrderById();

    /** A null account finds the pauses of the whole firm. */
    @Lock(LockModeType.PESSIMISTIC_WRITE)
    List<LiquidationPause> findLockedByAccountAndEndedAtIsNull(@Nullable AccountId account);

    /** Reads the pauses once, for many accounts. */
    default Predicate<AccountId> paused() {
        Set<Optional<AccountId>> paused = findByEndedAtIsNullOrderById().stream()
                .map(pause -> Optional.ofNullable(pause.account()))
                .collect(Collectors.toSet());
        boolean wholeFirm = paused.contains(Optional.<AccountId>empty());
        return account -> wholeFirm || paused.contains(Optional.of(account));
    }
}
