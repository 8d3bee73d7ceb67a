package io.kitahama.api.staff;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.monitoring.ModelStudies;
import io.kitahama.monitoring.RiskMonitor;
import io.kitahama.monitoring.StressTests;
import io.kitahama.platform.Page;
import io.kitahama.risk.Backtest;
import java.math.BigDecimal;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The risk monitor and its studies. */
@RestController
@RequestMapping("/api/v1/staff")
@Allowed(Who.RISK)
@RequiredArgsConstructor
class RiskApi {

    private final RiskMonitor monitor;
    private final StressTests stress;
    private final ModelStudies studies;

    @GetMapping("/risk/monitor")
    RiskMonitor.Reading monitor() {
        return monitor.reading();
    }

    @GetMapping("/risk/stress")
    StressTests.Overview stress() {
        return stress.overview();
    }

    @GetMapping("/risk/stress/scenario")
    StressTests.Concentration scenario(
            @RequestParam BigDecimal percent, @RequestParam(defaultValue = "0") BigDecimal volatilityPoints) {
        return stress.of(percent, volatilityPoints);
    }

    @GetMapping("/risk/comparison")
    ModelStudies.Comparison comparison() {
        return studies.compare();
    }

    @GetMapping("/risk/backtest")
    Page<Backtest.Coverage> backtest(
            @RequestParam(required = false) @Nullable LocalDate from,
            @RequestParam(required = false) @Nullable LocalDate to) {
        return Page.whole(studies.backtest(from, to).stream()
                .flatMap(test -> test.coverage().stream())
                .toList());
    }
}
