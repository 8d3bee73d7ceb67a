package io.kitahama.monitoring;

import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.monitoring.book.CustomerBook;
import io.kitahama.monitoring.book.LiveBook;
import io.kitahama.monitoring.book.LiveMarket;
import io.kitahama.monitoring.book.LiveMarkets;
import io.kitahama.monitoring.book.Ranking;
import io.kitahama.monitoring.book.Revaluation;
import io.kitahama.risk.Shock;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** What the book would look like if every equity index moved at once from where it stands now. Changes nothing. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class StressTests {

    private static final List<Integer> GRID_PERCENTS = List.of(-20, -15, -10, -5, 0, 5, 10, 15);
    private static final List<Integer> GRID_VOLATILITY_POINTS = List.of(-10, 0, 20);
    private static final int LISTED = 20;
    private static final int LARGEST_FALL = 90;
    private static final int LARGEST_MOVE = 200;

    /**
     * One scenario's result.
     *
     * @param day the named day that it replays, if any
     * @param volatilityPoints the change in 30-day volatility
     */
    public record Outcome(@Nullable LocalDate day, BigDecimal percent, BigDecimal volatilityPoints, Totals totals) {}

    /** The grid is by move, and then by volatility. */
    public record Overview(List<Outcome> namedDays, List<Outcome> grid) {}

    /**
     * Where one scenario's losses gather.
     *
     * @param accounts the largest debts first, and after them the largest calls
     * @param series the largest losses first
     */
    public record Concentration(Outcome outcome, List<AccountRisk> accounts, List<SeriesLoss> series) {}

    /**
     * What one series costs the accounts that would be called.
     *
     * @param quantity their net position
     * @param lossOfUncovered the part of the loss that falls on accounts left in debt
     */
    public record SeriesLoss(Series series, long accounts, long quantity, Money loss, Money lossOfUncovered) {}

    /** What the accounts that would be called hold of one series. */
    private static final class CalledPositions {
        private long accounts;
        private long quantity;
        private long uncoveredQuantity;
    }

    private final LiveBook book;
    private final LiveMarkets markets;

    public Overview overview() {
        LiveMarket market = market();
        CustomerBook accounts = book.current();
        return new Overview(
                market.rules().stressDays().stream()
                        .map(day -> outcome(day.date(), new Shock(day.move(), day.volatility()), accounts, market))
                        .toList(),
                GRID_PERCENTS.stream()
                        .flatMap(percent -> GRID_VOLATILITY_POINTS.stream()
                                .map(points -> new Shock(percent / 100.0, points / 100.0)))
                        .map(shock -> outcome(null, shock, accounts, market))
                        .toList());
    }

    public Concentration of(BigDecimal percent, BigDecimal volatilityPoints) {
        if (percent.doubleValue() < -LARGEST_FALL
                || Math.max(percent.doubleValue(), Math.abs(volatilityPoints.doubleValue())) > LARGEST_MOVE) {
            throw new Refusal("INVALID_SCENARIO", "monitoring.stress.range", LARGEST_FALL, LARGEST_MOVE);
        }
        Shock shock = new Shock(percent.doubleValue() / 100, volatilityPoints.doubleValue() / 100);
        LiveMarket market = market();
        CustomerBook accounts = book.current();
        Revaluation stressed = market.stressedBy(shock).revaluation(accounts.series());

        Ranking<AccountRisk> worst = new Ranking<>(LISTED);
        Map<Integer, CalledPositions> bySeries = new TreeMap<>();
        Totals totals = accounts.total(stressed, (part, place) -> {
            long shortfall = stressed.maintenance() - stressed.equity();
            long debt = -stressed.liquidationValue();
            if (shortfall <= 0) {
                return;
            }
            // Any debt scores above any call.
            double score = debt > 0 ? (double) debt : -1.0 / (double) shortfall;
            if (worst.admits(score)) {
                worst.add(score, stressed.riskOf(part.account(place)));
            }
            for (int row = part.firstRow(place); row < part.firstRow(place + 1); row++) {
                CalledPositions called = bySeries.computeIfAbsent(part.series(row), none -> new CalledPositions());
                called.accounts++;
                called.quantity += part.quantity(row);
                called.uncoveredQuantity += debt > 0 ? part.quantity(row) : 0;
            }
        });
        return new Concentration(
                outcome(null, shock, totals),
                worst.highestFirst(),
                largestLosses(bySeries, accounts.series(), market.revaluation(accounts.series()), stressed));
    }

    private static List<SeriesLoss> largestLosses(
            Map<Integer, CalledPositions> bySeries, List<Series> series, Revaluation now, Revaluation stressed) {
        List<SeriesLoss> losses = new ArrayList<>();
        bySeries.forEach((number, called) -> {
            Money each = Money.of(Math.round(now.contractValue(number) - stressed.contractValue(number)));
            losses.add(new SeriesLoss(
                    series.get(number),
                    called.accounts,
                    called.quantity,
                    each.times(called.quantity),
                    each.times(called.uncoveredQuantity)));
        });
        return losses.stream()
                .filter(each ->
                        each.loss().isPositive() || each.lossOfUncovered().isPositive())
                .sorted(Comparator.comparing(SeriesLoss::loss).reversed())
                .limit(LISTED)
                .toList();
    }

    private LiveMarket market() {
        LiveMarket market = markets.now();
        if (market.rules().histories().isEmpty()) {
            throw new Refusal("NO_INDEX", "monitoring.noIndex");
        }
        return market;
    }

    private static Outcome outcome(@Nullable LocalDate day, Shock shock, CustomerBook accounts, LiveMarket market) {
        Revaluation stressed = market.stressedBy(shock).revaluation(accounts.series());
        return outcome(day, shock, accounts.total(stressed, (part, place) -> {}));
    }

    private static Outcome outcome(@Nullable LocalDate day, Shock shock, Totals totals) {
        return new Outcome(day, Shock.percent(shock.move()), Shock.percent(shock.volatility()), totals);
    }
}
