package io.kitahama.expiry;

import io.kitahama.core.Series;
import io.kitahama.expiry.booking.ExpiryStore;
import io.kitahama.expiry.instructions.Delivery;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Which of the series that customers hold have reached their expiry day (SQ日). */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ExpiringSeries {

    private final Positions positions;
    private final RulesInForce rules;
    private final ExpiryStore store;

    /** By expiry day: that day's, and any of an earlier day that are still open because no run has settled them. */
    public SortedMap<LocalDate, SortedSet<Series>> dueBy(LocalDate day) {
        Rulebook rulebook = rules.current();
        SortedMap<LocalDate, SortedSet<Series>> due = new TreeMap<>();
        for (Series series : positions.seriesHeld()) {
            LocalDate expiryDay = rulebook.expiry(series).sqDay();
            if (!expiryDay.isAfter(day)) {
                due.computeIfAbsent(expiryDay, first -> new TreeSet<>()).add(series);
            }
        }
        return due;
    }

    /** All that expire on a day, whether or not they have been settled. */
    public SortedSet<Series> on(LocalDate day) {
        SortedSet<Series> all = fixedFor(day);
        all.addAll(dueBy(day).getOrDefault(day, Collections.emptySortedSet()));
        return all;
    }

    /** Notes what a run has to settle, with the futures that its exercises open and that end on the same day. */
    public void fix(LocalDate runDay, LocalDate expiryDay, Set<Series> held) {
        Rulebook rulebook = rules.current();
        Set<Series> expiring = new TreeSet<>(held);
        for (Series series : held) {
            Delivery.future(series, rulebook)
                    .filter(future -> rulebook.expiry(future).sqDay().equals(expiryDay))
                    .ifPresent(expiring::add);
        }
        store.fix(runDay, expiryDay, expiring);
    }

    /** The exercise days that a run books: its own, after any that it found overdue. */
    public SortedSet<LocalDate> daysOfRun(LocalDate runDay) {
        SortedSet<LocalDate> days = new TreeSet<>(store.daysFixedBy(runDay));
        days.add(runDay);
        return days;
    }

    /** Empty until a run has come to that day. */
    public SortedSet<Series> fixedFor(LocalDate expiryDay) {
        return new TreeSet<>(store.fixedFor(expiryDay));
    }
}
