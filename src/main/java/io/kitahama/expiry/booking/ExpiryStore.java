package io.kitahama.expiry.booking;

import io.kitahama.core.Series;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The series that each run has fixed for settlement, and the exercise days that wait to be booked again. */
@Repository
@RequiredArgsConstructor
public class ExpiryStore {

    record Fixed(LocalDate runDay, Series series) {}

    public record DayToRebook(LocalDate exerciseDay, long requests) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public void fix(LocalDate runDay, LocalDate expiryDay, Set<Series> expiring) {
        bulk.batch(
                "insert into expiring_series (run_day, series, expiry_day) values (?, ?, ?)"
                        + " on duplicate key update expiry_day = values(expiry_day)",
                expiring,
                series -> Bulk.values(runDay, series, expiryDay));
    }

    public List<LocalDate> daysFixedBy(LocalDate runDay) {
        return jdbc.sql("select distinct expiry_day from expiring_series where run_day = :day")
                .param("day", runDay)
                .query(Rows.of(LocalDate.class))
                .list();
    }

    public List<Series> fixedFor(LocalDate expiryDay) {
        return jdbc.sql("select series from expiring_series where expiry_day = :day")
                .param("day", expiryDay)
                .query(Rows.of(row -> row.series("series")))
                .list();
    }

    List<Fixed> fixedSince(LocalDate runDay) {
        return jdbc.sql("select * from expiring_series where run_day >= :day order by run_day, series")
                .param("day", runDay)
                .query(Rows.of(Fixed.class))
                .list();
    }

    public void requestRebooking(LocalDate day) {
        jdbc.sql("insert into expiry_rebooking (exercise_day, requests) values (:day, 1)"
                        + " on duplicate key update requests = requests + 1")
                .param("day", day)
                .update();
    }

    public List<DayToRebook> daysToRebook() {
        return jdbc.sql("select * from expiry_rebooking order by exercise_day")
                .query(Rows.of(DayToRebook.class))
                .list();
    }

    /** The day stays if it has been asked for again since it was read. */
    public void rebooked(DayToRebook day) {
        jdbc.sql("delete from expiry_rebooking where exercise_day = :exerciseDay and requests = :requests")
                .paramSource(day)
                .update();
    }
}
