package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.margin.daily.DailyMarginStore;
import io.kitahama.market.Mark;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** Works a night's figures out again after a correction, at the multipliers that held on that night. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class MarginRevisions {

    /** A range's new figures, and the accounts for which they differ. */
    public record Revised(RangeMargins margins, Set<AccountId> changed) {}

    private final DailyMarginStore store;
    private final DailyMargins margins;
    private final ApplicationEventPublisher events;

    /** The days that have figures, from that one on, oldest first. */
    public List<LocalDate> daysFrom(LocalDate first) {
        return store.daysFrom(first);
    }

    /** Starts the next revision of a day that has one, by that mark's prices. The earlier figures stay. */
    public MarginBasis correct(Mark mark) {
        MarginBasis latest = margins.basisOf(mark.tradingDay()).orElseThrow();
        store.addBasis(
                mark, latest.revision() + 1, latest.rulebookVersion(), latest.workedOutAt(), latest.lastMultiplier());
        return margins.basisOf(mark.tradingDay()).orElseThrow();
    }

    /** Stores the range's figures in the caller's transaction, and compares them with those that each account last had. */
    public Revised record(MarginBasis basis, AccountRange range) {
        Map<AccountId, DailyMargin> before = store.latestFigures(basis.tradingDay(), range);
        RangeMargins now = margins.record(basis, range);
        now.unpriced().forEach(unpriced -> before.remove(unpriced.account()));
        Map<AccountId, DailyMargin> after = new HashMap<>();
        before.keySet().forEach(account -> after.put(account, DailyMargin.ofNothing(account)));
        now.figures().forEach(figures -> after.put(figures.account(), figures));
        after.values().removeIf(figures -> figures.equals(before.get(figures.account())));
        Set<AccountId> betterOff = after.values().stream()
                .filter(figures -> hasMoreRoom(figures, before.get(figures.account())))
                .map(DailyMargin::account)
                .collect(Collectors.toSet());
        if (!betterOff.isEmpty()) {
            events.publishEvent(new MarginsCorrected(basis.tradingDay(), betterOff));
        }
        return new Revised(now, Set.copyOf(after.keySet()));
    }

    private static boolean hasMoreRoom(DailyMargin after, @Nullable DailyMargin before) {
        return before != null && after.shortfall().isLessThan(before.shortfall());
    }
}
