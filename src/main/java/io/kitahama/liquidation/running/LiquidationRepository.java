package io.kitahama.liquidation.running;

import io.kitahama.core.AccountId;
import io.kitahama.liquidation.Liquidation;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

/** A query that may find thousands returns views, so that the transaction does not have to watch them for changes. */
public interface LiquidationRepository extends Repository<ForcedClosing, Long> {

    Optional<ForcedClosing> findByRunningAccount(AccountId account);

    Optional<ForcedClosing> findOneById(long id);

    List<Liquidation> findByCauseAndStartedAtGreaterThanEqualOrderById(Liquidation.Cause cause, Instant since);

    List<Liquidation> findByCauseNotAndStartedAtGreaterThanEqual(Liquidation.Cause cause, Instant since);

    List<Liquidation> findByAccountInAndOrderedAtNotNull(Collection<AccountId> accounts);

    boolean existsByIdAndStatus(long id, Liquidation.Status status);

    boolean existsByIdAndOrderedAtNotNull(long id);

    long countByStatus(Liquidation.Status status);

    long countByStartedAtGreaterThanEqualAndStartedAtLessThan(Instant from, Instant until);

    long countByStartedAtGreaterThanAndCause(Instant after, Liquidation.Cause cause);

    @Query("""
            from ForcedClosing
            where (:status is null or status = :status) and (:account is null or account = :account)
                and id between :lowestId and :highestId""")
    List<ForcedClosing> matching(
            Liquidation.@Nullable Status status,
            @Nullable AccountId account,
            long lowestId,
            long highestId,
            Pageable rows);
}
