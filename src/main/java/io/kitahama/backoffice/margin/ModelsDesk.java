package io.kitahama.backoffice.margin;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.monitoring.ModelStudies;
import io.kitahama.monitoring.Totals;
import io.kitahama.risk.Backtest;
import io.kitahama.web.Chart;
import io.kitahama.web.Form;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** SPAN against VaR on today's book, and VaR against real losses. */
@Controller
@RequestMapping(RiskDesk.PATH)
@Allowed(Who.RISK)
class ModelsDesk {

    private record Model(String name, Totals totals) {}

    private final ModelStudies studies;

    ModelsDesk(ModelStudies studies) {
        this.studies = studies;
    }

    @GetMapping("/comparison")
    OfficePage comparison() {
        return RiskDesk.page(() -> {
            ModelStudies.Comparison both = studies.compare();
            return List.of(
                    RiskDesk.unpriced(both.span()),
                    Facts.titled("monitoring.switch", both.day())
                            .and("monitoring.higher", both.higher())
                            .and("monitoring.lower", both.lower())
                            .and("monitoring.newlyCalled", both.newlyCalled())
                            .large(),
                    Listing.of(
                                    "monitoring.wholeBook",
                                    List.of(new Model("SPAN", both.span()), new Model("VaR", both.valueAtRisk())))
                            .column("monitoring.model", Model::name)
                            .column("maintenance", model -> model.totals().maintenance())
                            .column("monitoring.calls", model -> model.totals().calls())
                            .column(
                                    "monitoring.callAmount",
                                    model -> model.totals().callAmount()),
                    changes("monitoring.largestRises", both.largestRises()),
                    changes("monitoring.largestFalls", both.largestFalls()));
        });
    }

    @GetMapping("/backtest")
    OfficePage backtest(Form form) {
        Filters by = Filters.of(form);
        Backtest.Standard chosen = by.choice("portfolio", Backtest.Standard.LONG_FUTURE);
        LocalDate from = by.date("periodStart");
        LocalDate to = by.date("periodEnd");
        return RiskDesk.page(() -> {
            List<Backtest> tests = studies.backtest(from, to).stream()
                    .filter(test -> chosen == null || test.portfolio() == chosen)
                    .toList();
            List<Block> blocks = new ArrayList<>();
            blocks.add(coverage(by, tests));
            if (tests.isEmpty()) {
                blocks.add(Notes.one(Tone.INFO, "monitoring.noOptionPrices"));
            } else if (chosen != null) {
                blocks.add(Block.chart(chart(tests.get(0))));
                blocks.add(Listing.of(
                                "monitoring.breaches",
                                tests.get(0).days().stream()
                                        .filter(Backtest.Day::isBreach)
                                        .toList())
                        .column("date", Backtest.Day::date)
                        .column("monitoring.var", Backtest.Day::margin)
                        .column("monitoring.loss", Backtest.Day::loss));
            }
            return blocks;
        });
    }

    private static Listing<Backtest.Coverage> coverage(Filters by, List<Backtest> tests) {
        return Listing.filtered(
                        "backtest",
                        by,
                        () -> tests.stream()
                                .flatMap(test -> test.coverage().stream())
                                .toList())
                .column("portfolio", row -> row.portfolio().label())
                .column(
                        "monitoring.year",
                        row -> row.year() == null
                                ? Words.of("monitoring.allYears")
                                : row.year().toString())
                .column("monitoring.days", Backtest.Coverage::days)
                .column("monitoring.breaches", Backtest.Coverage::breaches)
                .column(
                        "monitoring.breachRate",
                        row -> Cell.badge(row.breachPercent() + "%", row.holds() ? Tone.GOOD : Tone.BAD))
                .column("monitoring.kupiec", Backtest.Coverage::kupiec)
                .column("monitoring.pValue", Backtest.Coverage::pValue)
                .column("monitoring.averageMargin", Backtest.Coverage::averageMargin)
                .column("monitoring.ofNotional", row -> RiskDesk.percent(row.marginPercent()));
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

    private static Listing<ModelStudies.Change> changes(String word, List<ModelStudies.Change> changes) {
        return Listing.of(word, changes)
                .column("account", ModelStudies.Change::account)
                .column("equity", ModelStudies.Change::equity)
                .column("monitoring.span", ModelStudies.Change::span)
                .column("monitoring.var", ModelStudies.Change::valueAtRisk)
                .column("monitoring.change", each -> each.valueAtRisk().minus(each.span()));
    }
}
