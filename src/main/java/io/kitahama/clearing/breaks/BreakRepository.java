package io.kitahama.clearing.breaks;

import io.kitahama.clearing.ClearingBreak;
import io.kitahama.platform.EntityRepository;
import java.time.LocalDate;
import java.util.List;
import org.springframework.data.jpa.repository.Query;

public interface BreakRepository extends EntityRepository<StoredBreak> {

    long countByStatus(ClearingBreak.Status status);

    /** The day's breaks that the last comparison left standing. A refused notice comes from no comparison. */
    @Query("""
            select b from StoredBreak b
            where b.tradingDay = :day and b.status <> CLEARED and b.kind <> NOTICE_EXCEEDS_POOL""")
    List<StoredBreak> standing(LocalDate day);
}
