package io.kitahama.practice.exchange;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.market.Mark;
import io.kitahama.market.Marks;
import io.kitahama.market.OutsideQuote;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshot;
import io.kitahama.matching.MakerQuote;
import io.kitahama.matching.MarketMaker;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.risk.OptionModels;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.TickTable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/**
 * The practice exchange's market maker. It quotes a tick each side of a series' fair price: the last settlement price,
 * until the market is moved. A move lasts until the next settlement prices.
 */
@Component
@RequiredArgsConstructor
public class PracticeMaker implements MarketMaker {

    private static final int DECIMALS = 8;

    /** Where the market has gone since one day's settlement prices. */
    private record Move(
            long snapshot,
            Supplier<OptionModels> models,
            Map<String, Price> levels,
            Map<Series, Price> prices,
            Instant at) {}

    private final Marks marks;
    private final RulesInForce rules;
    private final Clock clock;
    private final AtomicLong moves = new AtomicLong();
    private volatile @Nullable Move move;

    @Override
    public MakerQuote quote(Series series, Instant now) {
        Optional<Product> product = rules.current().findProduct(series.product());
        Optional<Snapshot> snapshot = snapshot();
        if (product.isEmpty() || snapshot.isEmpty()) {
            return MakerQuote.NONE;
        }
        TickTable ticks = product.get().ticks(product.get().exchange().tradingDay(now));
        return fairPrice(series, product.get(), snapshot.get(), ticks)
                .map(fair -> fair.max(ticks.smallest()))
                .map(fair -> new MakerQuote(ticks.below(fair), ticks.above(fair), fair, PracticeExchange.USUAL_SIZE))
                .orElse(MakerQuote.NONE);
    }

    /** Empty unless the market has been moved: a quote at the last settlement price says nothing new. */
    Optional<OutsideQuote> movedQuote(Series series) {
        Optional<String> underlying =
                rules.current().findProduct(series.product()).map(Product::underlying);
        return snapshot()
                .flatMap(this::moveSince)
                .filter(made -> made.prices().containsKey(series)
                        || underlying.filter(made.levels()::containsKey).isPresent())
                .map(made -> {
                    MakerQuote quote = quote(series, made.at());
                    return new OutsideQuote(series, quote.bid(), quote.ask(), quote.last(), made.at(), true);
                });
    }

    long moves() {
        return moves.get();
    }

    /** Every series of a product that it can quote. */
    public List<Series> series(String product) {
        return snapshot().stream()
                .flatMap(snapshot -> snapshot.series().stream())
                .filter(series -> series.product().equals(product))
                .toList();
    }

    /** Whether there are settlement prices, and they leave this series out. */
    public boolean lacksPriceOf(Series series) {
        return snapshot()
                .filter(snapshot -> snapshot.settlement(series).isEmpty())
                .isPresent();
    }

    /** Changes whenever there are new settlement prices; 0 while there are none. */
    long basis() {
        return snapshot().map(Snapshot::id).orElse(0L);
    }

    public synchronized void moveTo(String underlying, Price level) {
        if (!level.isPositive()) {
            throw new Refusal("INVALID_PRICE", "practice.move.level");
        }
        Move before = moveSoFar();
        Map<String, Price> levels = new HashMap<>(before.levels());
        levels.put(underlying, level);
        move = new Move(before.snapshot(), before.models(), levels, Map.of(), clock.instant());
        moves.incrementAndGet();
    }

    public synchronized void moveTo(Map<Series, Price> prices) {
        Move before = moveSoFar();
        move = new Move(before.snapshot(), before.models(), before.levels(), Map.copyOf(prices), clock.instant());
        moves.incrementAndGet();
    }

    void forgetMove() {
        move = null;
        moves.incrementAndGet();
    }

    private Move moveSoFar() {
        Snapshot snapshot = snapshot().orElseThrow(() -> new Refusal("NO_PRICE", "practice.move.noPrices"));
        return moveSince(snapshot)
                .orElseGet(() -> new Move(
                        snapshot.id(),
                        SingletonSupplier.of(() -> OptionModels.of(snapshot.prices(), rules.current())),
                        Map.of(),
                        Map.of(),
                        clock.instant()));
    }

    private Optional<Move> moveSince(Snapshot snapshot) {
        return Optional.ofNullable(move).filter(made -> made.snapshot() == snapshot.id());
    }

    private Optional<Price> fairPrice(Series series, Product product, Snapshot snapshot, TickTable ticks) {
        Optional<Price> settlement = snapshot.settlement(series);
        Move moved = moveSince(snapshot).orElse(null);
        if (moved == null) {
            return settlement;
        }
        if (moved.prices().containsKey(series)) {
            return Optional.of(moved.prices().get(series));
        }
        Price level = moved.levels().get(product.underlying());
        Optional<Price> levelThen = snapshot.underlying(series).filter(Price::isPositive);
        if (level == null || levelThen.isEmpty()) {
            return settlement;
        }
        double ratio = level.doubleValue() / levelThen.get().doubleValue();
        return settlement.map(then -> ticks.nearest(shifted(series, then, ratio, moved)));
    }

    /** A future moves in proportion. An option moves by as much as its model says, at the same volatility. */
    private static Price shifted(Series series, Price settlement, double ratio, Move moved) {
        double change = series.isFuture()
                ? settlement.doubleValue() * (ratio - 1)
                : moved.models()
                        .get()
                        .find(series)
                        .map(model -> model.scaled(ratio).value() - model.value())
                        .orElse(0.0);
        return settlement.plus(new Price(BigDecimal.valueOf(change).setScale(DECIMALS, RoundingMode.HALF_UP)));
    }

    private Optional<Snapshot> snapshot() {
        return marks.last().map(Mark::snapshot);
    }
}
