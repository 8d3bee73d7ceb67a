package io.kitahama.migration.books;

import io.kitahama.migration.MovedCustomer;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The number that each customer had in the broker's earlier system, so that nobody is moved in twice. */
@Repository
@RequiredArgsConstructor
class MovedCustomerStore {

    private final JdbcClient jdbc;
    private final Bulk bulk;

    Set<String> knownAmong(List<String> numbers) {
        return jdbc.sql("select old_number from moved_customer where old_number in (:numbers)")
                .param("numbers", numbers)
                .query(Rows.of(row -> row.text("old_number")))
                .set();
    }

    void insert(List<MovedCustomer> moved, Instant now) {
        bulk.batch(
                "insert into moved_customer (old_number, account_id, moved_at) values (?, ?, ?)",
                moved,
                each -> Bulk.values(each.number(), each.account(), now));
    }
}
