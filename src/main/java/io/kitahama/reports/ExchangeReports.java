package io.kitahama.reports;

import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.InvestorCategory;
import io.kitahama.accounts.Standing;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.ledger.Balances;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Installation;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import io.kitahama.positions.TradeTotals;
import io.kitahama.reports.content.Content;
import io.kitahama.reports.content.Layout;
import io.kitahama.reports.print.SheetWriter;
import io.kitahama.rulebook.Rulebook;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** What staff report to the exchange. Nothing is stored: the books give the same answer for any past day. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ExchangeReports {

    private static final int ACCOUNTS_AT_ONCE = 5_000;

    /** The calendar week, from Monday, or the calendar month that a day lies in. */
    public enum Span {
        WEEK,
        MONTH;

        LocalDate first(LocalDate day) {
            return this == WEEK ? day.with(DayOfWeek.MONDAY) : day.withDayOfMonth(1);
        }

        LocalDate last(LocalDate day) {
            return this == WEEK
                    ? day.with(DayOfWeek.SUNDAY)
                    : YearMonth.from(day).atEndOfMonth();
        }
    }

    /** An account's contracts on one side of one month (大口建玉), all strikes together. */
    public record LargePosition(
            AccountId account,
            String holder,
            String product,
            String month,
            PositionSide side,
            long quantity,
            long threshold) {}

    /** One investor category's trading in one product (投資部門別取引状況). */
    public record CategoryVolume(
            String product, InvestorCategory category, long sold, Money soldValue, long bought, Money boughtValue) {

        private CategoryVolume plus(CategoryVolume other) {
            return new CategoryVolume(
                    product,
                    category,
                    sold + other.sold,
                    soldValue.plus(other.soldValue),
                    bought + other.bought,
                    boughtValue.plus(other.boughtValue));
        }
    }

    private record MonthSide(AccountId account, String product, ContractPeriod month, PositionSide side) {}

    private final RulesInForce rules;
    private final Balances balances;
    private final Accounts accounts;
    private final Customers customers;
    private final Positions positions;
    private final TradeTotals totals;
    private final Installation installation;

    /** The positions at the end of that trading day that reach the rulebook's threshold. It reads every lot. */
    public List<LargePosition> largePositions(LocalDate day) {
        requireBegun(day);
        Rulebook rulebook = rules.current();
        List<LargePosition> large = new ArrayList<>();
        for (AccountRange range : balances.ranges(ACCOUNTS_AT_ONCE)) {
            Map<MonthSide, Long> held = new HashMap<>();
            for (Lot lot : positions.lotsAtEndOf(day, range)) {
                Series series = lot.series();
                held.merge(
                        new MonthSide(lot.account(), series.product(), series.period(), lot.side()),
                        lot.quantity(),
                        Long::sum);
            }
            held.entrySet()
                    .removeIf(each -> each.getValue()
                            < rulebook.product(each.getKey().product()).largePosition(day));
            Map<AccountId, String> holders = customers.names(
                    held.keySet().stream().map(MonthSide::account).toList());
            held.forEach((position, quantity) -> large.add(new LargePosition(
                    position.account(),
                    Objects.requireNonNull(holders.get(position.account())),
                    position.product(),
                    position.month().toString(),
                    position.side(),
                    quantity,
                    rulebook.product(position.product()).largePosition(day))));
        }
        large.sort(Comparator.comparing(LargePosition::account)
                .thenComparing(LargePosition::product)
                .thenComparing(LargePosition::month)
                .thenComparing(LargePosition::side));
        return large;
    }

    /** By product and category. A customer counts in the category that they have now. */
    public List<CategoryVolume> volumes(Span span, LocalDate day) {
        requireBegun(span.first(day));
        Map<CategoryVolume, CategoryVolume> sums =
                new TreeMap<>(Comparator.comparing(CategoryVolume::product).thenComparing(CategoryVolume::category));
        for (AccountRange range : balances.ranges(ACCOUNTS_AT_ONCE)) {
            Map<AccountId, InvestorCategory> categories =
                    accounts.standings(range).stream().collect(Collectors.toMap(Standing::account, Standing::category));
            for (TradeTotals.Turnover turnover : totals.turnover(span.first(day), span.last(day), range)) {
                CategoryVolume volume = volume(turnover, Objects.requireNonNull(categories.get(turnover.account())));
                sums.merge(volume, volume, CategoryVolume::plus);
            }
        }
        return List.copyOf(sums.values());
    }

    public Sheet largePositionSheet(LocalDate day, Locale locale) {
        List<List<String>> rows = largePositions(day).stream()
                .map(large -> Content.row(
                        large.account(),
                        large.holder(),
                        large.product(),
                        large.month(),
                        large.side(),
                        large.quantity(),
                        large.threshold()))
                .toList();
        return sheet(Layout.LARGE_POSITIONS, day, day, rows, locale);
    }

    public Sheet volumeSheet(Span span, LocalDate day, Locale locale) {
        List<List<String>> rows = volumes(span, day).stream()
                .map(volume -> Content.row(
                        volume.product(),
                        volume.category(),
                        volume.sold(),
                        volume.soldValue(),
                        volume.bought(),
                        volume.boughtValue()))
                .toList();
        return sheet(Layout.CATEGORIES, span.first(day), span.last(day), rows, locale);
    }

    private Sheet sheet(Layout layout, LocalDate first, LocalDate last, List<List<String>> rows, Locale locale) {
        var content = new Content(List.of(new Content.Table(layout, rows)));
        return new SheetWriter(installation, rules.current(), locale)
                .period(first, last)
                .write(layout.name(), layout + "-" + (first.equals(last) ? last : first + "-" + last), content);
    }

    private CategoryVolume volume(TradeTotals.Turnover turnover, InvestorCategory category) {
        String product = turnover.series().product();
        Money value = rules.current().product(product).value(turnover.points(), 1);
        if (turnover.side() == Side.SELL) {
            return new CategoryVolume(product, category, turnover.quantity(), value, 0, Money.ZERO);
        }
        return new CategoryVolume(product, category, 0, Money.ZERO, turnover.quantity(), value);
    }

    private void requireBegun(LocalDate day) {
        if (day.isAfter(rules.tradingDay())) {
            throw new Refusal("INVALID_DATE", "reports.future", day.toString());
        }
    }
}
