package io.kitahama.ledger.books;

import io.kitahama.ledger.Redatings.Move;
import io.kitahama.ledger.Redatings.Subject;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The days that rows had before a change of the calendar moved them. Rows are only added. */
@Repository
@RequiredArgsConstructor
public class RedatingStore {

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public void insert(Subject subject, List<Move> moves, Instant now) {
        bulk.batch(
                "insert into redating (subject, row_id, old_day, new_day, moved_at) values (?, ?, ?, ?, ?)",
                moves,
                move -> Bulk.values(subject, move.row(), move.from(), move.to(), now));
    }

    /** The moves away from that day or a later one, oldest first. */
    public List<Move> since(Subject subject, LocalDate day) {
        return jdbc.sql("select * from redating where subject = :subject and old_day >= :day order by id")
                .param("subject", subject)
                .param("day", day)
                .query(Rows.of(row -> new Move(row.number("row_id"), row.date("old_day"), row.date("new_day"))))
                .list();
    }
}
