package io.kitahama.reports;

import io.kitahama.core.AccountRange;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import java.time.LocalDate;
import org.springframework.stereotype.Service;

/**
 * Issues the previous trading day's documents again if the calendar has changed the business day that follows it. Its
 * confirmations then name another value date, and it may have become the last business day of a month.
 */
@Service
public class ReportsAfterClosure {

    private final RulesInForce rules;
    private final Marks marks;
    private final ReportRun reports;

    ReportsAfterClosure(RulesInForce rules, Marks marks, ReportRun reports) {
        this.rules = rules;
        this.marks = marks;
        this.reports = reports;
    }

    /** For the nightly run of a day. Returns the number of documents. */
    public long issue(LocalDate day, AccountRange range) {
        LocalDate before = rules.current().calendar().previous(day);
        boolean moved = marks.of(before)
                .filter(mark -> !rules.version(mark.rulebookVersion())
                        .settlementDay(before)
                        .equals(day))
                .isPresent();
        return moved ? reports.issue(before, range) : 0;
    }
}
