package io.kitahama.reports;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Sql;
import io.kitahama.platform.StoredJson;
import io.kitahama.platform.Where;
import io.kitahama.rulebook.Rulebook;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Reads issued documents. */
@Service
public class Reports {

    private final Sql sql;
    private final RulesInForce rules;
    private final PracticeMark practice;

    Reports(Sql sql, RulesInForce rules, PracticeMark practice) {
        this.sql = sql;
        this.rules = rules;
        this.practice = practice;
    }

    /** Null matches all. */
    public Page<Report> list(@Nullable AccountId account, @Nullable ReportKind kind, Paging paging) {
        Where where = new Where().and("account_id = ?", account).and("kind = ?", kind);
        String query = "select " + Report.COLUMNS + " from report where " + where.sql() + paging.sql("id");
        return paging.page(sql.list(query, Report::read, where.arguments()), Report::id);
    }

    /** Any account's, for staff. */
    public Report get(long id) {
        return sql.first("select " + Report.COLUMNS + " from report where id = ?", Report::read, id)
                .orElseThrow(NotFound::new);
    }

    public Report get(AccountId account, long id) {
        return Optional.of(get(id))
                .filter(report -> report.account().equals(account))
                .orElseThrow(NotFound::new);
    }

    /** The document in a language. Names and currency are those of the rulebook that it was issued under. */
    public Sheet sheet(Report report, Locale locale) {
        record Stored(String rulebookVersion, String json) {}
        Stored stored = sql.first(
                        "select rulebook_version, content from report where id = ?",
                        row -> new Stored(row.text("rulebook_version"), row.text("content")),
                        report.id())
                .orElseThrow(NotFound::new);
        Rulebook rulebook = rules.version(stored.rulebookVersion());
        var sheet = new SheetWriter(rulebook, locale)
                .fact("account", report.account())
                .fact("holder", report.holder())
                .period(report.firstDay(), report.lastDay())
                .fact("issuedAt", Message.time(report.issuedAt(), rulebook.zone()))
                .fact("number", report.id());
        if (report.revision() > 1) {
            sheet.fact("correction", Message.of("reports.correction", report.revision() - 1));
        }
        String name = report.kind() + "-" + report.account() + "-" + report.lastDay() + "-" + report.revision();
        return practice.on(sheet.write(report.kind().name(), name, StoredJson.read(stored.json(), Content.class)));
    }
}
