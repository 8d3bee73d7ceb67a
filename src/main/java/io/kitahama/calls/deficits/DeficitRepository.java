package io.kitahama.calls.deficits;

import io.kitahama.calls.Deficit;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.platform.EntityRepository;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;

/** A query that may find thousands returns views, so that the transaction does not have to watch them for changes. */
public interface DeficitRepository extends EntityRepository<CashDeficit> {

    List<CashDeficit> findByIdInOrderById(Collection<Long> ids);

    List<Deficit> findByDueAtGreaterThanEqualOrderById(Instant since);

    List<CashDeficit> findByIdGreaterThanAndDueAtLessThan(long id, Instant dueBefore);

    List<Deficit> findBySweepAtLessThanEqual(Instant now);

    boolean existsByAccountAndWrittenOffNot(AccountId account, Money writtenOff);

    long countByStatus(Deficit.Status status);

    @Query("select coalesce(max(id), 0) from CashDeficit")
    long lastId();

    /** Changes no row if the sweep is no longer due, as when another instance has just made it. */
    @Modifying
    @Query("update CashDeficit set sweepAt = :next where id = :id and sweepAt <= :now")
    int claimSweep(long id, Instant now, Instant next);

    @Modifying
    @Query("update CashDeficit set sweepAt = :next where status = DEBT and sweepAt > :now")
    void moveSweepsOfDebts(Instant now, Instant next);
}
