package io.kitahama.calls;

import io.kitahama.core.Money;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Entry;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One account's margin cash gone through again, as if each settlement had been right as its value date began. It shows
 * which deficits there would have been, and how much of each sweep and write-off would not have been needed. It is pure.
 */
final class CashReplay {

    /** The start of the reference of a movement that gives back part of another. That one's reference follows it. */
    private static final String GIVEN_BACK = "given-back/";

    /** Part of a sweep or a write-off. */
    record Needless(Movement movement, Money amount, Money givenBackBefore) {

        /** Both kinds name their deficit second in their reference. */
        long deficitId() {
            return Long.parseLong(movement.reference().split("/", -1)[1]);
        }

        /** On the day of the movement itself, so that no mark counts it. */
        Movement givingBack(Money part) {
            String reference = GIVEN_BACK + movement.reference() + "#" + givenBackBefore;
            return Movement.of(
                    movement.account(),
                    movement.kind(),
                    movement.to(),
                    movement.from(),
                    part,
                    movement.tradingDay(),
                    reference);
        }
    }

    private record Step(Instant at, Runnable action) {}

    private final Map<String, Money> givenBack = new HashMap<>();
    private final Map<LocalDate, Money> deficits = new HashMap<>();
    private final List<Needless> needless = new ArrayList<>();
    private Money cash;

    /**
     * Replays from the first of the entries.
     *
     * @param entries all of the account's since some day, in the order of posting
     * @param due what is about to be settled, by its past value date
     */
    CashReplay(Money marginCashNow, List<Entry> entries, Map<LocalDate, Money> due, ZoneId zone) {
        cash = marginCashNow;
        Map<LocalDate, Money> settlements = new HashMap<>(due);
        List<Step> others = new ArrayList<>();
        for (Entry entry : entries) {
            Movement movement = entry.movement();
            String reference = movement.reference();
            cash = cash.minus(movement.changeTo(Book.MARGIN));
            if (movement.kind() == MovementKind.SETTLEMENT) {
                settlements.merge(movement.valueDate(), movement.changeTo(Book.MARGIN), Money::plus);
            } else if (reference.startsWith(GIVEN_BACK)) {
                givenBack.merge(
                        reference.substring(GIVEN_BACK.length(), reference.lastIndexOf('#')),
                        movement.amount(),
                        Money::plus);
            } else {
                others.add(new Step(entry.postedAt(), () -> move(movement)));
            }
        }
        Stream<Step> mornings = settlements.entrySet().stream()
                .map(day -> new Step(
                        day.getKey().atStartOfDay(zone).toInstant(), () -> settle(day.getKey(), day.getValue())));
        Stream.concat(mornings, others.stream())
                .sorted(Comparator.comparing(Step::at))
                .forEachOrdered(step -> step.action().run());
    }

    /** By value date. */
    Map<LocalDate, Money> deficits() {
        return deficits;
    }

    /** Oldest first. */
    List<Needless> needless() {
        return needless;
    }

    private void settle(LocalDate valueDate, Money amount) {
        Money before = lacking();
        cash = cash.plus(amount);
        deficits.put(valueDate, lacking().minus(before).atLeastZero());
    }

    private void move(Movement movement) {
        if (movement.kind() == MovementKind.WRITE_OFF) {
            keepSweepsForTheDebt();
        }
        Money change = movement.changeTo(Book.MARGIN);
        if (movement.kind() == MovementKind.DEFICIT_SWEEP || movement.kind() == MovementKind.WRITE_OFF) {
            Money returned = givenBack.getOrDefault(movement.reference(), Money.ZERO);
            Money standing = change.minus(returned);
            change = standing.min(lacking());
            if (change.isLessThan(standing)) {
                needless.add(new Needless(movement, standing.minus(change), returned));
            }
        }
        cash = cash.plus(change);
    }

    /** No debt is written off while the deposit holds anything, so what would have stayed there goes to the debt first. */
    private void keepSweepsForTheDebt() {
        for (int index = 0; index < needless.size(); index++) {
            Needless sweep = needless.get(index);
            Money needed = sweep.amount().min(lacking());
            needless.set(index, new Needless(sweep.movement(), sweep.amount().minus(needed), sweep.givenBackBefore()));
            cash = cash.plus(needed);
        }
    }

    private Money lacking() {
        return cash.negated().atLeastZero();
    }
}
