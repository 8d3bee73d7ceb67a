package io.kitahama.liquidation.claims;

import io.kitahama.core.AccountId;
import io.kitahama.core.NotFound;
import io.kitahama.liquidation.Claim;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

public interface ClaimRepository extends Repository<ForcedTradeClaim, Long> {

    Optional<ForcedTradeClaim> findOneById(long id);

    long countByStatus(Claim.Status status);

    @Query("""
            from ForcedTradeClaim
            where (:status is null or status = :status) and (:account is null or account = :account)
                and id between :lowestId and :highestId""")
    List<ForcedTradeClaim> matching(
            Claim.@Nullable Status status, @Nullable AccountId account, long lowestId, long highestId, Pageable rows);

    default ForcedTradeClaim get(long id) {
        return findOneById(id).orElseThrow(NotFound::new);
    }
}
