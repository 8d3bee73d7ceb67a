package io.kitahama.monitoring.warnings;

import io.kitahama.core.AccountId;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Each customer's warning level, in percent. The monitor reads them all. */
@Repository
@RequiredArgsConstructor
public class WarningLevelStore {

    /** Differs after any change, as a change takes a new id. */
    record Revision(long levels, long sumOfIds) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public Optional<Integer> of(AccountId account) {
        return jdbc.sql("select level_percent from warning_level where account_id = :account")
                .param("account", account)
                .query(Integer.class)
                .optional();
    }

    /** Null leaves the account without one. */
    public void replace(AccountId account, @Nullable Integer percent) {
        jdbc.sql("delete from warning_level where account_id = :account")
                .param("account", account)
                .update();
        if (percent != null) {
            jdbc.sql("insert into warning_level (account_id, level_percent) values (:account, :percent)")
                    .param("account", account)
                    .param("percent", percent)
                    .update();
        }
    }

    Revision revision() {
        return jdbc.sql("select count(*) as levels, coalesce(sum(id), 0) as sum_of_ids from warning_level")
                .query(Rows.of(Revision.class))
                .single();
    }

    Map<AccountId, Integer> all() {
        Map<AccountId, Integer> levels = new HashMap<>();
        bulk.streaming("select * from warning_level")
                .query(Rows.each(row -> levels.put(row.account("account_id"), row.integer("level_percent"))));
        return levels;
    }
}
