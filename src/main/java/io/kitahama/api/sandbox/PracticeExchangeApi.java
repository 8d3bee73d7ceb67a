package io.kitahama.api.sandbox;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.NotFound;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.matching.Board;
import io.kitahama.matching.Trade;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.practice.MarketStatistics;
import io.kitahama.practice.PracticeExchange;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What the practice exchange publishes. A day that is left out is the present trading day. */
@RestController
@RequestMapping("/api/v1")
@Allowed({Who.CUSTOMER, Who.STAFF})
@ConditionalOnProperty(name = "kitahama.venue", havingValue = "practice", matchIfMissing = true)
@RequiredArgsConstructor
class PracticeExchangeApi {

    private final PracticeExchange exchange;
    private final MarketStatistics statistics;
    private final RulesInForce rules;

    @GetMapping("/exchange/depth")
    Board depth(@RequestParam Series series) {
        return exchange.board(series).orElseThrow(NotFound::new);
    }

    @GetMapping("/exchange/statistics")
    MarketStatistics.Trading sessionStatistics(
            @RequestParam Series series, @RequestParam(required = false) @Nullable LocalDate day) {
        return statistics.of(series, orToday(day));
    }

    @GetMapping("/exchange/ticks")
    Page<Trade> ticks(
            @RequestParam Series series, @RequestParam(required = false) @Nullable LocalDate day, Paging paging) {
        return statistics.ticks(series, orToday(day), paging);
    }

    @GetMapping("/staff/exchange/daily-report")
    @Allowed(Who.STAFF)
    Page<MarketStatistics.Line> exchangeDailyReport(@RequestParam(required = false) @Nullable LocalDate day) {
        return Page.whole(statistics.daily(orToday(day)));
    }

    private LocalDate orToday(@Nullable LocalDate day) {
        return day == null ? rules.tradingDay() : day;
    }
}
