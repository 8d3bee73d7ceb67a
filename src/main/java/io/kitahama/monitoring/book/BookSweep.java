package io.kitahama.monitoring.book;

import io.kitahama.core.AccountId;
import io.kitahama.monitoring.AccountRisk;
import io.kitahama.monitoring.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One pass over the whole book at current prices: its totals, the accounts nearest a call, and those to warn. */
public record BookSweep(Totals totals, List<AccountRisk> nearest, List<AccountRisk> toWarn) {

    private static final int RANKED = 200;

    /** The levels are in percent of maintenance margin, of the customers who are yet to be warned. */
    public static BookSweep of(CustomerBook book, LiveMarket market, Map<AccountId, Integer> levels) {
        Revaluation figures = market.revaluation(book.series());

        Ranking<AccountRisk> nearest = new Ranking<>(RANKED);
        List<AccountRisk> toWarn = new ArrayList<>();
        double highestLevel =
                levels.values().stream().mapToInt(level -> level).max().orElse(Integer.MIN_VALUE);
        Totals totals = book.total(figures, (part, place) -> {
            if (figures.maintenance() == 0 && figures.equity() >= 0) {
                return;
            }
            double percent = 100.0 * (double) figures.equity() / (double) Math.max(1, figures.maintenance());
            if (nearest.admits(-percent)) {
                nearest.add(-percent, figures.riskOf(part.account(place)));
            }
            if (percent < highestLevel && percent < levels.getOrDefault(part.account(place), Integer.MIN_VALUE)) {
                toWarn.add(figures.riskOf(part.account(place)));
            }
        });
        return new BookSweep(totals, nearest.highestFirst(), toWarn);
    }
}
