package io.kitahama.monitoring;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.monitoring.book.BookPart;
import io.kitahama.monitoring.book.BookReader;
import io.kitahama.monitoring.book.LiveMarket;
import io.kitahama.monitoring.book.LiveMarkets;
import io.kitahama.monitoring.book.Revaluation;
import io.kitahama.monitoring.book.SeriesNumbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Finds the levels at which an account would be called, by revaluing it as the monitor does. It takes no lock. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class CallDistances {

    private static final double STEP = 0.02;
    private static final int STEPS = 25;
    private static final int BISECTIONS = 12;
    private static final MathContext LEVEL_DIGITS = new MathContext(5);

    private final BookReader reader;
    private final LiveMarkets markets;

    /** Refuses a position that cannot be priced, and names it. */
    public CallDistance of(AccountId account) {
        SeriesNumbers numbers = new SeriesNumbers();
        BookPart part = reader.read(AccountRange.of(account), numbers);
        List<Series> held = numbers.all();
        if (held.isEmpty()) {
            return new CallDistance(Money.of(part.size() == 0 ? 0 : part.cash(0)), Money.ZERO, List.of());
        }
        LiveMarket market = markets.now();
        held.forEach(market.model().contracts()::numberOf);
        Revaluation now = market.revaluation(held);
        now.require(part, 0);
        boolean called = now.equity() < now.maintenance();
        List<CallDistance.Threshold> thresholds = new ArrayList<>();
        for (String underlying :
                held.stream().map(market::underlyingOf).distinct().sorted().toList()) {
            DoublePredicate calls = move -> {
                Revaluation moved = market.movedBy(underlying, move).revaluation(held);
                moved.require(part, 0);
                return moved.equity() < moved.maintenance();
            };
            market.level(underlying)
                    .ifPresent(level -> thresholds.add(new CallDistance.Threshold(
                            underlying,
                            level,
                            called ? null : first(calls, -STEP, level),
                            called ? null : first(calls, STEP, level))));
        }
        return new CallDistance(Money.of(now.equity()), Money.of(now.maintenance()), thresholds);
    }

    /** In steps first, as options can make an account safe again further out. */
    private static CallDistance.@Nullable Point first(DoublePredicate calls, double step, Price level) {
        for (int steps = 1; steps <= STEPS; steps++) {
            if (calls.test(steps * step)) {
                double move = bisect(calls, (steps - 1) * step, steps * step);
                return new CallDistance.Point(
                        new Price(level.value().multiply(BigDecimal.valueOf(1 + move), LEVEL_DIGITS)),
                        BigDecimal.valueOf(100 * move).setScale(1, RoundingMode.HALF_UP));
            }
        }
        return null;
    }

    private static double bisect(DoublePredicate calls, double safe, double called) {
        double near = safe;
        double far = called;
        for (int round = 0; round < BISECTIONS; round++) {
            double middle = (near + far) / 2;
            if (calls.test(middle)) {
                far = middle;
            } else {
                near = middle;
            }
        }
        return (near + far) / 2;
    }
}
