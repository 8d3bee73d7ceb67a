package io.kitahama.expiry;

import io.kitahama.core.Effect;
import io.kitahama.core.Series;
import org.jspecify.annotations.Nullable;

/**
 * An instruction as a customer gives it.
 *
 * @param action {@link ExerciseAction#EXERCISE} unless given
 * @param quantity may be part of the position; all that is free unless given. An offset covers the whole position
 * @param effect {@link Effect#CLOSE} if the futures that an exercise gives are to close ones that are held
 */
public record ExerciseRequest(
        Series series,
        @Nullable ExerciseAction action,
        @Nullable Long quantity,
        @Nullable Effect effect) {

    public static ExerciseRequest exercise(Series series, long quantity, Effect effect) {
        return new ExerciseRequest(series, ExerciseAction.EXERCISE, quantity, effect);
    }

    public static ExerciseRequest decline(Series series, long quantity) {
        return new ExerciseRequest(series, ExerciseAction.DECLINE, quantity, null);
    }

    public static ExerciseRequest offset(Series series) {
        return new ExerciseRequest(series, ExerciseAction.OFFSET, null, null);
    }
}
