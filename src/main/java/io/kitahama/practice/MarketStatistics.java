package io.kitahama.practice;

import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshots;
import io.kitahama.market.SqValues;
import io.kitahama.matching.Statistics;
import io.kitahama.matching.Trade;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.OpenInterest;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Positions;
import io.kitahama.positions.TradeHistory;
import io.kitahama.practice.exchange.PracticeTradeStore;
import io.kitahama.rulebook.Product;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** What the practice exchange publishes of a trading day (日報). A busted trade is in none of it. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class MarketStatistics {

    /** One session's prices and totals. */
    public record SessionFigures(
            Price open, Price high, Price low, Price close, long volume, long trades, Money value) {}

    /** A session in which the series did not trade is null. */
    public record Trading(
            Series series,
            LocalDate tradingDay,
            @Nullable SessionFigures night,
            @Nullable SessionFigures day) {}

    /**
     * One line of the daily report.
     *
     * @param openInterest the larger of the broker's longs and shorts, as the market maker holds the difference
     * @param sq on the series' SQ day, once it is approved
     */
    public record Line(
            Trading trading,
            long openInterest,
            long exercised,
            @Nullable Price settlementPrice,
            @Nullable Price sq) {}

    private final PracticeTradeStore store;
    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final SqValues sqValues;
    private final Positions positions;
    private final TradeHistory history;

    public Trading of(Series series, LocalDate day) {
        return trading(series, day, store.of(series, day));
    }

    /** Trade by trade (歩み値). */
    public Page<Trade> ticks(Series series, LocalDate day, Paging paging) {
        return store.page(series, day, paging);
    }

    /** Every series that traded, was exercised or is held. It reads the whole firm's day, so it is not for a busy page. */
    public List<Line> daily(LocalDate day) {
        Map<Series, List<Trade>> traded = store.of(day).stream().collect(Collectors.groupingBy(Trade::series));
        Map<Series, Long> open = positions.openInterestAtEndOf(day).stream()
                .collect(Collectors.toMap(OpenInterest::series, held -> Math.max(held.longs(), held.shorts())));
        Map<Series, Long> exercised = history.between(day, day, AccountRange.ALL).stream()
                .filter(booked -> booked.trade().origin() == Origin.EXERCISE)
                .filter(booked -> booked.trade().series().isOption())
                .collect(Collectors.toMap(booked -> booked.trade().series(), MarketStatistics::counted, Long::sum));
        SortedSet<Series> every = new TreeSet<>(traded.keySet());
        every.addAll(open.keySet());
        every.addAll(exercised.keySet());
        return every.stream()
                .map(series -> new Line(
                        trading(series, day, traded.getOrDefault(series, List.of())),
                        open.getOrDefault(series, 0L),
                        exercised.getOrDefault(series, 0L),
                        snapshots
                                .of(day)
                                .flatMap(prices -> prices.settlement(series))
                                .orElse(null),
                        sq(series, day).orElse(null)))
                .toList();
    }

    private static long counted(BookedTrade booked) {
        return booked.reverses() == null
                ? booked.trade().quantity()
                : -booked.trade().quantity();
    }

    private Optional<Price> sq(Series series, LocalDate day) {
        Product product = rules.current().product(series);
        boolean isSqDay = product.expiry(series.period()).sqDay().equals(day);
        return isSqDay ? sqValues.find(product.underlying(), day) : Optional.empty();
    }

    private Trading trading(Series series, LocalDate day, List<Trade> trades) {
        Product product = rules.current().product(series);
        return new Trading(series, day, figures(product, trades, true), figures(product, trades, false));
    }

    private @Nullable SessionFigures figures(Product product, List<Trade> trades, boolean night) {
        BigDecimal multiplier = BigDecimal.valueOf(product.multiplier());
        return Statistics.of(
                        trades.stream().filter(trade -> trade.night() == night).toList())
                .map(session -> new SessionFigures(
                        session.open(),
                        session.high(),
                        session.low(),
                        session.close(),
                        session.volume(),
                        session.trades(),
                        rules.denomination().round(session.points().multiply(multiplier), RoundingMode.DOWN)))
                .orElse(null);
    }
}
