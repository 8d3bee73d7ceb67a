package io.kitahama.expiry.instructions;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.expiry.ExerciseAction;
import io.kitahama.expiry.ExerciseRequest;
import io.kitahama.expiry.InstructionWindow;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Lot;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Position;
import io.kitahama.positions.Positions;
import io.kitahama.positions.Reservations;
import io.kitahama.rulebook.ExerciseStyle;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Decides what a request would instruct, by the option's style and what the account holds. It changes nothing. */
@Component
@RequiredArgsConstructor
public class InstructionRules {

    /** An instruction that is not saved yet, and the lots that it will reserve. */
    public record Draft(StoredInstruction instruction, List<LotPart> options, List<LotPart> futures) {}

    private final Positions positions;
    private final Reservations reservations;
    private final Quotes quotes;
    private final RulesInForce rules;
    private final Clock clock;

    public Draft draft(AccountId account, ExerciseRequest request, boolean forced) {
        Series option = request.series();
        ExerciseAction action = Objects.requireNonNullElse(request.action(), ExerciseAction.EXERCISE);
        requireAllowed(option, action);
        List<Position> held = positions.of(account);
        long quantity = quantity(request, held);
        List<LotPart> options = action == ExerciseAction.OFFSET
                ? List.of()
                : reservations.choose(account, option, PositionSide.LONG, quantity, List.of());
        Instant now = clock.instant();
        InstructionWindow window = window(action, option, boughtOn(options, held), now)
                .orElseThrow(() -> new Refusal("DEADLINE_PASSED", "expiry.instruction.late", option.toString()));
        if (window.early()) {
            requireWorthExercising(option);
        }
        boolean closes = action == ExerciseAction.EXERCISE && request.effect() == Effect.CLOSE;
        List<LotPart> futures = closes ? futuresToClose(account, option, quantity, held) : List.of();
        long closing = futures.stream().mapToLong(LotPart::quantity).sum();
        return new Draft(
                new StoredInstruction(account, option, quantity, closing, window, forced, now), options, futures);
    }

    /** The instructions that can be given now for a position in options. */
    public List<InstructionWindow> choices(Position position) {
        Series option = position.series();
        LocalDate bought = position.lots().get(0).tradingDay();
        return Stream.of(ExerciseAction.values())
                .filter(action -> action == ExerciseAction.OFFSET || position.side() == PositionSide.LONG)
                .filter(action ->
                        isAllowed(action, rules.current().product(option).exercise()))
                .flatMap(action -> window(action, option, bought, clock.instant()).stream())
                .toList();
    }

    private void requireAllowed(Series series, ExerciseAction action) {
        Product product = rules.current().product(series);
        // Refuses a month that the exchange never lists.
        product.expiry(series.period());
        if (product.isFuture()) {
            throw new Refusal("EXERCISE_NOT_PERMITTED", "expiry.instruction.future", series.toString());
        }
        if (!isAllowed(action, product.exercise())) {
            throw new Refusal("EXERCISE_NOT_PERMITTED", "expiry.instruction.no." + action, series.toString());
        }
    }

    private static long quantity(ExerciseRequest request, List<Position> held) {
        Series option = request.series();
        Long asked = request.quantity();
        if (asked != null && asked < 1) {
            throw new Refusal("INVALID_REQUEST", "expiry.instruction.quantity");
        }
        boolean offset = request.action() == ExerciseAction.OFFSET;
        long available = offset
                ? held.stream()
                        .filter(each -> each.series().equals(option))
                        .mapToLong(Position::quantity)
                        .sum()
                : closable(held, option, PositionSide.LONG);
        if (available == 0) {
            throw new Refusal("NO_POSITION", "expiry.instruction.none", option.toString());
        }
        return asked == null || offset ? available : asked;
    }

    private void requireWorthExercising(Series option) {
        Rulebook rulebook = rules.current();
        ExerciseStyle style = rulebook.product(option).exercise();
        boolean worthIt = style.mayExerciseOutOfTheMoney()
                || rulebook.underlyingFuture(option)
                        .flatMap(quotes::currentPrice)
                        .filter(price -> style.exercisesAutomatically(option, price))
                        .isPresent();
        if (!worthIt) {
            throw new Refusal("EXERCISE_NOT_PERMITTED", "expiry.instruction.outOfTheMoney", option.toString());
        }
    }

    /** As many as are free, up to the quantity. The rest of the exercise opens. */
    private List<LotPart> futuresToClose(AccountId account, Series option, long quantity, List<Position> held) {
        Series future = Delivery.future(option, rules.current())
                .orElseThrow(
                        () -> new Refusal("EXERCISE_NOT_PERMITTED", "expiry.instruction.no.OFFSET", option.toString()));
        PositionSide side = Delivery.side(option, PositionSide.LONG).closes();
        long free = closable(held, future, side);
        if (free == 0) {
            throw new Refusal("NO_POSITION", "expiry.instruction.noFuture." + side, future.toString());
        }
        return reservations.choose(account, future, side, Math.min(quantity, free), List.of());
    }

    private static long closable(List<Position> held, Series series, PositionSide side) {
        return held.stream()
                .filter(position -> position.series().equals(series) && position.side() == side)
                .mapToLong(Position::closable)
                .sum();
    }

    private static LocalDate boughtOn(List<LotPart> chosen, List<Position> held) {
        Set<Long> ids = chosen.stream().map(LotPart::lotId).collect(Collectors.toSet());
        return held.stream()
                .flatMap(position -> position.lots().stream())
                .filter(lot -> ids.contains(lot.id()))
                .map(Lot::tradingDay)
                .max(Comparator.naturalOrder())
                .orElse(LocalDate.EPOCH);
    }

    /** Whether the option's style lets a customer say this at all. */
    private static boolean isAllowed(ExerciseAction action, ExerciseStyle style) {
        return switch (action) {
            case EXERCISE -> style.exercisesEarly() || style.mayExerciseOutOfTheMoney();
            case DECLINE -> style.mayDecline();
            case OFFSET -> style.result() == ExerciseStyle.Result.FUTURES;
        };
    }

    /**
     * Empty once the last deadline has passed. Deadlines are in the exchange's zone.
     *
     * @param notBefore the trading day on which the options were bought
     */
    private Optional<InstructionWindow> window(ExerciseAction action, Series option, LocalDate notBefore, Instant now) {
        Rulebook rulebook = rules.current();
        Product product = rulebook.product(option);
        Expiry expiry = product.expiry(option.period());
        LocalDate day = expiry.sqDay();
        if (action == ExerciseAction.EXERCISE && product.exercise().exercisesEarly()) {
            LocalDate today = LocalDate.ofInstant(now, product.exchange().zone());
            day = rulebook.calendar().onOrAfter(today.isAfter(notBefore) ? today : notBefore);
        }
        for (; !day.isAfter(expiry.sqDay()); day = rulebook.calendar().next(day)) {
            Instant deadline = deadline(option, day, rulebook);
            if (now.isBefore(deadline)) {
                return Optional.of(new InstructionWindow(action, day, day.isBefore(expiry.sqDay()), deadline));
            }
        }
        return Optional.empty();
    }

    public static Instant deadline(Series option, LocalDate day, Rulebook rulebook) {
        return rulebook.product(option)
                .instructionDeadline(option.period(), day)
                .orElse(rulebook.expiry(option).tradingEnds());
    }
}
