package io.kitahama.backoffice.margin;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.monitoring.ModelStudies;
import io.kitahama.monitoring.Totals;
import io.kitahama.risk.Backtest;
import io.kitahama.web.Chart;
import io.kitahama.web.Form;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** SPAN against VaR on today's book, and VaR against real losses. */
@Controller
@RequestMapping(RiskDesk.PATH)
@Allowed(Who.RISK)
@RequiredArgsConstructor
class ModelsDesk {

    record ModelRow(String name, Totals totals) {}

    record BacktestFilter(
            @Form.IfAbsent("LONG_FUTURE") Backtest.@Nullable Standard portfolio,
            @Nullable LocalDate periodStart,
            @Nullable LocalDate periodEnd) {}

    private final ModelStudies studies;

    @GetMapping("/comparison")
    String comparison(Form form, Model model) {
        form.attempt(studies::compare).ifPresent(both -> {
            var models = List.of(new ModelRow("SPAN", both.span()), new ModelRow("VaR", both.valueAtRisk()));
            model.addAttribute("comparison", both);
            model.addAttribute(
                    "wholeBook",
                    DeskList.of("monitoring.wholeBook", models)
                            .column("monitoring.model", ModelRow::name)
                            .column("maintenance", row -> row.totals().maintenance())
                            .column("monitoring.calls", row -> row.totals().calls())
                            .column("monitoring.callAmount", row -> row.totals().callAmount()));
            model.addAttribute("largestRises", changes("monitoring.largestRises", both.largestRises()));
            model.addAttribute("largestFalls", changes("monitoring.largestFalls", both.largestFalls()));
        });
        return "backoffice/margin/comparison";
    }

    @GetMapping("/backtest")
    String backtest(Form form, Model model) {
        model.addAttribute("portfolios", Backtest.Standard.values());
        model.addAttribute(
                "coverage",
                DeskList.filtered("backtest", form, () -> runBacktests(form.as(BacktestFilter.class), model))
                        .column("portfolio", Backtest.Coverage::portfolio)
                        .column(
                                "monitoring.year",
                                row -> row.year() == null
                                        ? Words.of("monitoring.allYears")
                                        : row.year().toString())
                        .column("monitoring.days", Backtest.Coverage::days)
                        .column("monitoring.breaches", Backtest.Coverage::breaches)
                        .column("monitoring.breachRate", row -> row.breachPercent() + "%")
                        .column("monitoring.kupiec", Backtest.Coverage::kupiec)
                        .column("monitoring.pValue", Backtest.Coverage::pValue)
                        .column("monitoring.averageMargin", Backtest.Coverage::averageMargin)
                        .column("monitoring.ofNotional", row -> RiskDesk.percent(row.marginPercent())));
        return "backoffice/margin/backtest";
    }

    /** Returns their coverage by year. If one portfolio is chosen, its days go into the model too. */
    private List<Backtest.Coverage> runBacktests(BacktestFilter by, Model model) {
        List<Backtest> tests = studies.backtest(by.periodStart(), by.periodEnd()).stream()
                .filter(test -> by.portfolio() == null || test.portfolio() == by.portfolio())
                .toList();
        if (by.portfolio() != null && !tests.isEmpty()) {
            Backtest chosen = tests.get(0);
            List<Backtest.Day> breaches =
                    chosen.days().stream().filter(Backtest.Day::isBreach).toList();
            model.addAttribute("daily", chart(chosen));
            model.addAttribute(
                    "breaches",
                    DeskList.of("monitoring.breaches", breaches)
                            .column("date", Backtest.Day::date)
                            .column("monitoring.var", Backtest.Day::margin)
                            .column("monitoring.loss", Backtest.Day::loss));
        }
        return tests.stream().flatMap(test -> test.coverage().stream()).toList();
    }

    private static Chart chart(Backtest test) {
        List<Backtest.Day> days = test.days();
        return Chart.across(
                        test.portfolio().label(),
                        Words.of("date"),
                        days.stream().map(Backtest.Day::date).toList())
                .line(
                        Words.of("monitoring.var"),
                        days.stream().map(Backtest.Day::margin).toList())
                .line(
                        Words.of("monitoring.realLoss"),
                        days.stream().map(Backtest.Day::loss).toList());
    }

    private static DeskList<ModelStudies.Change> changes(String name, List<ModelStudies.Change> changes) {
        return DeskList.of(name, changes)
                .column("account", ModelStudies.Change::account)
                .column("equity", ModelStudies.Change::equity)
                .column("monitoring.span", ModelStudies.Change::span)
                .column("monitoring.var", ModelStudies.Change::valueAtRisk)
                .column("monitoring.change", each -> each.valueAtRisk().minus(each.span()));
    }
}
