package io.kitahama.assignment.draws;

import jakarta.persistence.LockModeType;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

public interface DrawDayRepository extends Repository<DrawDay, LocalDate> {

    @Query("from DrawDay where exerciseDay = :day")
    Optional<DrawDay> find(LocalDate day);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    @Query("from DrawDay where exerciseDay = :day")
    Optional<DrawDay> findLocked(LocalDate day);

    @Query("from DrawDay where exerciseDay >= :day order by exerciseDay")
    List<DrawDay> from(LocalDate day, Limit limit);

    /** The earlier days that have a notice and never had a run of their own. */
    @Query("select exerciseDay from DrawDay where exerciseDay < :day and noticeId is not null and drawnAt is null")
    List<LocalDate> undrawnBefore(LocalDate day);
}
