package io.kitahama.monitoring.book;

import io.kitahama.core.Series;
import io.kitahama.monitoring.Totals;
import java.util.List;

/**
 * Every account's cash and positions at one moment. Immutable.
 *
 * @param series in the order of the numbers that the parts use
 */
public record CustomerBook(List<Series> series, List<BookPart> parts) {

    /** Is called for each account, while the revaluation holds that account's figures. */
    public interface Visitor {
        void visit(BookPart part, int place);
    }

    /** Revalues each account in turn, and returns how many could not be priced and were passed over. */
    public long revalue(Revaluation revaluation, Visitor visitor) {
        long unpriced = 0;
        for (BookPart part : parts) {
            for (int place = 0; place < part.size(); place++) {
                if (revaluation.value(part, place)) {
                    visitor.visit(part, place);
                } else {
                    unpriced++;
                }
            }
        }
        return unpriced;
    }

    /** The same, and adds up the accounts that could be priced. */
    public Totals total(Revaluation revaluation, Visitor visitor) {
        var totals = new RunningTotals();
        long unpriced = revalue(revaluation, (part, place) -> {
            totals.add(revaluation);
            visitor.visit(part, place);
        });
        return totals.with(unpriced);
    }
}
