package io.kitahama.reports;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Issued documents. A row never changes: a correction is a new row with the next revision. */
@Repository
@RequiredArgsConstructor
class ReportStore {

    private static final String SELECT =
            "select id, account_id, kind, last_day, revision, holder, issued_at from report";

    /** One revision of an account's document, with the hash of its content. */
    record Edition(AccountId account, int revision, String digest) {}

    /** An edition that is about to be issued. */
    record Draft(Edition edition, String json) {}

    /** A document's content as JSON, and the rulebook that it was issued under. */
    record Body(String rulebookVersion, String content) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    /** An edition that another run has issued meanwhile is left out. */
    void insert(
            ReportKind kind,
            LocalDate day,
            List<Draft> drafts,
            Map<AccountId, String> holders,
            String rulebookVersion,
            Instant now) {
        bulk.batch("""
                insert into report (account_id, kind, last_day, revision, holder, rulebook_version, issued_at, digest, content)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?) on duplicate key update kind = kind""", drafts, draft -> {
            Edition edition = draft.edition();
            return Bulk.values(
                    edition.account(),
                    kind,
                    day,
                    edition.revision(),
                    holders.get(edition.account()),
                    rulebookVersion,
                    now,
                    edition.digest(),
                    draft.json());
        });
    }

    Map<AccountId, Edition> latest(ReportKind kind, LocalDate day, AccountRange range) {
        Map<AccountId, Edition> latest = new HashMap<>();
        bulk.streaming("""
                select account_id, revision, digest from report
                where last_day = :day and kind = :kind and account_id between :first and :last
                order by account_id, revision""")
                .param("day", day)
                .param("kind", kind)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.each(row -> {
                    var edition = new Edition(row.account("account_id"), row.integer("revision"), row.text("digest"));
                    latest.put(edition.account(), edition);
                }));
        return latest;
    }

    Page<Report> page(@Nullable AccountId account, @Nullable ReportKind kind, Paging paging) {
        String query = SELECT + " where true" + (account == null ? "" : " and account_id = :account")
                + (kind == null ? "" : " and kind = :kind") + paging.sql("id");
        List<Report> rows = jdbc.sql(query)
                .param("account", account)
                .param("kind", kind)
                .query(Rows.of(ReportStore::report))
                .list();
        return paging.page(rows, Report::id);
    }

    Optional<Report> find(long id) {
        return jdbc.sql(SELECT + " where id = :id")
                .param("id", id)
                .query(Rows.of(ReportStore::report))
                .optional();
    }

    Optional<Body> body(long id) {
        return jdbc.sql("select rulebook_version, content from report where id = :id")
                .param("id", id)
                .query(Rows.of(Body.class))
                .optional();
    }

    private static Report report(Row row) {
        ReportKind kind = row.constant("kind", ReportKind.class);
        LocalDate lastDay = row.date("last_day");
        return new Report(
                row.number("id"),
                row.account("account_id"),
                kind,
                kind.firstDay(lastDay),
                lastDay,
                row.integer("revision"),
                row.text("holder"),
                row.instant("issued_at"));
    }
}
