package io.kitahama.expiry.booking;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.expiry.AssignedLots;
import io.kitahama.expiry.Declaration;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.instructions.Delivery;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Origin;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one exercise day should come to in a range of accounts, set against what has been booked for it.
 *
 * <p>Only the difference is ever booked. So a first run, a repeat, a resumed run and a correction are the same step.
 */
public final class DayPlan {

    private final Rulebook rulebook;
    private final LocalDate day;
    private final Map<Series, Price> prices;
    private final OptionOutcomes outcomes;
    private final BookedSoFar booked;
    private final Map<PositionKey, Long> open;
    private final Map<PositionKey, AssignedLots.Assigned> assigned = new HashMap<>();
    private final List<ExerciseInstruction> instructions;

    /** @param lots the open lots of the expiring series, which are those that {@code prices} has */
    DayPlan(
            Rulebook rulebook,
            LocalDate day,
            Map<Series, Price> prices,
            List<Lot> lots,
            BookedSoFar booked,
            List<AssignedLots.Assigned> assignments,
            List<ExerciseInstruction> instructions) {
        this.rulebook = rulebook;
        this.day = day;
        this.prices = prices;
        this.outcomes = new OptionOutcomes(rulebook, prices, instructions);
        this.booked = booked;
        this.open = quantities(lots);
        this.instructions = instructions;
        assignments.forEach(
                each -> assigned.put(new PositionKey(each.account(), each.series(), PositionSide.SHORT), each));
    }

    private static Map<PositionKey, Long> quantities(List<Lot> lots) {
        return lots.stream().collect(Collectors.toMap(PositionKey::of, Lot::quantity, Long::sum, TreeMap::new));
    }

    public BookedSoFar booked() {
        return booked;
    }

    public List<Series> expiringFutures() {
        return prices.keySet().stream().filter(Series::isFuture).toList();
    }

    /** The instructions that this day carries out. */
    public List<ExerciseInstruction> instructionsDue() {
        return instructions.stream()
                .filter(each -> each.exerciseDay().equals(day) && each.status() == ExerciseInstruction.Status.PENDING)
                .toList();
    }

    OptionalLong drawOf(PositionKey holding) {
        AssignedLots.Assigned assignment = assigned.get(holding);
        return assignment == null ? OptionalLong.empty() : OptionalLong.of(assignment.drawId());
    }

    /** The option holdings that are not booked as they should be, with all that each should come to. */
    public SortedMap<PositionKey, List<Leg>> optionsToBook() {
        SortedMap<PositionKey, List<Leg>> toBook = new TreeMap<>();
        for (PositionKey option : options()) {
            AssignedLots.Assigned assignment = assigned.get(option);
            List<Leg> due = outcomes.of(option, held(option), assignment == null ? 0 : assignment.quantity());
            if (!Leg.comeToTheSame(due, booked.legs(option))) {
                toBook.put(option, due);
            }
        }
        return toBook;
    }

    /** What was booked and must be reversed: those options, and futures settled at another price or quantity. */
    public List<PositionKey> toReverse(Set<PositionKey> optionsToBook) {
        record HeldFuture(AccountId account, Series future) {}
        Set<HeldFuture> changing = optionsToBook.stream()
                .flatMap(
                        option -> Delivery.future(option.series(), rulebook)
                                .map(future -> new HeldFuture(option.account(), future))
                                .stream())
                .collect(Collectors.toSet());
        return booked.holdings().stream()
                .filter(holding -> holding.series().isOption()
                        ? optionsToBook.contains(holding)
                        : changing.contains(new HeldFuture(holding.account(), holding.series())) || !isSettled(holding))
                .toList();
    }

    private boolean isSettled(PositionKey future) {
        return !open.containsKey(future)
                && booked.legs(future).stream().allMatch(leg -> leg.price().equals(prices.get(future.series())));
    }

    /** Closes the futures at SQ, with one fee on each holding. */
    public SortedMap<PositionKey, List<Leg>> finalSettlements(List<Lot> futures) {
        SortedMap<PositionKey, List<Leg>> toBook = new TreeMap<>();
        quantities(futures).forEach((holding, quantity) -> {
            Series future = holding.series();
            Money fee = rulebook.product(future).sqFee(day, quantity);
            Price sq = Objects.requireNonNull(prices.get(future));
            Side side = holding.side().closedBy();
            toBook.put(
                    holding, List.of(new Leg(future, side, Effect.CLOSE, quantity, sq, fee, Origin.FINAL_SETTLEMENT)));
        });
        return toBook;
    }

    /** What each long holding exercises and declines at expiry. */
    public List<Declaration> declarations() {
        return options().stream()
                .filter(option -> option.side() == PositionSide.LONG && prices.containsKey(option.series()))
                .map(option -> {
                    long exercised = outcomes.exercised(option, held(option));
                    long declined = outcomes.isAutomatic(option.series()) ? held(option) - exercised : 0;
                    return new Declaration(option.series(), exercised, declined);
                })
                .toList();
    }

    private List<PositionKey> options() {
        return Stream.of(open.keySet(), booked.holdings(), assigned.keySet())
                .flatMap(Set::stream)
                .filter(holding -> holding.series().isOption())
                .distinct()
                .toList();
    }

    private long held(PositionKey holding) {
        return open.getOrDefault(holding, 0L) + booked.closed(holding);
    }
}
