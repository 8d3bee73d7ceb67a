package io.kitahama.assignment.draws;

import io.kitahama.assignment.DrawSummary;
import io.kitahama.assignment.NoticeExcess;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.draw.AssignmentMethod;
import io.kitahama.draw.Draw;
import io.kitahama.draw.ShortLot;
import io.kitahama.expiry.ExpiringSeries;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Fixes a day's pools and draws from them. The caller holds the day's lock. */
@Component
@RequiredArgsConstructor
public class Drawing {

    private final DrawStore draws;
    private final Positions positions;
    private final ExpiringSeries expiring;
    private final RulesInForce rules;
    private final Clock clock;

    /** The series in which a notice asks for more than the pool holds. */
    public List<NoticeExcess> excesses(LocalDate day, SortedMap<Series, Long> notice) {
        Map<Series, DrawSummary> fixed = draws.of(day);
        List<NoticeExcess> excesses = new ArrayList<>();
        notice.forEach((series, quantity) -> {
            DrawSummary draw = fixed.get(series);
            long size = draw != null
                    ? draw.poolSize()
                    : pool(day, series).stream().mapToLong(Lot::quantity).sum();
            if (quantity > size) {
                excesses.add(new NoticeExcess(day, series, quantity, size));
            }
        });
        return excesses;
    }

    /**
     * Brings the day's draws into line with a notice, and returns how many it made or changed. Every expiring series
     * gets its draw even for 0, so that its pool is fixed before the secret is out.
     */
    public long draw(DrawDay day, long noticeId) {
        Map<Series, Long> notice = draws.notice(noticeId);
        Map<Series, DrawSummary> earlier = draws.of(day.day());
        SortedSet<Series> all = expiring.fixedFor(day.day());
        all.removeIf(Series::isFuture);
        all.addAll(notice.keySet());
        all.addAll(earlier.keySet());
        long changed = 0;
        for (Series series : all) {
            long quantity = notice.getOrDefault(series, 0L);
            DrawSummary drawn = earlier.get(series);
            if (drawn == null ? drawFirst(day, series, quantity) : correct(day, drawn, quantity)) {
                changed++;
            }
        }
        day.noteDrawn(clock.instant());
        return changed;
    }

    private boolean drawFirst(DrawDay day, Series series, long quantity) {
        List<Lot> pool = pool(day.day(), series);
        if (pool.isEmpty() && quantity == 0) {
            return false;
        }
        var method = AssignmentMethod.parse(
                rules.current().product(series).exercise().assignmentMethod());
        List<ShortLot> lots = pool.stream()
                .map(lot -> new ShortLot(lot.account().toString(), lot.quantity(), lot.openedAt()))
                .toList();
        // The first notice left this series out. Its 0 goes into the seed, not a figure chosen with the secret known.
        List<Long> notices = day.isDrawn() && quantity > 0 ? List.of(0L, quantity) : List.of(quantity);
        draws.add(Draw.of(day.key(), series.toString(), day.day(), method, lots, notices), pool);
        return true;
    }

    private boolean correct(DrawDay day, DrawSummary drawn, long quantity) {
        if (drawn.notice() == quantity) {
            return false;
        }
        List<Long> notices = new ArrayList<>(drawn.notices());
        notices.add(quantity);
        draws.correct(drawn.id(), draws.repeat(drawn, day.key(), notices));
        return true;
    }

    /** Every short lot at the close of the trading day, customer and house alike. */
    private List<Lot> pool(LocalDate day, Series series) {
        return positions.lotsAtEndOf(day, series, PositionSide.SHORT);
    }
}
