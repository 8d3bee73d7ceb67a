package io.kitahama.market.rules;

import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The days that staff have added to the calendar. A list of public holidays brings a thousand at once. */
@Repository
@RequiredArgsConstructor
public class CalendarDayStore {

    private final JdbcClient jdbc;
    private final Bulk bulk;

    void add(List<CalendarDay> days) {
        bulk.batch(
                "insert into calendar_day (calendar_date, kind) values (?, ?)",
                days,
                day -> Bulk.values(day.date(), day.kind()));
    }

    long lastId() {
        return jdbc.sql("select coalesce(max(id), 0) from calendar_day")
                .query(Long.class)
                .single();
    }

    /** In the order in which they were added. */
    List<CalendarDay> upTo(long lastId) {
        return jdbc.sql("select calendar_date as date, kind from calendar_day where id <= :lastId order by id")
                .param("lastId", lastId)
                .query(Rows.of(CalendarDay.class))
                .list();
    }
}
