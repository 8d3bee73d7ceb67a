package io.kitahama.safety;

import io.kitahama.access.Actor;
import io.kitahama.market.FeedOverrides;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.SqValues;
import io.kitahama.matching.MakerQuote;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.platform.Timeline;
import io.kitahama.practice.PracticeExchange;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the clock and the outside market, and does the staff's work as its hour comes. */
final class BackOffice {

    static final LocalTime CLOSE = LocalTime.parse("15:45");
    private static final LocalTime SQ_APPROVED = LocalTime.parse("09:40");
    private static final LocalTime RUN = LocalTime.parse("16:35");
    private static final LocalTime LATE_RUN = LocalTime.parse("22:00");

    /** Gold options may be declined until 17:00 on their SQ day, and the run waits for that. */
    private static final LocalTime GOLD_SQ_RUN = LocalTime.parse("17:05");

    private final Broker broker;
    private final World world;
    private final ClearingHouse house;
    private final Model model;
    private final Checks checks;
    private final Events events;
    private final Map<Listing, Double> sqValues = new LinkedHashMap<>();
    private Map<Listing, Prices.Settled> closingPrices = Map.of();
    private boolean late;
    private boolean feedIsUp;
    private boolean feedIsLost;

    BackOffice(Broker broker, World world, ClearingHouse house, Model model, Checks checks, Events events) {
        this.broker = broker;
        this.world = world;
        this.house = house;
        this.model = model;
        this.checks = checks;
        this.events = events;
    }

    void passTo(LocalDateTime time) {
        while (broker.now().isBefore(time)) {
            LocalDate day = Scene.dayAfter(model.prices.markDay);
            LocalDateTime next = Stream.of(day.atTime(SQ_APPROVED), day.atTime(CLOSE), day.atTime(runTime(day)), time)
                    .filter(broker.now()::isBefore)
                    .min(Comparator.naturalOrder())
                    .orElseThrow();
            checks.after(() -> advanceTo(next));
            if (next.equals(day.atTime(SQ_APPROVED))) {
                approveSqValues(day);
            } else if (next.equals(day.atTime(CLOSE))) {
                closingPrices = world.close(day);
            } else if (next.equals(day.atTime(runTime(day)))) {
                checks.after(() -> run(day));
            }
        }
    }

    void delayTheRun() {
        late = true;
    }

    /** While the feed is lost, the market moves and the broker sees nothing of it. */
    void moveTheMarket(double ranges, Step.Breadth breadth) {
        world.move(ranges);
        if (feedIsLost) {
            return;
        }
        events.countIf(Math.abs(ranges) > 0.5, "gaps");
        List<Listing> quoted = world.tradingOn(broker.valueDate()).stream()
                .filter(listing -> listing.depth() == Listing.Depth.QUOTED && !sqValues.containsKey(listing))
                .toList();
        for (Listing listing : quoted) {
            boolean shown = switch (breadth) {
                case EVERYTHING, BIDS -> true;
                case FUTURES -> listing.isFuture();
                case ONE_FUTURE -> listing.equals(quoted.get(0));
                case NOTHING -> false;
            };
            if (shown) {
                checks.after(() -> quote(listing, breadth != Step.Breadth.BIDS));
            } else if (model.isQuoted(listing)) {
                checks.after(() -> withdrawQuote(listing));
            }
        }
    }

    void feed(Step.FeedNews news) {
        switch (news) {
            case UP -> {
                feedIsUp = true;
                feedIsLost = false;
                checks.after(this::hearTheFeed);
            }
            case LOST -> feedIsLost = feedIsUp;
            case OVERRIDDEN -> checks.after(this::overrideTheSilence);
        }
    }

    void reviewAlerts() {
        checks.after(() -> {
            broker.sql
                    .list("select id from order_alert where reviewed_at is null", row -> row.number("id"))
                    .forEach(id -> broker.get(TradingAlerts.class).review(Actor.system(), id, "Looked into"));
            events.count("off-market fills reviewed", model.unreviewed.size());
            model.unreviewed.clear();
        });
    }

    private LocalTime runTime(LocalDate day) {
        boolean gold = world.expiringOn(day).stream().anyMatch(listing -> listing.underlying() == Underlying.GOLD);
        LocalTime usual = gold ? GOLD_SQ_RUN : RUN;
        return late ? LATE_RUN : usual;
    }

    private void advanceTo(LocalDateTime time) {
        broker.get(Timeline.class).advanceTo(time.atZone(Broker.TOKYO).toInstant());
        model.follow();
        if (feedIsLost && model.feed.isSilent()) {
            String alert = "select id from order_alert where kind = 'FEED_SILENT' and raised_at > ?";
            Breach.require(broker.sql.exists(alert, model.feed.heardAt()), "A silent feed alerts staff");
            events.count("hours without a feed");
        } else if (feedIsUp && !feedIsLost) {
            hearTheFeed();
        }
    }

    private void hearTheFeed() {
        model.feed.heard();
        broker.get(FeedWatch.class).heard();
    }

    private void overrideTheSilence() {
        if (model.feed.isSilent()) {
            model.feed.override();
            broker.approve(new FeedOverrides.Request("Prices confirmed by telephone"));
            events.count("silences overridden");
        }
    }

    private void quote(Listing listing, boolean twoSided) {
        Contract contract = listing.contract();
        double last = contract.onTick(world.fair(listing, broker.valueDate()).price() + contract.smallestTick);
        double bid = contract.onTick(last - contract.tickAt(last));
        double ask = contract.onTick(last + contract.tickAt(last + contract.smallestTick));
        model.quote(listing, new Prices.Shown(bid, twoSided ? ask : Double.NaN, last, broker.instant()));
        var quote = new MakerQuote(
                Broker.price(bid),
                twoSided ? Broker.price(ask) : null,
                Broker.price(last),
                PracticeExchange.USUAL_SIZE);
        broker.get(PracticeExchange.class).quote(listing.series(), quote);
    }

    private void withdrawQuote(Listing listing) {
        model.withdrawQuote(listing);
        broker.get(PracticeExchange.class).quote(listing.series(), MakerQuote.NONE);
        events.count("quotes lost");
    }

    private void approveSqValues(LocalDate day) {
        Map<Underlying, List<Listing>> expiring = world.expiringOn(day).stream()
                .collect(Collectors.groupingBy(Listing::underlying, TreeMap::new, Collectors.toList()));
        expiring.forEach((underlying, listings) -> checks.after(() -> {
            double sq = world.sq(underlying);
            for (Listing listing : listings) {
                sqValues.put(listing, sq);
                model.prices = model.prices.settledAt(listing, sq);
            }
            broker.approve(new SqValues.Entry(underlying.name(), day, Broker.price(sq)));
        }));
    }

    private void run(LocalDate day) {
        house.sendPrices(day, closingPrices);
        house.sendNotice(day, assigned());
        for (Books books : model.customers.values()) {
            events.countIf(books.lots().stream().anyMatch(lot -> sqValues.containsKey(lot.listing())), "expiries held");
            sqValues.forEach(books::expire);
        }
        model.prices =
                model.prices.marked(day, day.atTime(CLOSE).atZone(Broker.TOKYO).toInstant(), closingPrices);
        List<CallDue> due = model.customers.values().stream()
                .map(books -> CallDue.of(broker, books, model.prices))
                .toList();
        NightlyRun run = broker.get(NightlyRuns.class).run(Actor.system(), day);
        Breach.require(run.status() == NightlyRun.Status.COMPLETED, "The nightly run completes", run);
        due.forEach(call -> call.check(broker, events));
        events.count("days");
        events.countIf(late, "late runs");
        sqValues.clear();
        late = false;
    }

    /** Every short option in the money is assigned in full. */
    private Map<Listing, Long> assigned() {
        Map<Listing, Long> assigned = new LinkedHashMap<>();
        for (Books books : model.customers.values()) {
            for (Books.Lot lot : books.lots()) {
                Double sq = sqValues.get(lot.listing());
                if (sq != null && lot.listing().isOption() && lot.quantity() < 0) {
                    assigned.merge(lot.listing(), lot.listing().valueAtSq(sq) > 1e-9 ? -lot.quantity() : 0, Long::sum);
                }
            }
        }
        return assigned;
    }
}
