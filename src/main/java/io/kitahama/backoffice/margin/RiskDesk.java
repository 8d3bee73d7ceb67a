package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.Message;
import io.kitahama.market.FeedOverrides;
import io.kitahama.market.FeedWatch;
import io.kitahama.monitoring.AccountRisk;
import io.kitahama.monitoring.RiskMonitor;
import io.kitahama.monitoring.StressTests;
import io.kitahama.monitoring.Totals;
import io.kitahama.tabular.Typed;
import io.kitahama.web.Chart;
import io.kitahama.web.Form;
import io.kitahama.web.Formats;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The whole book at current prices, and under stress. */
@Controller
@RequestMapping(RiskDesk.PATH)
@Allowed(Who.RISK)
class RiskDesk {

    static final String PATH = "/backoffice/risk";

    private final RiskMonitor monitor;
    private final StressTests stress;
    private final FeedWatch feed;
    private final SecondPerson secondPerson;

    RiskDesk(RiskMonitor monitor, StressTests stress, FeedWatch feed, SecondPerson secondPerson) {
        this.monitor = monitor;
        this.stress = stress;
        this.feed = feed;
        this.secondPerson = secondPerson;
    }

    /** The page's tabs and blocks, or else why it has none, such as a missing file. */
    static OfficePage page(Supplier<List<Block>> content) {
        OfficePage page = OfficePage.titled("riskMonitor")
                .with(Links.tabs()
                        .to("monitoring.tab.live", PATH)
                        .to("monitoring.tab.stress", PATH + "/stress")
                        .to("monitoring.tab.comparison", PATH + "/comparison")
                        .to("monitoring.tab.backtest", PATH + "/backtest"));
        return page.with(Notes.unlessRefused(() -> Block.stacked(content.get().toArray(Block[]::new))));
    }

    static Cell percent(@Nullable BigDecimal figure) {
        return Cell.figure(figure == null ? null : figure.toPlainString() + "%");
    }

    @GetMapping
    OfficePage live() {
        FeedWatch.Status status = feed.status();
        return page(() -> {
                    RiskMonitor.Reading now = monitor.reading();
                    return List.of(
                            feedSilence(status),
                            unpriced(now.totals()),
                            totals(Facts.titled("monitoring.ifMarkedNow"), now.totals()),
                            accounts("monitoring.nearest", now.nearest()),
                            Listing.of("monitoring.moves", now.moves())
                                    .titled("monitoring.movesSince", now.markDay())
                                    .column("underlying", move -> Formats.underlyingName(move.underlying()))
                                    .column("monitoring.nearestFuture", RiskMonitor.Move::level)
                                    .column("monitoring.move", move -> percent(move.percent())));
                })
                .liveWhile(!status.silent() || status.overridden());
    }

    @PostMapping("/feed-override")
    String overrideFeed(Actor.Staff asker, Form form) {
        return secondPerson.ask(asker, form, () -> new FeedOverrides.Request(form.text("reason")));
    }

    private static Block feedSilence(FeedWatch.Status status) {
        if (!status.silent()) {
            return Block.stacked();
        }
        Facts since = Facts.titled("priceFeed").and("lastHeard", status.heardAt());
        if (status.overridden()) {
            return Block.stacked(Notes.one(Tone.WARN, "feedOverridden"), since);
        }
        return Block.stacked(
                Notes.one(Tone.BAD, "feedSilent"),
                Block.beside(since, Action.forApproval("overrideFeed", PATH + "/feed-override", Field.reason())));
    }

    @GetMapping("/stress")
    OfficePage stress() {
        return page(() -> {
            StressTests.Overview all = stress.overview();
            List<StressTests.Outcome> steady = all.grid().stream()
                    .filter(each -> each.volatilityPoints().signum() == 0)
                    .toList();
            return List.of(
                    unpriced(all.grid().get(0).totals()),
                    outcomes(Listing.of("monitoring.namedDays", all.namedDays())
                            .column("date", StressTests.Outcome::day)),
                    Block.chart(Chart.across(
                                    Words.of("monitoring.byMove"),
                                    Words.of("movePercent"),
                                    steady.stream()
                                            .map(each -> each.percent().intValue())
                                            .toList())
                            .line(
                                    Words.of("monitoring.callAmount"),
                                    steady.stream()
                                            .map(each -> each.totals().callAmount())
                                            .toList())
                            .dashed(
                                    Words.of("monitoring.beyondMargin"),
                                    steady.stream()
                                            .map(each -> each.totals().beyondMargin())
                                            .toList())),
                    outcomes(Listing.of("monitoring.grid", all.grid())));
        });
    }

    @GetMapping("/stress/scenario")
    OfficePage scenario(Form form) {
        Filters by = Filters.of(form);
        String percent = by.text("movePercent");
        String points = by.text("volatilityPoints");
        return page(() -> {
            StressTests.Concentration found = stress.of(
                    Typed.decimal(Objects.requireNonNullElse(percent, "0")),
                    Typed.decimal(Objects.requireNonNullElse(points, "0")));
            StressTests.Outcome outcome = found.outcome();
            return List.of(
                    unpriced(outcome.totals()),
                    totals(
                            Facts.titled("monitoring.scenario", outcome.percent(), outcome.volatilityPoints()),
                            outcome.totals()),
                    Listing.filtered("stress-series", by, found::series)
                            .titled("monitoring.worstSeries")
                            .column("series", StressTests.SeriesLoss::series)
                            .column("monitoring.accounts", StressTests.SeriesLoss::accounts)
                            .column("monitoring.netQuantity", StressTests.SeriesLoss::quantity)
                            .column("monitoring.loss", StressTests.SeriesLoss::loss)
                            .column("monitoring.lossOfUncovered", StressTests.SeriesLoss::lossOfUncovered),
                    accounts("monitoring.worstAccounts", found.accounts()));
        });
    }

    static Notes unpriced(Totals totals) {
        List<Message> lines =
                totals.unpriced() == 0 ? List.of() : List.of(Words.of("monitoring.leftOut", totals.unpriced()));
        return new Notes(Tone.WARN, null, lines);
    }

    private static Facts totals(Facts facts, Totals totals) {
        return facts.and("monitoring.accounts", totals.accounts())
                .and("monitoring.calls", totals.calls())
                .and("monitoring.callAmount", totals.callAmount())
                .and("monitoring.uncovered", totals.uncovered())
                .and("monitoring.beyondMargin", totals.beyondMargin())
                .large();
    }

    private static Listing<AccountRisk> accounts(String word, List<AccountRisk> accounts) {
        return Listing.of(word, accounts)
                .column("account", AccountRisk::account)
                .column("monitoring.ratio", each -> percent(each.ratio()))
                .column("equity", AccountRisk::equity)
                .column("maintenance", AccountRisk::maintenance)
                .column("aboveMaintenance", AccountRisk::headroom)
                .column("monitoring.beyondMargin", AccountRisk::beyondMargin)
                .column(
                        "status",
                        each -> each.headroom().isNegative()
                                ? Cell.badge(Words.of("belowMaintenance"), Tone.BAD)
                                : null);
    }

    private static Listing<StressTests.Outcome> outcomes(Listing<StressTests.Outcome> listing) {
        return listing.column(
                        "monitoring.move",
                        each -> percent(each.percent())
                                .leadingTo(PATH + "/stress/scenario?movePercent=" + each.percent()
                                        + "&volatilityPoints=" + each.volatilityPoints()))
                .column("volatilityPoints", each -> each.volatilityPoints().stripTrailingZeros())
                .column("monitoring.calls", each -> each.totals().calls())
                .column("monitoring.callAmount", each -> each.totals().callAmount())
                .column("monitoring.uncovered", each -> each.totals().uncovered())
                .column("monitoring.beyondMargin", each -> each.totals().beyondMargin());
    }
}
