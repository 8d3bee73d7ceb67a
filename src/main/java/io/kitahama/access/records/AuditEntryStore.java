package io.kitahama.access.records;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.AuditTrail.Entry;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import io.kitahama.platform.StoredJson;
import java.time.Instant;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The audit trail. Rows are only added. */
@Repository
@RequiredArgsConstructor
public class AuditEntryStore {

    private final JdbcClient jdbc;

    public void insert(
            Instant now,
            Actor who,
            @Nullable AccountId account,
            Message what,
            @Nullable Object before,
            @Nullable Object after) {
        jdbc.sql("""
                insert into audit_entry (happened_at, actor, actor_name, action, description, account_id, state_before, state_after)
                values (:now, :actor, :actorName, :action, :what, :account, :before, :after)""")
                .param("now", now)
                .param("actor", who.reference())
                .param("actorName", who.name())
                .param("action", what.key())
                .param("what", what)
                .param("account", account)
                .param("before", before == null ? null : StoredJson.write(before))
                .param("after", after == null ? null : StoredJson.write(after))
                .update();
    }

    public Page<Entry> page(AuditTrail.Filter filter, Paging paging) {
        String query = "select * from audit_entry where true"
                + (filter.account() == null ? "" : " and account_id = :account")
                + (filter.actor() == null ? "" : " and actor = :actor")
                + (filter.action() == null ? "" : " and locate(:action, action) = 1")
                + paging.sql("id");
        return paging.page(
                jdbc.sql(query)
                        .paramSource(filter)
                        .query(Rows.of(AuditEntryStore::entry))
                        .list(),
                Entry::id);
    }

    private static Entry entry(Row row) {
        return new Entry(
                row.number("id"),
                row.instant("happened_at"),
                row.text("actor"),
                row.text("actor_name"),
                row.message("description"),
                row.optional("account_id", Row::account).orElse(null),
                row.optional("state_before", Row::text).orElse(null),
                row.optional("state_after", Row::text).orElse(null));
    }
}
