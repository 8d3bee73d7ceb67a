package io.kitahama.rulebook;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.rulebook.yaml.Section;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;

/**
 * How an option is exercised (権利行使) and assigned.
 *
 * @param mayDecline whether the holder may abandon an option that would be exercised automatically
 * @param mayExerciseOutOfTheMoney whether the holder may exercise one that would not
 * @param declared whether the broker must declare exercises to the clearing house, even those at expiry
 * @param deadline for instructions before the expiry day, in the exchange's zone; American options only
 * @param expiryDeadline for instructions on the expiry day; empty if the holder has no say
 * @param assignmentMethod {@code random}, {@code pro-rata}, {@code wheel} or {@code fifo}
 */
public record ExerciseStyle(
        Timing timing,
        Automatic automatic,
        boolean mayDecline,
        boolean mayExerciseOutOfTheMoney,
        boolean declared,
        Optional<LocalTime> deadline,
        Optional<LocalTime> expiryDeadline,
        Result result,
        String assignmentMethod) {

    public enum Timing {
        EUROPEAN,
        AMERICAN
    }

    /** Which options are exercised at expiry when the holder says nothing. */
    public enum Automatic {
        AT_OR_IN_THE_MONEY,
        IN_THE_MONEY
    }

    public enum Result {
        CASH,
        /** A futures position at the strike. */
        FUTURES
    }

    static ExerciseStyle read(Section style) {
        Timing timing = style.get("timing").choice(Timing.class);
        boolean american = timing == Timing.AMERICAN;
        boolean mayDecline = style.flag("mayDecline");
        boolean outOfTheMoney = style.flag("mayExerciseOutOfTheMoney");
        boolean takesInstructions = american || mayDecline || outOfTheMoney;
        return new ExerciseStyle(
                timing,
                style.get("automatic").choice(Automatic.class),
                mayDecline,
                outOfTheMoney,
                style.flag("declared"),
                american ? Optional.of(style.get("deadline").time()) : Optional.empty(),
                takesInstructions ? Optional.of(style.get("expiryDeadline").time()) : Optional.empty(),
                style.get("result").choice(Result.class),
                style.get("assignment").oneOf(List.of("random", "pro-rata", "wheel", "fifo")));
    }

    public boolean isAmerican() {
        return timing == Timing.AMERICAN;
    }

    /** American and into futures. An option that is settled in cash has no value to settle at before its expiry. */
    public boolean exercisesEarly() {
        return isAmerican() && result == Result.FUTURES;
    }

    /** Whether the option is exercised at expiry, at that price of its underlying, if the holder says nothing. */
    public boolean exercisesAutomatically(Series option, Price underlying) {
        int moneyness = option.exerciseValue(underlying).compareTo(Price.ZERO);
        return moneyness > 0 || (moneyness == 0 && automatic == Automatic.AT_OR_IN_THE_MONEY);
    }
}
