package io.kitahama.simulation.prices;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Exchange;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.Session;
import io.kitahama.tabular.InputFile;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The bars of a Nikkei 225 future, laid over Osaka's sessions. */
public final class Bars {

    private static final String PRODUCT = "NK225MF";
    private static final Duration LONGEST_BAR = Duration.ofHours(1);
    private static final Duration LONGEST_SILENCE = Duration.ofHours(1);

    /** More than the basis between the near months. */
    private static final double FURTHEST_AT_THE_CLOSE = 0.02;

    /** More than the way from one price limit to the other. */
    private static final double FURTHEST_IN_THE_DAY = 0.4;

    private final String file;
    private final Rulebook rulebook;
    private final Exchange exchange;
    private final NavigableMap<Instant, Bar> byStart = new TreeMap<>();
    private final Duration length;

    public Bars(InputFile input, Rulebook rulebook) {
        List<Bar> bars = BarFile.read(input);
        this.file = input.name();
        this.rulebook = rulebook;
        this.exchange = rulebook.product(PRODUCT).exchange();
        this.length = lengthOf(bars);
        bars.forEach(bar -> byStart.put(bar.start(), bar));
    }

    /** The file does not say how long a bar is. It is the least time from one to the next. */
    private static Duration lengthOf(List<Bar> bars) {
        Duration least = LONGEST_BAR;
        for (int index = 1; index < bars.size(); index++) {
            Duration step = Duration.between(
                    bars.get(index - 1).start(), bars.get(index).start());
            least = step.compareTo(least) < 0 ? step : least;
        }
        return least;
    }

    /** A trading day's sessions in order, those of a holiday before it included. The first day has no night. */
    public List<Session> sessions(LocalDate day, boolean isFirstDay) {
        if (isFirstDay) {
            return List.of(exchange.daySession(day));
        }
        return rulebook.calendar()
                .previous(day)
                .datesUntil(day.plusDays(1))
                .flatMap(date -> exchange.sessionsOn(date).stream())
                .filter(session -> session.tradingDay().equals(day))
                .toList();
    }

    /** The first may start before the open, and the last at the close, when it is the closing auction alone. */
    List<Bar> in(Session session) {
        return List.copyOf(byStart.subMap(session.open().minus(length), false, session.close(), true)
                .values());
    }

    Instant endOf(Bar bar) {
        return bar.start().plus(length);
    }

    /** The last price of a trading day. */
    public Price closeOf(LocalDate day) {
        return lastOf(day).close();
    }

    /** Refuses bars that leave out part of that trading day, or are not of the market that its prices show. */
    public void requireFit(SettlementPrices prices, boolean isFirstDay) {
        List<Bar> ofTheDay = new ArrayList<>();
        for (Session session : sessions(prices.day(), isFirstDay)) {
            requireCovered(session);
            requireNoneAfter(session);
            ofTheDay.addAll(in(session));
        }
        SettlementPrice future = nearestFuture(prices);
        Bar last = lastOf(prices.day());
        requireNear(future, prices.day(), last, last.close(), FURTHEST_AT_THE_CLOSE);
        for (Bar bar : ofTheDay) {
            bar.extremes().forEach(level -> requireNear(future, prices.day(), bar, level, FURTHEST_IN_THE_DAY));
        }
    }

    private Bar lastOf(LocalDate day) {
        return Objects.requireNonNull(
                        byStart.floorEntry(exchange.daySession(day).close()))
                .getValue();
    }

    private void requireCovered(Session session) {
        Instant covered = session.open();
        for (Bar bar : in(session)) {
            requireShortSilence(covered, bar.start());
            covered = endOf(bar);
        }
        requireShortSilence(covered, session.close());
    }

    private void requireShortSilence(Instant from, Instant until) {
        if (until.isAfter(from.plus(LONGEST_SILENCE))) {
            Message cause = Message.of("simulation.bars.gap", minute(from), minute(until));
            Bar next = Objects.requireNonNullElse(byStart.ceilingEntry(until), byStart.lastEntry())
                    .getValue();
            throw new BadFile(file, next.line(), cause);
        }
    }

    /** Bars that are stamped with their end, or in another zone, spill into the hours between sessions. */
    private void requireNoneAfter(Session session) {
        Instant nextOpen = exchange.currentOrNextSession(session.close()).open();
        var next = byStart.higherEntry(session.close());
        if (next != null && !endOf(next.getValue()).isAfter(nextOpen)) {
            throw new BadFile(
                    file, next.getValue().line(), Message.of("simulation.bars.closed", minute(next.getKey())));
        }
    }

    private SettlementPrice nearestFuture(SettlementPrices prices) {
        return prices.rowsOf(PRODUCT).stream()
                .min(Comparator.comparing(SettlementPrice::series))
                .orElseThrow(() -> new BadFile(
                        file,
                        Message.of("simulation.bars.noFuture", prices.day().toString(), PRODUCT)));
    }

    private void requireNear(SettlementPrice future, LocalDate day, Bar bar, Price level, double furthest) {
        double ratio = level.doubleValue() / future.price().doubleValue();
        if (Math.abs(ratio - 1) > furthest) {
            Message cause = Message.of(
                    "simulation.bars.level",
                    level.toString(),
                    future.series().toString(),
                    future.price().toString(),
                    day.toString());
            throw new BadFile(file, bar.line(), cause);
        }
    }

    private Message minute(Instant instant) {
        return Message.time(instant, exchange.zone());
    }
}
