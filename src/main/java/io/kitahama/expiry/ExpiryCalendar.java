package io.kitahama.expiry;

import io.kitahama.core.AccountId;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.expiry.instructions.Delivery;
import io.kitahama.expiry.instructions.InstructionRules;
import io.kitahama.market.Marks;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Position;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.ExerciseStyle;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** When each of an account's positions ends, how, and what the customer can still say about it. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ExpiryCalendar {

    /**
     * How one position ends.
     *
     * @param expiryDay the day of final settlement or exercise (SQ日)
     * @param future what exercise or assignment turns it into; null if it ends in cash
     * @param inTheMoney whether it would be exercised at its underlying's latest price; null for a future, or with no price
     * @param choices the instructions that can be given now
     */
    public record Ending(
            Series series,
            PositionSide side,
            long quantity,
            LocalDate lastTradingDay,
            Instant tradingEnds,
            LocalDate expiryDay,
            LocalDate settlementDay,
            boolean american,
            @Nullable Series future,
            @Nullable Boolean inTheMoney,
            List<InstructionWindow> choices) {}

    private final Positions positions;
    private final Quotes quotes;
    private final Marks marks;
    private final RulesInForce rules;
    private final InstructionRules instructionRules;

    /** Soonest first. */
    public List<Ending> of(AccountId account) {
        return positions.of(account).stream()
                .map(this::ending)
                .sorted(Comparator.comparing(Ending::expiryDay))
                .toList();
    }

    private Ending ending(Position position) {
        Rulebook rulebook = rules.current();
        Series series = position.series();
        Expiry expiry = rulebook.expiry(series);
        return new Ending(
                series,
                position.side(),
                position.quantity(),
                expiry.lastTradingDay(),
                expiry.tradingEnds(),
                expiry.sqDay(),
                expiry.settlementDay(),
                series.isOption() && style(series).isAmerican(),
                Delivery.future(series, rulebook).orElse(null),
                series.isOption() ? inTheMoney(series).orElse(null) : null,
                series.isOption() ? instructionRules.choices(position) : List.of());
    }

    private Optional<Boolean> inTheMoney(Series option) {
        return rules.current()
                .underlyingFuture(option)
                .flatMap(quotes::currentPrice)
                .or(() -> marks.last().flatMap(mark -> mark.snapshot().underlying(option)))
                .map(price -> style(option).exercisesAutomatically(option, price));
    }

    private ExerciseStyle style(Series option) {
        return rules.current().product(option).exercise();
    }
}
