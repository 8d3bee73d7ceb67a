package io.kitahama.monitoring;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.margin.HouseMultipliers;
import io.kitahama.market.IndexHistories;
import io.kitahama.market.RiskSources;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshot;
import io.kitahama.monitoring.book.CustomerBook;
import io.kitahama.monitoring.book.LiveBook;
import io.kitahama.monitoring.book.LiveMarkets;
import io.kitahama.monitoring.book.Ranking;
import io.kitahama.monitoring.book.Revaluation;
import io.kitahama.monitoring.book.RunningTotals;
import io.kitahama.risk.Backtest;
import io.kitahama.risk.Backtester;
import io.kitahama.risk.RiskModel;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** For a broker planning the switch to VaR: what it would ask of today's book, and how it has held. Changes nothing. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ModelStudies {

    private static final int LISTED = 20;

    /** Options are tested on the stored price files of the period's last so many days, as each has to be read. */
    private static final int OPTION_DAYS = 183;

    /**
     * Today's positions and cash at the last mark's prices, by each model. An account that either cannot price is in
     * neither's figures.
     *
     * @param newlyCalled the accounts that are in a call by VaR and not by SPAN
     */
    public record Comparison(
            LocalDate day,
            Totals span,
            Totals valueAtRisk,
            long higher,
            long lower,
            long newlyCalled,
            List<Change> largestRises,
            List<Change> largestFalls) {}

    /** One account's maintenance margin by each model. */
    public record Change(AccountId account, Money equity, Money span, Money valueAtRisk) {}

    private static final class Counts {
        private long onlySpan;
        private long higher;
        private long lower;
        private long newlyCalled;
    }

    private final LiveBook book;
    private final LiveMarkets markets;
    private final RiskSources sources;
    private final IndexHistories histories;
    private final RulesInForce rules;
    private final HouseMultipliers multipliers;

    /** Refuses if either model lacks its files. */
    public Comparison compare() {
        Snapshot mark = markets.snapshot();
        CustomerBook accounts = book.current();
        Revaluation span = revaluation(accounts, sources.span(mark), mark);
        Revaluation valueAtRisk = revaluation(accounts, sources.valueAtRisk(mark), mark);
        RunningTotals bySpan = new RunningTotals();
        RunningTotals byVar = new RunningTotals();
        Ranking<Change> rises = new Ranking<>(LISTED);
        Ranking<Change> falls = new Ranking<>(LISTED);
        Counts counts = new Counts();
        long unpriced = accounts.revalue(span, (part, place) -> {
            if (!valueAtRisk.value(part, place)) {
                counts.onlySpan++;
                return;
            }
            bySpan.add(span);
            byVar.add(valueAtRisk);
            long change = valueAtRisk.maintenance() - span.maintenance();
            counts.higher += change > 0 ? 1 : 0;
            counts.lower += change < 0 ? 1 : 0;
            counts.newlyCalled +=
                    span.equity() >= span.maintenance() && span.equity() < valueAtRisk.maintenance() ? 1 : 0;
            Ranking<Change> ranking = change > 0 ? rises : falls;
            double size = (double) Math.abs(change);
            if (change != 0 && ranking.admits(size)) {
                ranking.add(
                        size,
                        new Change(
                                part.account(place),
                                Money.of(span.equity()),
                                Money.of(span.maintenance()),
                                Money.of(valueAtRisk.maintenance())));
            }
        });
        unpriced += counts.onlySpan;
        return new Comparison(
                mark.day(),
                bySpan.with(unpriced),
                byVar.with(unpriced),
                counts.higher,
                counts.lower,
                counts.newlyCalled,
                rises.highestFirst(),
                falls.highestFirst());
    }

    /** On the stored history of the rulebook's first index. Either end of the period may be left open. */
    public List<Backtest> backtest(@Nullable LocalDate from, @Nullable LocalDate to) {
        Rulebook rulebook = rules.current();
        LocalDate last = to == null || to.isAfter(rules.today()) ? rules.today() : to;
        String index = rulebook.indexes().stream()
                .findFirst()
                .orElseThrow(() -> new Refusal("NO_INDEX", "monitoring.noIndex"));
        Stream<SettlementPrices> prices = last.getYear() < LocalDate.EPOCH.getYear()
                ? Stream.empty()
                : sources.prices(last.minusDays(OPTION_DAYS), last.plusWeeks(2));
        return Backtester.run(histories.of(index), prices, from, last, rulebook);
    }

    private Revaluation revaluation(CustomerBook accounts, RiskModel model, Snapshot mark) {
        return new Revaluation(accounts.series(), model, mark.prices(), Map.of(), rules.current(), multipliers.now());
    }
}
