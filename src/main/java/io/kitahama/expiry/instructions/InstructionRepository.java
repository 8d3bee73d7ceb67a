package io.kitahama.expiry.instructions;

import io.kitahama.core.AccountRange;
import io.kitahama.platform.EntityRepository;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.Query;

public interface InstructionRepository extends EntityRepository<StoredInstruction> {

    @Query("from StoredInstruction where accountId in :accounts and status = PENDING order by id")
    List<StoredInstruction> pending(Collection<Long> accounts);

    @Query("from StoredInstruction where status = PENDING and early = true and deadline <= :now order by id")
    List<StoredInstruction> earlyDueBy(Instant now);

    @Query(
            "select deadline from StoredInstruction where status = PENDING and early = true and deadline > :after order by deadline limit 1")
    Optional<Instant> nextEarlyDeadline(Instant after);

    /** Those whose day can still move when the calendar changes from that day on. */
    @Query("from StoredInstruction where status = PENDING or (status = DONE and early = true and exerciseDay >= :day)")
    List<StoredInstruction> movableFrom(LocalDate day);

    default Page<StoredInstruction> page(Paging paging, AccountRange accounts) {
        return page(
                paging,
                (instruction, query, where) ->
                        where.between(instruction.get("accountId"), accounts.first(), accounts.last()));
    }
}
