package io.kitahama.simulation;

import io.kitahama.access.Actor;
import io.kitahama.assignment.DrawDays;
import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.liquidation.LossCutLines;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.platform.Timeline;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.simulation.broker.Operators;
import io.kitahama.simulation.broker.ReplayBooks;
import io.kitahama.simulation.broker.Simulated;
import io.kitahama.simulation.customers.Agenda;
import io.kitahama.simulation.customers.Crowd;
import io.kitahama.simulation.customers.GreedyCrowd;
import io.kitahama.simulation.customers.QuoteScreen;
import io.kitahama.simulation.customers.ServiceCounter;
import io.kitahama.simulation.prices.Bars;
import io.kitahama.simulation.prices.MarketMoment;
import io.kitahama.simulation.prices.PriceBridge;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Takes generated customers through a market's history, day by day.
 *
 * <p>With bars the market moves through every session, and each customer acts at an hour of their own. Without them it
 * stands at the day's settlement prices from the open: customers answer calls in the morning, and trade after lunch.
 */
@Simulated
public class Replay {

    private static final Duration AFTER_THE_OPEN = Duration.ofMinutes(5);
    private static final Duration SQ_IS_KNOWN = Duration.ofMinutes(30);
    private static final Duration BEFORE_THE_CLOSE = Duration.ofHours(2);
    private static final Duration AFTER_THE_CUT_OFF = Duration.ofMinutes(5);

    private final Timeline timeline;
    private final RulesInForce rules;
    private final Marks marks;
    private final PracticeExchange exchange;
    private final Crowd crowd;
    private final GreedyCrowd greedy;
    private final ServiceCounter counter;
    private final Operators operators;
    private final DrawDays drawDays;
    private final ReplayBooks books;
    private final LossCutLines lossCutLines;

    Replay(
            Timeline timeline,
            RulesInForce rules,
            Marks marks,
            PracticeExchange exchange,
            Crowd crowd,
            GreedyCrowd greedy,
            ServiceCounter counter,
            Operators operators,
            DrawDays drawDays,
            ReplayBooks books,
            LossCutLines lossCutLines) {
        this.timeline = timeline;
        this.rules = rules;
        this.marks = marks;
        this.exchange = exchange;
        this.crowd = crowd;
        this.greedy = greedy;
        this.counter = counter;
        this.operators = operators;
        this.drawDays = drawDays;
        this.books = books;
        this.lossCutLines = lossCutLines;
    }

    /** When the clock of the empty books must start. */
    public static Instant start(MarketHistory history, Rulebook rulebook) {
        return rulebook.dayOpen(history.firstDay());
    }

    /** Has that many customers apply and pay in. Refuses books that are not empty. */
    public void begin(MarketHistory history, int customers, long seed) {
        begin(history, customers, 0, seed);
    }

    /** The same, with that many of the customers greedy. */
    public void begin(MarketHistory history, int customers, int greedyOnes, long seed) {
        if (!books.areEmpty()) {
            throw new Refusal("WRONG_DATABASE", "simulation.notEmpty");
        }
        drawDays.seed(seed, history.firstDay(), history.lastDay());
        // The first day has no night before it, so its own files stand in for a mark.
        operators.load(MarketFiles.SCAN_PARAMETERS, history.firstDay(), history.scanFile());
        operators.load(MarketFiles.SETTLEMENT_PRICES, history.firstDay(), history.priceFile(history.firstDay()));
        crowd.gather(customers - greedyOnes, seed);
        greedy.gather(greedyOnes, crowd.size(), seed);
    }

    /** Every customer turns loss cut on, at the broker's line. */
    public void turnLossCutOn() {
        for (AccountId account : books.accounts()) {
            lossCutLines.set(
                    new Actor.Customer(account), lossCutLines.of(account).lowestPercent());
        }
    }

    /** One trading day, through to the end of its nightly run. The days must come in order. */
    public DayTally play(MarketHistory history, LocalDate day) {
        return play(history, day, screen -> {});
    }

    /** The same, and {@code others} place their orders after the crowd has. */
    DayTally play(MarketHistory history, LocalDate day, Consumer<QuoteScreen> others) {
        Rulebook rulebook = rules.current();
        SettlementPrices lastNight = marks.last().orElseThrow().snapshot().prices();
        var screen = new QuoteScreen(
                history.prices(day, rulebook), lastNight, rulebook, series -> history.canSettle(series, rulebook));
        List<MarginCall> calls = books.openCalls();
        Bars bars = history.bars();
        if (bars == null) {
            standStill(history, day, screen);
        } else {
            follow(bars, history, day, screen, calls);
        }
        others.accept(screen);

        timeline.advanceTo(rulebook.dayClose(day).plus(AFTER_THE_CUT_OFF));
        greedy.drainAll();

        timeline.advanceTo(Operators.filesArrive(day, rulebook));
        NightlyRun run = operators.closeDay(day, history.priceFile(day));
        if (!run.isCompleted()) {
            throw stopped(run);
        }
        return books.tally(day, crowd.size() + greedy.size(), counter.takeActivity(), calls);
    }

    private void standStill(MarketHistory history, LocalDate day, QuoteScreen screen) {
        Rulebook rulebook = rules.current();
        timeline.advanceTo(rulebook.dayOpen(day).plus(AFTER_THE_OPEN));
        exchange.moveTo(bySeries(history.prices(day, rulebook)));
        enterSqValues(history, day);
        books.openCalls().forEach(crowd::answer);

        Instant afterLunch = rulebook.dayClose(day).minus(BEFORE_THE_CLOSE);
        timeline.advanceTo(afterLunch);
        crowd.trade(screen, day.equals(history.firstDay()));
        var agenda = new Agenda(List.of(), List.of(afterLunch));
        greedy.plan(agenda);
        agenda.carryOut(afterLunch, screen);
    }

    private void follow(Bars bars, MarketHistory history, LocalDate day, QuoteScreen screen, List<MarginCall> calls) {
        Rulebook rulebook = rules.current();
        boolean isFirstDay = day.equals(history.firstDay());
        LocalDate dayBefore = isFirstDay ? day : rulebook.calendar().previous(day);
        var last = new PriceBridge.Close(history.prices(dayBefore, rulebook), bars.closeOf(dayBefore));
        var coming = new PriceBridge.Close(history.prices(day, rulebook), bars.closeOf(day));
        var bridge = new PriceBridge(last, coming, screen.watched(), rulebook);

        List<MarketMoment> moments = MarketMoment.ofDay(bars, day, isFirstDay, last.level());
        var agenda = new Agenda(times(moments, MarketMoment.Kind.PRE_OPEN), times(moments, MarketMoment.Kind.TRADING));
        agenda.firstThingFrom(rulebook.dayOpen(day).plus(SQ_IS_KNOWN), unused -> enterSqValues(history, day));
        crowd.plan(agenda, calls, isFirstDay);
        greedy.plan(agenda);

        int steps = moments.size() - 1;
        for (int step = 0; step < steps; step++) {
            MarketMoment moment = moments.get(step);
            Map<Series, Price> prices = bridge.at(moment.level(), (double) step / steps);
            timeline.advanceTo(moment.at());
            exchange.moveTo(prices);
            screen.show(prices, bridge.shareOfClose(moment.level()));
            agenda.carryOut(moment.at(), screen);
        }
        // The closing auction strikes the settlement prices themselves.
        timeline.advanceTo(moments.get(steps).at());
        exchange.moveTo(bySeries(coming.prices()));
    }

    private void enterSqValues(MarketHistory history, LocalDate day) {
        history.sqValues().forEach((sq, value) -> {
            if (sq.date().equals(day)) {
                operators.enterSq(sq.underlying(), day, value);
            }
        });
    }

    private static List<Instant> times(List<MarketMoment> moments, MarketMoment.Kind kind) {
        return moments.stream()
                .filter(moment -> moment.kind() == kind)
                .map(MarketMoment::at)
                .toList();
    }

    private static Map<Series, Price> bySeries(SettlementPrices prices) {
        return prices.rows().stream().collect(Collectors.toMap(SettlementPrice::series, SettlementPrice::price));
    }

    private static RuntimeException stopped(NightlyRun run) {
        if (run.lacking().isEmpty()) {
            return new IllegalStateException("The nightly run of " + run.tradingDay() + " failed: " + run.failure());
        }
        return new Refusal(
                "NIGHTLY_WAITS",
                "simulation.waits",
                run.tradingDay().toString(),
                run.lacking().get(0));
    }
}
