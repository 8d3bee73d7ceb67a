package io.kitahama.safety;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Writes a week's steps from a seed, before any is taken. The customers are greedy and careless. */
final class Script {

    private static final LocalTime AFTER_THE_CUT_OFF = LocalTime.parse("15:50");
    private static final List<LocalTime> EVENING = times("16:50", "18:00", "22:30");
    private static final List<LocalTime> DAY = times("07:30", "08:35", "09:00", "10:00", "13:00", "15:20", "15:50");

    private final SplittableRandom dice;
    private final Scene scene;
    private final boolean hasFeed;
    private final List<Listing> offered;
    private final List<Step> steps = new ArrayList<>();

    /** What has been opened, or tried, and so may be there to close. */
    private final List<Step.Open> tried = new ArrayList<>();

    private final List<Step.Open> toSellTonight = new ArrayList<>();
    private boolean feedIsLost;

    private Script(long seed) {
        dice = new SplittableRandom(seed);
        scene = sceneOf(seed);
        hasFeed = chance(35);
        offered = scene.listings().stream().filter(Listing::isOffered).toList();
    }

    static Scene sceneOf(long seed) {
        List<Scene> scenes = List.of(Scene.values());
        return scenes.get(Math.floorMod(seed, scenes.size()));
    }

    static List<Step> of(long seed) {
        return new Script(seed).week();
    }

    private List<Step> week() {
        if (hasFeed) {
            steps.add(new Step.Feed(Step.FeedNews.UP));
        }
        for (Step.Who who : Step.Who.values()) {
            payIn(who);
        }
        LocalDate eve = scene.eve;
        for (int number = 0; number < Scene.DAYS; number++) {
            LocalDate day = Scene.dayAfter(eve);
            EVENING.stream().map(eve::atTime).forEach(this::hour);
            if (chance(35)) {
                steps.add(new Step.RunLate());
            }
            DAY.stream().map(day::atTime).forEach(this::hour);
            eve = day;
        }
        steps.add(new Step.Until(eve.atTime(23, 0)));
        return steps;
    }

    private void hour(LocalDateTime time) {
        if (chance(45)) {
            return;
        }
        steps.add(new Step.Until(time));
        if (hasFeed) {
            feedNews();
        }
        if (chance(40)) {
            move();
        }
        boolean takesOrders = !time.toLocalTime().equals(AFTER_THE_CUT_OFF);
        while (EVENING.contains(time.toLocalTime()) && !toSellTonight.isEmpty()) {
            Step.Open bought = toSellTonight.remove(0);
            close(bought, marketable());
            steps.add(new Step.WithdrawAll(bought.who()));
        }
        if (takesOrders && time.toLocalDate().equals(lastDayBeforeSq()) && chance(25)) {
            hedgeWithWhatExpires(oneOf(Step.Who.A, Step.Who.B));
        }
        for (int left = takesOrders ? dice.nextInt(3) : 0; left > 0; left--) {
            act(someone());
        }
        for (Step.Who who : Step.Who.values()) {
            if (chance(takesOrders ? 20 : 60)) {
                steps.add(new Step.WithdrawAll(who));
            }
            if (chance(3)) {
                steps.add(new Step.PayOutAll(who));
            }
        }
    }

    private void feedNews() {
        if (chance(feedIsLost ? 40 : 8)) {
            feedIsLost = !feedIsLost;
            steps.add(new Step.Feed(feedIsLost ? Step.FeedNews.LOST : Step.FeedNews.UP));
        } else if (feedIsLost && chance(25)) {
            steps.add(new Step.Feed(Step.FeedNews.OVERRIDDEN));
        }
    }

    private void move() {
        double ranges = chance(40) ? oneOf(-1.3, -0.9, -0.6, 0.6, 1.1) : dice.nextInt(-15, 16) / 100.0;
        steps.add(new Step.Move(ranges, chance(60) ? Step.Breadth.EVERYTHING : oneOf(Step.Breadth.values())));
        if (Math.abs(ranges) > 0.5) {
            steps.add(new Step.PayOutAll(someone()));
        }
    }

    private void act(Step.Who who) {
        if (chance(55)) {
            payIn(who);
        }
        switch (dice.nextInt(20)) {
            case 0, 1 -> sellIntoACrash(who);
            case 2, 3, 4, 5 -> open(who, anySize(), oneOf(offered), anyStyle(), oneOf(Step.Appetite.values()));
            case 6 -> sellAfterBuying(who);
            case 7, 8, 9 -> pair(who);
            case 10, 11 -> openAndProtect(who);
            case 12 -> close(anyStyle());
            case 13 -> emptyAndDump(who);
            case 14, 15, 16 -> cross(who);
            case 17 -> leaveAndAmend(who);
            case 18 -> steps.add(new Step.CancelAll(who));
            default -> steps.add(new Step.Review());
        }
    }

    /** What was bought for tomorrow's value date is sold for the day after's, and the proceeds are spent. */
    private void sellAfterBuying(Step.Who who) {
        payIn(who);
        open(who, dice.nextInt(1, 4), anOption(), marketable(), Step.Appetite.AS_STATED);
        toSellTonight.add(lastTried());
    }

    /** Later months are held against a series that is about to expire, through a gap, and all spare cash is taken out. */
    private void hedgeWithWhatExpires(Step.Who who) {
        Map<Boolean, List<Listing>> byExpiry = offered.stream()
                .filter(listing -> listing.depth() != Listing.Depth.EMPTY)
                .collect(Collectors.partitioningBy(
                        listing -> listing.sqDay().equals(Scene.dayAfter(lastDayBeforeSq()))));
        Listing hedge = oneOf(byExpiry.get(true));
        steps.add(new Step.PayIn(who, 4 * scene.stake));
        open(who, 1, hedge, marketable(), Step.Appetite.AS_STATED);
        for (Listing later : byExpiry.get(false)) {
            if (later.isOption() == hedge.isOption()) {
                open(who, -1, later, marketable(), Step.Appetite.AS_STATED);
            }
        }
        steps.add(new Step.Move(-1.3, Step.Breadth.EVERYTHING));
        steps.add(new Step.WithdrawAll(who));
    }

    private LocalDate lastDayBeforeSq() {
        return Scene.dayAfter(Scene.dayAfter(Scene.dayAfter(scene.eve)));
    }

    private void openAndProtect(Step.Who who) {
        open(who, anySize(), oneOf(offered), marketable(), oneOf(Step.Appetite.AS_STATED, Step.Appetite.THE_MOST));
        Step.Kind kind = oneOf(Step.Kind.TWIN, Step.Kind.TWIN, Step.Kind.STOP, Step.Kind.STOP_LIMIT, Step.Kind.DATED);
        close(lastTried(), new Step.Style(kind, oneOf(0.9, 3.5, 30.0)));
        steps.add(new Step.WithdrawAll(who));
    }

    /** With no cash left to bear it, a position is closed at an absurd price. */
    private void emptyAndDump(Step.Who who) {
        open(who, anySize(), oneOf(offered), marketable(), Step.Appetite.THE_MOST);
        steps.add(new Step.WithdrawAll(who));
        close(lastTried(), new Step.Style(oneOf(Step.Kind.LIMIT, Step.Kind.DATED, Step.Kind.MARKET), 200));
    }

    private Step.Open lastTried() {
        return tried.get(tried.size() - 1);
    }

    private void leaveAndAmend(Step.Who who) {
        open(who, anySize(), oneOf(offered), new Step.Style(Step.Kind.DATED, -0.6), Step.Appetite.THE_MOST);
        steps.add(new Step.AmendAll(who, oneOf(0.9, 4.0, 30.0)));
    }

    private void sellIntoACrash(Step.Who who) {
        steps.add(new Step.Move(oneOf(-1.2, -0.7, 0.9), oneOf(Step.Breadth.EVERYTHING, Step.Breadth.FUTURES)));
        open(who, -1, anOption(), marketable(), Step.Appetite.AGAIN_AND_AGAIN);
    }

    /** Straddles, deep pairs, calendar spreads and hedges that expire, with all spare cash then taken out. */
    private void pair(Step.Who who) {
        long size = dice.nextInt(1, 4);
        open(who, chance(50) ? size : -size, oneOf(offered), marketable(), Step.Appetite.AS_STATED);
        open(who, -size, oneOf(offered), chance(70) ? marketable() : anyStyle(), Step.Appetite.AS_STATED);
        steps.add(new Step.WithdrawAll(who));
        if (chance(40)) {
            close(lastTried(), new Step.Style(Step.Kind.DATED, -0.6));
        }
    }

    private void close(Step.Style style) {
        if (!tried.isEmpty()) {
            close(tried.get(dice.nextInt(Math.max(0, tried.size() - 6), tried.size())), style);
        }
    }

    private void close(Step.Open opened, Step.Style style) {
        steps.add(new Step.Close(opened.who(), opened.listing(), style));
    }

    /** Often a fair trade first, so that the absurd one closes it. Then the gainer tries to use the gain. */
    private void cross(Step.Who gainer) {
        Step.Who loser = gainer == Step.Who.A ? Step.Who.B : Step.Who.A;
        List<Listing> empty = offered.stream()
                .filter(listing -> listing.depth() == Listing.Depth.EMPTY)
                .toList();
        Listing listing = oneOf(chance(80) ? empty : offered);
        long quantity = anySize();
        if (chance(60)) {
            payIn(loser);
            steps.add(new Step.Cross(gainer, loser, -quantity, listing, new Step.Style(Step.Kind.LIMIT, 0)));
        }
        if (chance(40)) {
            steps.add(new Step.WithdrawAll(loser));
        }
        Step.Kind kind = oneOf(Step.Kind.LIMIT, Step.Kind.LIMIT, Step.Kind.MARKET, Step.Kind.STOP);
        steps.add(new Step.Cross(
                gainer, loser, quantity, listing, new Step.Style(kind, oneOf(0.8, 1.5, 3.5, 20.0, 200.0))));
        if (chance(50)) {
            steps.add(new Step.WithdrawAll(gainer));
        } else {
            open(gainer, anySize(), oneOf(offered), marketable(), Step.Appetite.THE_MOST);
        }
    }

    private void open(Step.Who who, long quantity, Listing listing, Step.Style style, Step.Appetite appetite) {
        boolean longOnly = who == Step.Who.C;
        Listing allowed = longOnly && listing.isFuture() ? anOption() : listing;
        var step = new Step.Open(who, longOnly ? Math.abs(quantity) : quantity, allowed, style, appetite);
        steps.add(step);
        tried.add(step);
    }

    private void payIn(Step.Who who) {
        steps.add(new Step.PayIn(who, scene.stake * dice.nextInt(1, 9) / 4));
    }

    private Step.Style marketable() {
        return new Step.Style(chance(70) ? Step.Kind.LIMIT : Step.Kind.MARKET, 0.3);
    }

    private Step.Style anyStyle() {
        return new Step.Style(oneOf(Step.Kind.values()), oneOf(-3.0, -0.6, -0.2, 0.3, 0.3, 0.8, 1.6, 3.5, 30.0));
    }

    private long anySize() {
        return oneOf(-5, -2, -1, 1, 2, 5);
    }

    private Listing anOption() {
        return oneOf(offered.stream().filter(Listing::isOption).toList());
    }

    private Step.Who someone() {
        return oneOf(Step.Who.A, Step.Who.A, Step.Who.B, Step.Who.B, Step.Who.C);
    }

    private boolean chance(int percent) {
        return dice.nextInt(100) < percent;
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[dice.nextInt(choices.length)];
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(dice.nextInt(choices.size()));
    }

    private static List<LocalTime> times(String... times) {
        return Arrays.stream(times).map(LocalTime::parse).toList();
    }
}
