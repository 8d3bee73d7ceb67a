package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Position;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.Product;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Unrealised gains (評価損益): from each lot's own price to the current one, before fees. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Gains {

    private static final int AVERAGE_DECIMALS = 4;

    /** A position at its current price. Without one it has no gain either: it is never shown as zero. */
    public record Valued(
            Position position,
            Price averagePrice,
            @Nullable Price current,
            @Nullable Money gain,
            List<ValuedLot> lots) {}

    public record ValuedLot(Lot lot, @Nullable Money gain) {}

    /** An account's positions. The total is null if any of them has no price. */
    public record Holdings(List<Valued> positions, @Nullable Money total) {}

    private final Positions positions;
    private final Quotes quotes;
    private final RulesInForce rules;

    public Holdings of(AccountId account) {
        List<Valued> valued = positions.of(account).stream().map(this::value).toList();
        return new Holdings(valued, total(valued, Valued::gain));
    }

    private Valued value(Position position) {
        Product product = rules.current().product(position.series());
        Price current = quotes.currentPrice(position.series()).orElse(null);
        List<ValuedLot> lots = position.lots().stream()
                .map(lot -> new ValuedLot(lot, current == null ? null : lot.gainAt(current, product)))
                .toList();
        BigDecimal average = position.lots().stream()
                .map(lot -> lot.price().value().multiply(BigDecimal.valueOf(lot.quantity())))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .divide(BigDecimal.valueOf(position.quantity()), AVERAGE_DECIMALS, RoundingMode.HALF_UP);
        return new Valued(position, new Price(average), current, total(lots, ValuedLot::gain), lots);
    }

    private static <T> @Nullable Money total(List<T> parts, Function<T, @Nullable Money> gain) {
        Money total = Money.ZERO;
        for (T part : parts) {
            Money one = gain.apply(part);
            if (one == null) {
                return null;
            }
            total = total.plus(one);
        }
        return total;
    }
}
