package io.kitahama.nightly.job;

import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;

/**
 * One step of the night. Its work runs outside any transaction, is safe to repeat, and returns how many rows it wrote.
 *
 * @param byAccount whether it is shared out by account range; if not, it is given {@link AccountRange#ALL} once
 * @param lacks what it has to wait for on a day
 */
public record NightlyStep(
        String name,
        boolean byAccount,
        Function<LocalDate, List<Message>> lacks,
        ToLongBiFunction<LocalDate, AccountRange> work) {

    static NightlyStep once(String name, ToLongFunction<LocalDate> work) {
        return new NightlyStep(name, false, day -> List.of(), (day, range) -> work.applyAsLong(day));
    }

    public static NightlyStep byAccount(String name, ToLongBiFunction<LocalDate, AccountRange> work) {
        return new NightlyStep(name, true, day -> List.of(), work);
    }

    /** For a step that is done once. */
    NightlyStep waitingFor(Function<LocalDate, List<Message>> needs) {
        return new NightlyStep(name, byAccount, needs, work);
    }
}
