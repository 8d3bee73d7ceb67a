package io.kitahama.reports;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.accounts.Customers;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.core.Sha256;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import io.kitahama.platform.StoredJson;
import io.kitahama.reports.ReportStore.Draft;
import io.kitahama.reports.ReportStore.Edition;
import io.kitahama.reports.content.Confirmations;
import io.kitahama.reports.content.Content;
import io.kitahama.reports.content.Layout;
import io.kitahama.reports.content.OpenLots;
import io.kitahama.reports.content.PeriodReports;
import io.kitahama.rulebook.BusinessCalendar;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Issues the documents that a trading day is due, from the books as that day left them. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ReportRun {

    private final ReportStore reports;
    private final Clock clock;
    private final RulesInForce rules;
    private final Marks marks;
    private final Customers customers;
    private final Confirmations confirmations;
    private final OpenLots openLots;
    private final PeriodReports periods;
    private final Notices notices;
    private final AuditTrail trail;

    /**
     * In a fixed number of statements, and with no account's lock. A repeat issues only what would now read
     * differently, as a correction. Returns the number of documents.
     */
    @Transactional
    public long issue(LocalDate day, AccountRange range) {
        BusinessCalendar calendar = rules.current().calendar();
        Map<AccountId, List<List<String>>> lots =
                ReportKind.POSITION_STATEMENT.isDueOn(day, calendar) ? openLots.atEndOf(day, range) : Map.of();
        long issued = 0;
        for (ReportKind kind : ReportKind.values()) {
            if (kind.isDueOn(day, calendar)) {
                Map<AccountId, Content> contents = switch (kind) {
                    case TRADE_CONFIRMATION -> confirmations.of(day, range);
                    case POSITION_STATEMENT -> Content.each(Layout.LOTS, lots);
                    case BALANCE_REPORT -> periods.balances(kind.firstDay(day), day, range, lots);
                    case YEARLY_RESULT -> periods.results(kind.firstDay(day), day, range);
                };
                issued += store(kind, day, drafts(contents, reports.latest(kind, day, range)));
            }
        }
        return issued;
    }

    /**
     * For the nightly run of a day: issues the previous trading day's documents again if the calendar has changed the
     * business day that follows it. Its confirmations then name another value date, and it may have become the last
     * business day of a month.
     */
    @Transactional
    public long issueAfterClosure(LocalDate day, AccountRange range) {
        LocalDate before = rules.current().calendar().previous(day);
        boolean moved = marks.of(before)
                .filter(mark -> !rules.version(mark.rulebookVersion())
                        .settlementDay(before)
                        .equals(day))
                .isPresent();
        return moved ? issue(before, range) : 0;
    }

    /** For staff, after something has been booked to a day that is past. */
    @Transactional
    public long reissue(Actor who, AccountId account, LocalDate day) {
        who.require(Role.OPERATIONS);
        customers.get(account);
        if (marks.of(day).isEmpty()) {
            throw new Refusal("DAY_NOT_MARKED", "reports.notMarked", day.toString());
        }
        long issued = issue(day, AccountRange.of(account));
        trail.record(who, account, Message.of("reports.trail.reissue", day.toString()), null, issued);
        return issued;
    }

    /** A document whose every line has since gone is corrected by an empty one. */
    private static List<Draft> drafts(Map<AccountId, Content> contents, Map<AccountId, Edition> latest) {
        Map<AccountId, Content> wanted = new TreeMap<>(contents);
        latest.keySet().forEach(account -> wanted.putIfAbsent(account, Content.NONE));
        List<Draft> drafts = new ArrayList<>();
        wanted.forEach((account, content) -> {
            String json = StoredJson.write(content);
            String digest = Sha256.hex(json);
            Edition before = latest.getOrDefault(account, new Edition(account, 0, ""));
            if (!before.digest().equals(digest)) {
                drafts.add(new Draft(new Edition(account, before.revision() + 1, digest), json));
            }
        });
        return drafts;
    }

    private int store(ReportKind kind, LocalDate day, List<Draft> drafts) {
        List<Edition> editions = drafts.stream().map(Draft::edition).toList();
        Map<AccountId, String> names =
                customers.names(editions.stream().map(Edition::account).toList());
        reports.insert(kind, day, drafts, names, rules.current().version(), clock.instant());
        // A customer who has just traded expects a confirmation, so only its correction is announced.
        notices.sendAll(editions.stream()
                .filter(edition -> kind != ReportKind.TRADE_CONFIRMATION || edition.revision() > 1)
                .map(edition -> announcement(kind, day, edition))
                .toList());
        return drafts.size();
    }

    private static NewNotice announcement(ReportKind kind, LocalDate day, Edition edition) {
        String key = edition.revision() == 1 ? "reports.notice.issued" : "reports.notice.corrected";
        return new NewNotice(
                edition.account(),
                "REPORT",
                "report:" + kind + ":" + day + ":" + edition.revision(),
                Message.of(key, kind.label()),
                Message.of(key + ".body", kind.label(), day.toString()));
    }
}
