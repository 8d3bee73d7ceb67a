package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.market.Mark;
import io.kitahama.platform.Sql;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** Works a night's figures out again after a correction, at the multipliers that held on that night. */
@Service
public class MarginRevisions {

    /** A range's new figures, and the accounts for which they differ. */
    public record Revised(RangeMargins margins, Set<AccountId> changed) {}

    private final Sql sql;
    private final DailyMargins margins;
    private final ApplicationEventPublisher events;

    MarginRevisions(Sql sql, DailyMargins margins, ApplicationEventPublisher events) {
        this.sql = sql;
        this.margins = margins;
        this.events = events;
    }

    /** The days that have figures, from that one on, oldest first. */
    public List<LocalDate> daysFrom(LocalDate first) {
        String query = "select distinct trading_day from margin_basis where trading_day >= ? order by trading_day";
        return sql.list(query, row -> row.date("trading_day"), first);
    }

    /** Starts the next revision of a day that has one, by that mark's prices. The earlier figures stay. */
    public MarginBasis correct(Mark mark) {
        MarginBasis latest = margins.basisOf(mark.tradingDay()).orElseThrow();
        sql.insertOnce(
                """
                insert into margin_basis
                (trading_day, revision, snapshot_id, rulebook_version, worked_out_at, last_multiplier)
                values (?, ?, ?, ?, ?, ?)""",
                mark.tradingDay(),
                latest.revision() + 1,
                mark.snapshot().id(),
                latest.rulebookVersion(),
                latest.workedOutAt(),
                latest.lastMultiplier());
        return margins.basisOf(mark.tradingDay()).orElseThrow();
    }

    /** Stores the range's figures in the caller's transaction, and compares them with those that each account last had. */
    public Revised record(MarginBasis basis, AccountRange range) {
        Map<AccountId, DailyMargin> before = lastStored(basis.tradingDay(), range);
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

    /** Of any revision, as one that was cut short has not reached every account. */
    private Map<AccountId, DailyMargin> lastStored(LocalDate day, AccountRange range) {
        Map<AccountId, DailyMargin> last = new HashMap<>();
        sql.stream(
                """
                select daily_margin.* from margin_basis join daily_margin on basis_id = id
                where trading_day = ? and account_id between ? and ? order by revision""",
                row -> last.put(row.account("account_id"), DailyMargin.read(row)),
                day,
                range.first(),
                range.last());
        return last;
    }
}
