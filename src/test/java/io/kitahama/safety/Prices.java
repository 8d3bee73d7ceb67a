package io.kitahama.safety;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last mark, what the outside market has shown since, and the current prices that follow. It never changes. */
final class Prices {

    /** A row of the price file. A future has no model. */
    record Settled(double price, @Nullable Black76 model) {}

    /** What the outside market shows of a series. A side that is missing is NaN. */
    record Shown(double bid, double ask, double last, Instant at) {

        boolean isTwoSided() {
            return !Double.isNaN(bid) && !Double.isNaN(ask);
        }

        boolean hasASide() {
            return !Double.isNaN(bid) || !Double.isNaN(ask);
        }

        double price() {
            return isTwoSided() ? Math.max(bid, Math.min(ask, last)) : last;
        }
    }

    final LocalDate markDay;
    private final Map<Listing, Settled> mark;
    private final Map<Listing, Shown> shown;
    private final Map<Listing, Double> atSq;
    private final Map<Listing, Valued> marked = new HashMap<>();
    private final Map<Listing, Valued> current = new HashMap<>();

    Prices(LocalDate markDay, Map<Listing, Settled> mark) {
        this(markDay, mark, Map.of(), Map.of());
    }

    private Prices(
            LocalDate markDay, Map<Listing, Settled> mark, Map<Listing, Shown> shown, Map<Listing, Double> atSq) {
        this.markDay = markDay;
        this.mark = mark;
        this.shown = shown;
        this.atSq = atSq;
    }

    /** A mark takes the place of all that was shown up to its day's close. */
    Prices marked(LocalDate day, Instant close, Map<Listing, Settled> file) {
        Map<Listing, Shown> since = new HashMap<>(shown);
        since.values().removeIf(quote -> !quote.at().isAfter(close));
        since.keySet().retainAll(file.keySet());
        return new Prices(day, file, since, Map.of());
    }

    Prices showing(Listing listing, Shown quote) {
        return new Prices(markDay, mark, with(shown, listing, quote), atSq);
    }

    /** A future that loses its quotes keeps its last known price. */
    Prices withoutQuote(Listing listing) {
        Shown was = shown.get(listing);
        return was == null ? this : showing(listing, new Shown(Double.NaN, Double.NaN, was.price(), was.at()));
    }

    Prices settledAt(Listing listing, double sq) {
        return new Prices(markDay, mark, shown, with(atSq, listing, listing.valueAtSq(sq)));
    }

    boolean lists(Listing listing) {
        return mark.containsKey(listing);
    }

    /** With its SQ value approved, a series is as good as cash. */
    boolean isCash(Listing listing) {
        return atSq.containsKey(listing);
    }

    double settlement(Listing listing) {
        return mark.get(listing).price();
    }

    double current(Listing listing) {
        return isCash(listing) ? atSq.get(listing) : valuedNow(listing).price();
    }

    /** What a buyer (1) or a seller (-1) would trade at. */
    double facing(Listing listing, int sign) {
        return Optional.ofNullable(shown.get(listing))
                .filter(Shown::isTwoSided)
                .map(quote -> sign > 0 ? quote.ask() : quote.bid())
                .orElseGet(() -> current(listing));
    }

    /** What the series would come to if it expired with the market where it is. */
    double atExpiry(Listing listing) {
        Black76 model = mark.get(listing).model();
        return model == null || isCash(listing)
                ? current(listing)
                : shocked(model, move(listing.underlying()), listing.underlying())
                        .intrinsic();
    }

    /** The outside market's last price, if it is of that very instant. */
    Optional<Double> lastAt(Listing listing, Instant instant) {
        return Optional.ofNullable(shown.get(listing))
                .filter(quote -> quote.isTwoSided() && quote.at().equals(instant))
                .map(Shown::last);
    }

    Span atTheMark() {
        return new Span(listing -> marked.computeIfAbsent(listing, this::valueAtTheMark));
    }

    Span now() {
        return new Span(this::valuedNow);
    }

    private Valued valuedNow(Listing listing) {
        return current.computeIfAbsent(listing, this::valueNow);
    }

    private Valued valueAtTheMark(Listing listing) {
        Settled row = mark.get(listing);
        return row.model() == null
                ? Valued.future(listing, row.price())
                : Valued.option(listing, row.price(), row.model());
    }

    private Valued valueNow(Listing listing) {
        Settled row = mark.get(listing);
        double move = move(listing.underlying());
        Optional<Double> quoted = Optional.ofNullable(shown.get(listing))
                .filter(quote -> counts(listing, quote))
                .map(Shown::price);
        if (row.model() == null) {
            return Valued.future(listing, quoted.orElse(listing.contract().onTick(row.price() * (1 + move))));
        }
        Black76 moved = shocked(row.model(), move, listing.underlying());
        // A price has six decimals.
        double modelled = Math.round(1e6
                        * Math.max(0, row.price() + moved.value() - row.model().value()))
                / 1e6;
        double price = quoted.orElse(modelled);
        // A quote says nothing of volatility if it only confirms the model's price, or has no time value.
        boolean implies = Math.abs(price - modelled) >= 5e-7 && price > moved.intrinsic() + 1e-9;
        return Valued.option(listing, price, implies ? moved.impliedBy(price) : moved);
    }

    /** An option needs both sides. A future needs one, or none until another is priced a minute later. */
    private boolean counts(Listing listing, Shown quote) {
        if (listing.isOption()) {
            return quote.isTwoSided();
        }
        return quote.hasASide()
                || futures(listing.underlying())
                        .noneMatch(other ->
                                shown.get(other).at().isAfter(quote.at().plusSeconds(60)));
    }

    /** An equity index's 30-day volatility rises by 1.5 points for each 1% that it falls, and a nearer one by more. */
    private static Black76 shocked(Black76 option, double move, Underlying underlying) {
        double rise = underlying.isEquityIndex() ? 1.5 * Math.max(0, -move) : 0;
        return option.shifted(option.forward() * move, rise * Math.sqrt(30 / Math.max(7, option.days())));
    }

    /** That of the future priced last, or of several at one instant, the largest. */
    private double move(Underlying underlying) {
        return futures(underlying)
                .max(Comparator.comparing((Listing future) -> shown.get(future).at())
                        .thenComparing(future -> Math.abs(moveOf(future))))
                .map(this::moveOf)
                .orElse(0.0);
    }

    private Stream<Listing> futures(Underlying underlying) {
        return shown.keySet().stream()
                .filter(listing -> listing.isFuture() && listing.underlying() == underlying && !isCash(listing));
    }

    private double moveOf(Listing future) {
        return shown.get(future).price() / settlement(future) - 1;
    }

    @Override
    public String toString() {
        return mark.keySet().stream()
                .map(listing -> String.format(Locale.ROOT, "%s %.4f", listing, current(listing)))
                .collect(Collectors.joining(", "));
    }

    private static <T> Map<Listing, T> with(Map<Listing, T> map, Listing listing, T value) {
        Map<Listing, T> changed = new HashMap<>(map);
        changed.put(listing, value);
        return changed;
    }
}
