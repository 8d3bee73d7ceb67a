package io.kitahama.reports.content;

import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Standing;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.MovementKind;
import io.kitahama.positions.TradeTotals;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** The quarter's balances, and the year's gains and fees. The database adds up a period, as it can be long. */
@Component
@RequiredArgsConstructor
public class PeriodReports {

    /** An amount in each of the customer's books. The reserve fund counts with the deposit. */
    private record Line(Money deposit, Money marginCash, Money unsettled) {

        static Line of(Cash cash) {
            return new Line(cash.deposit().plus(cash.reserveFund()), cash.marginCash(), cash.unsettled());
        }

        Line minus(Line other) {
            return new Line(
                    deposit.minus(other.deposit), marginCash.minus(other.marginCash), unsettled.minus(other.unsettled));
        }

        boolean isZero() {
            return deposit.isZero() && marginCash.isZero() && unsettled.isZero();
        }

        List<String> row(Object item) {
            return Content.row(item, deposit, marginCash, unsettled);
        }
    }

    private final Accounts accounts;
    private final Balances balances;
    private final TradeTotals totals;

    /** For every derivatives account that has had money or lots in the quarter. */
    public Map<AccountId, Content> balances(
            LocalDate first, LocalDate last, AccountRange range, Map<AccountId, List<List<String>>> lots) {
        Map<AccountId, Cash> closing = balances.atEndOf(last, range);
        Map<AccountId, Map<MovementKind, Cash>> changes = balances.changesByKind(range, first, last);
        Map<AccountId, Content> contents = new HashMap<>();
        for (Standing standing : accounts.standings(range)) {
            AccountId account = standing.account();
            Line atEnd = Line.of(Objects.requireNonNull(closing.get(account)));
            Map<MovementKind, Cash> moved = changes.getOrDefault(account, Map.of());
            List<List<String>> held = lots.getOrDefault(account, List.of());
            boolean idle = moved.isEmpty() && held.isEmpty() && (atEnd.isZero() || !standing.isOpen());
            if (standing.kind() != null && !idle) {
                contents.put(
                        account, Content.of(Layout.CASH, cashRows(moved, atEnd)).and(Layout.LOTS, held));
            }
        }
        return contents;
    }

    /** Gains count on the trading day of the closing trade, and fees on the day that they were charged. */
    public Map<AccountId, Content> results(LocalDate first, LocalDate last, AccountRange range) {
        Map<AccountId, List<TradeTotals.Gain>> gains =
                totals.gains(first, last, range).stream().collect(Collectors.groupingBy(TradeTotals.Gain::account));
        Map<AccountId, Money> fees = new HashMap<>();
        gains.keySet().forEach(account -> fees.put(account, Money.ZERO));
        balances.changesByKind(range, first, last).forEach((account, changes) -> {
            Cash charged = changes.get(MovementKind.FEE);
            if (charged != null) {
                fees.put(account, charged.unsettled().negated());
            }
        });
        Map<AccountId, Content> contents = new HashMap<>();
        fees.forEach((account, fee) -> contents.put(account, result(gains.getOrDefault(account, List.of()), fee)));
        return contents;
    }

    private static List<List<String>> cashRows(Map<MovementKind, Cash> moved, Line atEnd) {
        List<List<String>> rows = new ArrayList<>();
        Line atStart = atEnd;
        for (Map.Entry<MovementKind, Cash> change : moved.entrySet()) {
            Line line = Line.of(change.getValue());
            atStart = atStart.minus(line);
            if (!line.isZero()) {
                rows.add(line.row(change.getKey()));
            }
        }
        rows.add(0, atStart.row("BROUGHT_FORWARD"));
        rows.add(atEnd.row("CARRIED_FORWARD"));
        return rows;
    }

    private static Content result(List<TradeTotals.Gain> gains, Money fees) {
        Money futures = total(gains, Series::isFuture);
        Money options = total(gains, Series::isOption);
        List<List<String>> summary = List.of(
                Content.row("FUTURES_GAINS", futures),
                Content.row("OPTION_GAINS", options),
                Content.row(MovementKind.FEE, fees.negated()),
                Content.row("NET_RESULT", futures.plus(options).minus(fees)));
        List<List<String>> bySeries = gains.stream()
                .sorted(Comparator.comparing(TradeTotals.Gain::series))
                .map(gain -> Content.row(gain.series(), gain.quantity(), gain.amount()))
                .toList();
        return Content.of(Layout.YEAR, summary).and(Layout.GAINS, bySeries);
    }

    private static Money total(List<TradeTotals.Gain> gains, Predicate<Series> which) {
        return gains.stream()
                .filter(gain -> which.test(gain.series()))
                .map(TradeTotals.Gain::amount)
                .reduce(Money.ZERO, Money::plus);
    }
}
