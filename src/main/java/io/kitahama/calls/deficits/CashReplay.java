package io.kitahama.calls.deficits;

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
public final class CashReplay {

    /** So much of a sweep or a write-off would not have been needed. */
    public record Needless(DeficitCover cover, Money amount) {}

    private record Event(Instant at, Runnable action) {}

    private final Map<Movement, DeficitCover> covers = new HashMap<>();
    private final Map<LocalDate, Money> deficits = new HashMap<>();
    private final List<Needless> needless = new ArrayList<>();
    private Money cash;

    /**
     * Replays from the first of the entries.
     *
     * @param entries all of the account's since some day, in the order of posting
     * @param due what is about to be settled, by its past value date
     */
    public CashReplay(Money marginCashNow, List<Entry> entries, Map<LocalDate, Money> due, ZoneId zone) {
        cash = marginCashNow;
        DeficitCover.among(entries).forEach(cover -> covers.put(cover.movement(), cover));
        Map<LocalDate, Money> settlements = new HashMap<>(due);
        List<Event> others = new ArrayList<>();
        for (Entry entry : entries) {
            Movement movement = entry.movement();

            cash = cash.minus(movement.changeTo(Book.MARGIN));
            if (movement.kind() == MovementKind.SETTLEMENT) {
                settlements.merge(movement.valueDate(), movement.changeTo(Book.MARGIN), Money::plus);
            } else if (!DeficitCover.isGivingBack(movement)) {
                others.add(new Event(entry.postedAt(), () -> move(movement)));
            }
        }
        Stream<Event> mornings = settlements.entrySet().stream()
                .map(day -> new Event(
                        day.getKey().atStartOfDay(zone).toInstant(), () -> settle(day.getKey(), day.getValue())));
        Stream.concat(mornings, others.stream())
                .sorted(Comparator.comparing(Event::at))
                .forEachOrdered(event -> event.action().run());
    }

    /** By value date. */
    public Map<LocalDate, Money> deficits() {
        return deficits;
    }

    /** Oldest first. */
    public List<Needless> needless() {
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
        DeficitCover cover = covers.get(movement);
        if (cover != null) {
            change = cover.standing().min(lacking());
            if (change.isLessThan(cover.standing())) {
                needless.add(new Needless(cover, cover.standing().minus(change)));
            }
        }
        cash = cash.plus(change);
    }

    /** No debt is written off while the deposit holds anything, so what would have stayed there goes to the debt first. */
    private void keepSweepsForTheDebt() {
        for (int index = 0; index < needless.size(); index++) {
            Needless sweep = needless.get(index);
            Money needed = sweep.amount().min(lacking());
            needless.set(index, new Needless(sweep.cover(), sweep.amount().minus(needed)));
            cash = cash.plus(needed);
        }
    }

    private Money lacking() {
        return cash.negated().atLeastZero();
    }
}
