package io.kitahama.nightly.runs;

import jakarta.persistence.LockModeType;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.transaction.annotation.Transactional;

public interface RunRepository extends Repository<RunEntry, LocalDate> {

    @Query("from RunEntry where tradingDay = :day")
    Optional<RunEntry> find(LocalDate day);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    @Query("from RunEntry where tradingDay = :day")
    Optional<RunEntry> lock(LocalDate day);

    @Query("from RunEntry order by tradingDay desc limit 1")
    Optional<RunEntry> last();

    @Query("from RunEntry where status <> COMPLETED order by tradingDay limit 1")
    Optional<RunEntry> firstUnfinished();

    @Query("from RunEntry where :day is null or tradingDay > :day order by tradingDay")
    List<RunEntry> after(@Nullable LocalDate day, Limit limit);

    @Query("from RunEntry where :day is null or tradingDay < :day order by tradingDay desc")
    List<RunEntry> before(@Nullable LocalDate day, Limit limit);

    @Modifying
    @Transactional
    @Query("delete from RunEntry where tradingDay = :day")
    void remove(LocalDate day);

    default boolean hasCompleted(LocalDate day) {
        return find(day).filter(RunEntry::isCompleted).isPresent();
    }
}
