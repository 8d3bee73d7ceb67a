package io.kitahama.notices.delivery;

import io.kitahama.access.Users;
import io.kitahama.core.AccountId;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.OpenDemands;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Rows;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.core.simple.JdbcClient.StatementSpec;
import org.springframework.stereotype.Repository;

/** Adds notices in bulk, and finds those that matter and have not reached their customers. */
@Repository
@RequiredArgsConstructor
public class NoticeStore {

    /** In real time, as the outbox runs. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

    /** By then what was warned of has passed, or has a notice of its own. */
    private static final Duration WARNING_MATTERS = Duration.ofDays(7);

    private static final Duration CLOSING_MATTERS = Duration.ofDays(30);

    private final JdbcClient jdbc;
    private final Bulk bulk;
    private final Clock clock;
    private final OpenDemands demands;

    /** A notice whose reference its account already has is left out. */
    public void insert(Collection<NewNotice> notices) {
        Instant now = clock.instant();
        Instant mailDue = Instant.now();
        bulk.batch(
                """
                insert into notice (account_id, reference, kind, subject, body, created_at, mail_due_at)
                values (?, ?, ?, ?, ?, ?, ?) on duplicate key update kind = kind""",
                notices,
                notice -> Bulk.values(
                        notice.account(),
                        notice.reference(),
                        notice.kind(),
                        notice.subject(),
                        notice.body(),
                        now,
                        mailDue));
    }

    /** The ids of one page of them; of all accounts if the account is null. */
    public Page<Long> undelivered(@Nullable AccountId account, Paging paging) {
        String ofAccount = account == null ? "" : " and account_id = :account";
        List<Long> ids = selectUndelivered("id", ofAccount + paging.sql("id"))
                .param("account", account)
                .query(Rows.of(row -> row.number("id")))
                .list();
        return paging.page(ids, id -> id);
    }

    public long countUndelivered() {
        return selectUndelivered("count(*)", "").query(Long.class).single();
    }

    public boolean isUndelivered(long id) {
        return selectUndelivered("count(*)", " and id = :id")
                        .param("id", id)
                        .query(Long.class)
                        .single()
                > 0;
    }

    private StatementSpec selectUndelivered(String columns, String rest) {
        Instant now = clock.instant();
        return jdbc.sql("""
                select %s from notice
                where mailed_at is null and read_at is null and contacted_at is null
                  and (mail_failure is not null or mail_due_at < :overdue or %s)
                  and (%s
                    or kind in ('DEFICIT_EXPECTED', 'LOSS_CUT_WARNING') and created_at > :warnedSince
                    or kind in ('LIQUIDATION_BEGUN', 'LOSS_CUT', 'LIQUIDATED') and created_at > :closedSince)%s""".formatted(columns, Users.lacksAddress("notice.account_id"), demands.condition(), rest))
                .param("overdue", Instant.now().minus(LONGEST_WAIT))
                .param("warnedSince", now.minus(WARNING_MATTERS))
                .param("closedSince", now.minus(CLOSING_MATTERS));
    }
}
