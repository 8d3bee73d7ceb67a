package io.kitahama.expiry.booking;

import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.expiry.ExerciseAction;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.instructions.Delivery;
import io.kitahama.positions.Origin;
import io.kitahama.rulebook.Rulebook;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The rules of what options come to on an exercise day. It reads and writes nothing. */
final class OptionOutcomes {

    private final Rulebook rulebook;
    private final Map<Series, Price> expiryPrices;
    private final Map<PositionKey, List<ExerciseInstruction>> instructions;

    /** @param expiryPrices of the series that expire on the day, and of no others */
    OptionOutcomes(Rulebook rulebook, Map<Series, Price> expiryPrices, List<ExerciseInstruction> instructions) {
        this.rulebook = rulebook;
        this.expiryPrices = expiryPrices;
        this.instructions = instructions.stream().collect(Collectors.groupingBy(PositionKey::of));
    }

    /**
     * @param held the contracts before anything of the day was booked
     * @param assigned what the draw gave a short holding; 0 for a long one
     */
    List<Leg> of(PositionKey option, long held, long assigned) {
        boolean writer = option.side() == PositionSide.SHORT;
        long taken = writer ? assigned : exercised(option, held);
        List<Leg> legs = new ArrayList<>();
        if (taken > 0) {
            legs.addAll(settled(option, taken, writer ? Origin.ASSIGNMENT : Origin.EXERCISE));
        }
        if (held > taken && expiryPrices.containsKey(option.series())) {
            legs.add(Leg.closing(option, held - taken, Price.ZERO, Origin.LAPSE));
        }
        return legs;
    }

    /** How many of a long holding's contracts are exercised at expiry. */
    long exercised(PositionKey option, long held) {
        if (isAutomatic(option.series())) {
            return Math.max(0, held - instructed(option, ExerciseAction.DECLINE, ExerciseInstruction::quantity));
        }
        boolean mayInsist = rulebook.product(option.series()).exercise().mayExerciseOutOfTheMoney();
        return mayInsist
                ? Math.min(held, instructed(option, ExerciseAction.EXERCISE, ExerciseInstruction::quantity))
                : 0;
    }

    boolean isAutomatic(Series option) {
        return rulebook.product(option).exercise().exercisesAutomatically(option, price(option));
    }

    private List<Leg> settled(PositionKey option, long quantity, Origin origin) {
        Series series = option.series();
        Optional<Series> future = Delivery.future(series, rulebook);
        if (future.isEmpty()) {
            // A notice may assign what the SQ value puts out of the money. The writer is never paid for that.
            Price value = series.exerciseValue(price(series)).max(Price.ZERO);
            return List.of(Leg.closing(option, quantity, value, origin));
        }
        long closing = offsets(option)
                ? quantity
                : Math.min(quantity, instructed(option, ExerciseAction.EXERCISE, ExerciseInstruction::closing));
        return Leg.intoFutures(option, future.get(), quantity, closing, origin);
    }

    /** An instruction to offset covers both sides of its series. */
    private boolean offsets(PositionKey option) {
        var either = new PositionKey(option.account(), option.series(), PositionSide.LONG);
        return instructed(either, ExerciseAction.OFFSET, ExerciseInstruction::quantity) > 0;
    }

    private long instructed(PositionKey option, ExerciseAction action, ToLongFunction<ExerciseInstruction> contracts) {
        return instructions.getOrDefault(option, List.of()).stream()
                .filter(instruction -> instruction.action() == action)
                .mapToLong(contracts)
                .sum();
    }

    private Price price(Series series) {
        return Objects.requireNonNull(expiryPrices.get(series), series::toString);
    }
}
