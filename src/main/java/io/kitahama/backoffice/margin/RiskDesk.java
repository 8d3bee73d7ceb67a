package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.ReasonForm;
import io.kitahama.market.FeedOverrides;
import io.kitahama.market.FeedWatch;
import io.kitahama.monitoring.AccountRisk;
import io.kitahama.monitoring.RiskMonitor;
import io.kitahama.monitoring.StressTests;
import io.kitahama.monitoring.Totals;
import io.kitahama.web.Chart;
import io.kitahama.web.Form;
import io.kitahama.web.Formats;
import jakarta.validation.Valid;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The whole book at current prices, and under stress. */
@Controller
@RequestMapping(RiskDesk.PATH)
@Allowed(Who.RISK)
@RequiredArgsConstructor
class RiskDesk {

    static final String PATH = "/backoffice/risk";

    /** A field that is left blank means no move. */
    record ScenarioForm(
            @Nullable BigDecimal movePercent, @Nullable BigDecimal volatilityPoints) {}

    private final RiskMonitor monitor;
    private final StressTests stress;
    private final FeedWatch feed;
    private final SecondPerson secondPerson;

    /** A percentage, as the exports write it. */
    static @Nullable String percent(@Nullable BigDecimal figure) {
        return figure == null ? null : figure.toPlainString() + "%";
    }

    @GetMapping
    String live(Form form, Model model) {
        model.addAttribute("feed", feed.status());
        form.attempt(monitor::reading).ifPresent(reading -> {
            model.addAttribute("reading", reading);
            model.addAttribute("nearest", accounts("monitoring.nearest", reading.nearest()));
            model.addAttribute(
                    "moves",
                    DeskList.of("monitoring.moves", reading.moves())
                            .column("underlying", move -> Formats.underlyingName(move.underlying()))
                            .column("monitoring.nearestFuture", RiskMonitor.Move::level)
                            .column("monitoring.move", move -> percent(move.percent())));
        });
        return "backoffice/margin/risk";
    }

    @PostMapping("/feed-override")
    String overrideFeed(Actor.Staff asker, @Valid ReasonForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> new FeedOverrides.Request(entered.reason()));
    }

    @GetMapping("/stress")
    String stress(Form form, Model model) {
        form.attempt(stress::overview).ifPresent(all -> {
            var namedDays =
                    DeskList.of("monitoring.namedDays", all.namedDays()).column("date", StressTests.Outcome::day);
            model.addAttribute("totals", all.grid().get(0).totals());
            model.addAttribute("namedDays", withOutcomes(namedDays));
            model.addAttribute("byMove", byMove(all.grid()));
            model.addAttribute("grid", withOutcomes(DeskList.of("monitoring.grid", all.grid())));
        });
        return "backoffice/margin/stress";
    }

    @GetMapping("/stress/scenario")
    String scenario(Form form, Model model) {
        form.attempt(() -> concentration(form.as(ScenarioForm.class))).ifPresent(found -> {
            model.addAttribute("outcome", found.outcome());
            model.addAttribute("worstAccounts", accounts("monitoring.worstAccounts", found.accounts()));
            model.addAttribute(
                    "worstSeries",
                    DeskList.of("stress-series", found.series())
                            .column("series", StressTests.SeriesLoss::series)
                            .column("monitoring.accounts", StressTests.SeriesLoss::accounts)
                            .column("monitoring.netQuantity", StressTests.SeriesLoss::quantity)
                            .column("monitoring.loss", StressTests.SeriesLoss::loss)
                            .column("monitoring.lossOfUncovered", StressTests.SeriesLoss::lossOfUncovered));
        });
        return "backoffice/margin/scenario";
    }

    private StressTests.Concentration concentration(ScenarioForm scenario) {
        return stress.of(
                Objects.requireNonNullElse(scenario.movePercent(), BigDecimal.ZERO),
                Objects.requireNonNullElse(scenario.volatilityPoints(), BigDecimal.ZERO));
    }

    /** The scenarios in which volatility stays as it is. */
    private static Chart byMove(List<StressTests.Outcome> grid) {
        List<StressTests.Outcome> steady = grid.stream()
                .filter(each -> each.volatilityPoints().signum() == 0)
                .toList();
        List<Integer> moves =
                steady.stream().map(each -> each.percent().intValue()).toList();
        List<Totals> totals = steady.stream().map(StressTests.Outcome::totals).toList();
        return Chart.across(Words.of("monitoring.byMove"), Words.of("movePercent"), moves)
                .line(
                        Words.of("monitoring.callAmount"),
                        totals.stream().map(Totals::callAmount).toList())
                .dashed(
                        Words.of("monitoring.beyondMargin"),
                        totals.stream().map(Totals::beyondMargin).toList());
    }

    private static DeskList<AccountRisk> accounts(String name, List<AccountRisk> accounts) {
        return DeskList.of(name, accounts)
                .column("account", AccountRisk::account)
                .column("monitoring.ratio", each -> percent(each.ratio()))
                .column("equity", AccountRisk::equity)
                .column("maintenance", AccountRisk::maintenance)
                .column("aboveMaintenance", AccountRisk::headroom)
                .column("monitoring.beyondMargin", AccountRisk::beyondMargin)
                .column("status", each -> each.headroom().isNegative() ? Words.of("belowMaintenance") : null);
    }

    private static DeskList<StressTests.Outcome> withOutcomes(DeskList<StressTests.Outcome> list) {
        return list.column("monitoring.move", each -> percent(each.percent()))
                .column("volatilityPoints", each -> each.volatilityPoints().stripTrailingZeros())
                .column("monitoring.calls", each -> each.totals().calls())
                .column("monitoring.callAmount", each -> each.totals().callAmount())
                .column("monitoring.uncovered", each -> each.totals().uncovered())
                .column("monitoring.beyondMargin", each -> each.totals().beyondMargin());
    }
}
