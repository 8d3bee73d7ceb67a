package io.kitahama.clearing.breaks;

import jakarta.persistence.LockModeType;
import java.time.LocalDate;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.repository.Repository;

public interface ClearingDayRepository extends Repository<ClearingDay, LocalDate> {

    boolean existsByTradingDayAndBooksClosedTrue(LocalDate day);

    /** Whichever of the books and the statement comes first begins the day. */
    default ClearingDay lock(LocalDate day) {
        addUnlessThere(day);
        return findLockedByTradingDay(day);
    }

    @Modifying
    @NativeQuery("""
            insert into clearing_day (trading_day, books_closed) values (:day, false)
            on duplicate key update books_closed = books_closed""")
    void addUnlessThere(LocalDate day);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    ClearingDay findLockedByTradingDay(LocalDate day);
}
