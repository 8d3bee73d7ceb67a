package io.kitahama.limits;

import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.limits.Measure.Kind;
import io.kitahama.limits.measures.ExchangeMeasure;
import io.kitahama.limits.measures.MeasureRepository;
import io.kitahama.margin.HouseMultipliers;
import io.kitahama.margin.MultiplierChange;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** The exchange's measures. Each takes effect on the next order. They arrive through a second person's approval. */
@Service
public class Measures {

    /** A measure that has been approved. */
    public record Approved(long id, Measure measure) {}

    private final MeasureRepository measures;
    private final Clock clock;
    private final HouseMultipliers multipliers;
    private final ReferenceCache<List<Approved>> everyMeasure;

    Measures(MeasureRepository measures, Clock clock, HouseMultipliers multipliers, ReferenceCaches caches) {
        this.measures = measures;
        this.clock = clock;
        this.multipliers = multipliers;
        this.everyMeasure = caches.create(
                "exchange-measures",
                () -> measures.findAllByOrderById().stream()
                        .map(ExchangeMeasure::view)
                        .toList());
    }

    /** Those in force and those to come, for customers to see. */
    public List<Measure> announced() {
        Instant now = clock.instant();
        return all().filter(measure -> measure.endsAt().isAfter(now)).toList();
    }

    public Page<Approved> list(Paging paging) {
        return measures.page(paging).map(ExchangeMeasure::view);
    }

    public Approved get(long id) {
        return measures.get(id).view();
    }

    /** Refuses an order that a halt, a ban or a largest order size forbids. */
    public void requirePermitted(Series series, Effect effect, long quantity) {
        for (Measure measure : inForce(series.product()).toList()) {
            Kind kind = measure.kind();
            if (kind == Kind.HALT || kind == Kind.TRADING_BAN) {
                throw new Refusal("MARKET_CLOSED", measure.describe());
            }
            if (kind == Kind.NO_OPENING && effect == Effect.OPEN) {
                throw new Refusal("ACCOUNT_RESTRICTED", measure.describe());
            }
            if (kind == Kind.LARGEST_ORDER && quantity > measure.amount().longValue()) {
                throw new Refusal("POSITION_LIMIT", measure.describe());
            }
        }
    }

    /** The widest that the product's price limit may now be, each side of the base price. */
    public Optional<Price> priceLimitWidth(String product) {
        return least(Kind.NARROWER_PRICE_LIMIT, product).map(Price::new);
    }

    /** The most contracts in one order, which a forced order must keep to as well. */
    public Optional<Long> largestOrder(String product) {
        return least(Kind.LARGEST_ORDER, product).map(BigDecimal::longValue);
    }

    /** The earlier time of day for a margin call that would be due at that instant. */
    public Optional<LocalTime> marginDeadline(Instant usualDeadline) {
        return all().filter(measure -> measure.kind() == Kind.EARLIER_MARGIN_DEADLINE)
                .filter(measure -> measure.isInForceAt(clock.instant()) || measure.isInForceAt(usualDeadline))
                .map(measure -> Objects.requireNonNull(measure.deadline()))
                .min(Comparator.naturalOrder());
    }

    Optional<BigDecimal> least(Kind kind, String product) {
        return inForce(product)
                .filter(measure -> measure.kind() == kind)
                .map(Measure::amount)
                .min(Comparator.naturalOrder());
    }

    boolean applies(Kind kind, String product) {
        return inForce(product).anyMatch(measure -> measure.kind() == kind);
    }

    void add(Measure measure) {
        measures.save(new ExchangeMeasure(measure, raiseMargin(measure)));
        everyMeasure.changed();
    }

    void end(long id) {
        ExchangeMeasure measure = measures.lock(id);
        measure.end(clock.instant());
        measure.multiplierId().ifPresent(multipliers::end);
        everyMeasure.changed();
    }

    private @Nullable Long raiseMargin(Measure measure) {
        if (measure.kind() != Kind.HIGHER_MARGIN) {
            return null;
        }
        BigDecimal least = measure.amount();
        return multipliers.add(new MultiplierChange(
                measure.product(),
                null,
                least,
                least,
                least,
                true,
                measure.startsAt(),
                measure.endsAt(),
                measure.reason()));
    }

    private Stream<Measure> inForce(String product) {
        Instant now = clock.instant();
        return all().filter(measure -> measure.isInForceAt(now) && measure.covers(product));
    }

    private Stream<Measure> all() {
        return everyMeasure.get().stream().map(Approved::measure);
    }
}
