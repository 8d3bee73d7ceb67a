package io.kitahama.market.marks;

import io.kitahama.platform.EntityRepository;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.data.jpa.repository.Query;

public interface MarkRepository extends EntityRepository<PublishedMark> {

    Optional<PublishedMark> findFirstByOrderByTradingDayDescIdDesc();

    Optional<PublishedMark> findFirstByTradingDayOrderByIdDesc(LocalDate day);

    boolean existsBySnapshotId(long snapshotId);

    boolean existsByTradingDayAfter(LocalDate day);

    boolean existsByTradingDayLessThanEqual(LocalDate day);

    @Query("select max(tradingDay) from PublishedMark")
    Optional<LocalDate> lastDay();

    @Query("select min(tradingDay) from PublishedMark where tradingDay >= :day")
    Optional<LocalDate> firstDayFrom(LocalDate day);
}
