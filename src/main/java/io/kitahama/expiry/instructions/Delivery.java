package io.kitahama.expiry.instructions;

import io.kitahama.core.PositionSide;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.rulebook.ExerciseStyle;
import io.kitahama.rulebook.Rulebook;
import java.util.Optional;

/** What an option on a future turns into when it is exercised or assigned. */
public final class Delivery {

    private Delivery() {}

    /** Empty for a future, or an option that is settled in cash. */
    public static Optional<Series> future(Series series, Rulebook rulebook) {
        boolean delivers =
                series.isOption() && rulebook.product(series).exercise().result() == ExerciseStyle.Result.FUTURES;
        return delivers ? rulebook.underlyingFuture(series) : Optional.empty();
    }

    /** A call's holder and a put's writer buy the future, and the others sell it. */
    public static Side side(Series option, PositionSide held) {
        return (option.right() == Right.CALL) == (held == PositionSide.LONG) ? Side.BUY : Side.SELL;
    }
}
