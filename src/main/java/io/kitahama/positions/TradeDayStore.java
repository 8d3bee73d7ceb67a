package io.kitahama.positions;

import io.kitahama.platform.Rows;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The trading days of booked trades, for records elsewhere that must follow them when the calendar changes. */
@Repository
public class TradeDayStore {

    private final JdbcClient jdbc;

    TradeDayStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** By trade id, for the trades of that trading day and later ones. */
    public Map<Long, LocalDate> since(LocalDate first) {
        Map<Long, LocalDate> days = new HashMap<>();
        jdbc.sql("select id, trading_day from trade where trading_day >= :first")
                .param("first", first)
                .query(Rows.each(row -> days.put(row.number("id"), row.date("trading_day"))));
        return days;
    }
}
