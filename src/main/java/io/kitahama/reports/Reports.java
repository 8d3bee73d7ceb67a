package io.kitahama.reports;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.StoredJson;
import io.kitahama.reports.content.Content;
import io.kitahama.reports.print.SheetWriter;
import io.kitahama.rulebook.Rulebook;
import java.util.Locale;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Reads issued documents. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Reports {

    private final ReportStore reports;
    private final RulesInForce rules;
    private final Installation installation;

    /** Null matches all. */
    public Page<Report> list(@Nullable AccountId account, @Nullable ReportKind kind, Paging paging) {
        return reports.page(account, kind, paging);
    }

    /** Any account's, for staff. */
    public Report get(long id) {
        return reports.find(id).orElseThrow(NotFound::new);
    }

    public Report get(AccountId account, long id) {
        return reports.find(id)
                .filter(report -> report.account().equals(account))
                .orElseThrow(NotFound::new);
    }

    /** The document in a language. Names and currency are those of the rulebook that it was issued under. */
    public Sheet sheet(Report report, Locale locale) {
        ReportStore.Body stored = reports.body(report.id()).orElseThrow(NotFound::new);
        Rulebook rulebook = rules.version(stored.rulebookVersion());
        var sheet = new SheetWriter(installation, rulebook, locale)
                .fact("account", report.account())
                .fact("holder", report.holder())
                .period(report.firstDay(), report.lastDay())
                .fact("issuedAt", Message.time(report.issuedAt(), rulebook.zone()))
                .fact("number", report.id());
        if (report.revision() > 1) {
            sheet.fact("correction", Message.of("reports.correction", report.revision() - 1));
        }
        String name = report.kind() + "-" + report.account() + "-" + report.lastDay() + "-" + report.revision();
        return sheet.write(report.kind().name(), name, StoredJson.read(stored.content(), Content.class));
    }
}
