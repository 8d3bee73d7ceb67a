package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.platform.Sql;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;

/**
 * Reads lots, as they are now or as a trading day left them.
 *
 * <p>A past day's lots are today's that were open by then, and the parts that have closed since. One statement reads
 * both, so customers may trade meanwhile.
 */
@Service
public class Positions {

    /** Takes the columns, then a further condition. Its arguments are the day and the condition's, twice over. */
    private static final String AT_END_OF_DAY = """
            select %1$s from lot where trading_day <= ? and %2$s
            union all
            select %1$s from lot_closing use index (lot_closing_by_day)
            where closed_on > ? and %2$s and trading_day <= ?""";

    private static final String IN_RANGE = "account_id between ? and ?";

    private final Sql sql;
    private final LotStore store;

    Positions(Sql sql, LotStore store) {
        this.sql = sql;
        this.store = store;
    }

    /** By series and side. */
    public List<Position> of(AccountId account) {
        return store.read(account).positions();
    }

    /** The same for each of these accounts, in one statement. */
    public Map<AccountId, List<Position>> ofEach(Collection<AccountId> accounts) {
        LotStore.Draft read = store.read(accounts);
        return accounts.stream()
                .collect(Collectors.toMap(
                        account -> account, account -> read.of(account).positions()));
    }

    public List<Lot> lots(AccountId account) {
        return sql.list("select " + Lot.COLUMNS + " from lot where account_id = ?", Lot::read, account);
    }

    public List<Lot> lots(Collection<AccountId> accounts) {
        String query = "select " + Lot.COLUMNS + " from lot where account_id in (" + Sql.marks(accounts) + ")";
        return accounts.isEmpty() ? List.of() : sql.list(query, Lot::read, accounts);
    }

    /** The lots that are open now, by account. The consumer may not run SQL. */
    public void stream(AccountRange range, Consumer<Lot> consumer) {
        String query = "select " + Lot.COLUMNS + " from lot where " + IN_RANGE + " order by account_id, id";
        sql.stream(query, row -> consumer.accept(Lot.read(row)), range.first(), range.last());
    }

    /** The lots of those series that are open now, by account. */
    public List<Lot> lotsIn(Collection<Series> series, AccountRange range) {
        if (series.isEmpty()) {
            return List.of();
        }
        String query = "select " + Lot.COLUMNS + " from lot where " + IN_RANGE + " and series in (" + Sql.marks(series)
                + ") order by account_id, id";
        return sql.list(query, Lot::read, range.first(), range.last(), series);
    }

    /** By account. */
    public List<Lot> lotsAtEndOf(LocalDate day, AccountRange range) {
        String query = AT_END_OF_DAY.formatted(Lot.COLUMNS, IN_RANGE);
        return whole(
                sql.list(query, Lot::read, day, range.first(), range.last(), day, range.first(), range.last(), day));
    }

    /** Those of the accounts that had any lot when that day ended. */
    public Set<AccountId> holdersAtEndOf(LocalDate day, Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return Set.of();
        }
        String query = AT_END_OF_DAY.formatted(Lot.COLUMNS, "account_id in (" + Sql.marks(accounts) + ")");
        return whole(sql.list(query, Lot::read, day, accounts, day, accounts, day)).stream()
                .map(Lot::account)
                .collect(Collectors.toSet());
    }

    /**
     * The nightly run's read: only what margin needs, in no order, and a lot perhaps in several parts. The consumer
     * may not run SQL.
     */
    public void streamAtEndOf(LocalDate day, AccountRange range, Consumer<Holding> consumer) {
        String query = AT_END_OF_DAY.formatted(Holding.COLUMNS, IN_RANGE);
        long first = range.first();
        long last = range.last();
        sql.stream(query, row -> consumer.accept(Holding.read(row)), day, first, last, day, first, last, day);
    }

    /** One side of one series over the whole firm, by account: for the short side, an assignment's pool. */
    public List<Lot> lotsAtEndOf(LocalDate day, Series series, PositionSide side) {
        String query = AT_END_OF_DAY.formatted(Lot.COLUMNS, "series = ? and side = ?");
        return whole(sql.list(query, Lot::read, day, series, side, day, series, side, day));
    }

    /** Every series that anybody holds now. It reads the index alone. */
    public List<Series> seriesHeld() {
        return sql.list("select distinct series from lot", row -> row.series("series"));
    }

    /** Those of the series in which anybody holds that side now. It reads the index alone. */
    public List<Series> heldOn(PositionSide side, Collection<Series> series) {
        if (series.isEmpty()) {
            return List.of();
        }
        String query = "select distinct series from lot where series in (" + Sql.marks(series) + ") and side = ?";
        return sql.list(query, row -> row.series("series"), series, side);
    }

    /** Every series that anybody holds now, or has closed since that day. It reads the index alone. */
    public SortedSet<Series> seriesHeldSince(LocalDate day) {
        String query = "select distinct series from lot union select series from lot_closing where closed_on > ?";
        return new TreeSet<>(sql.list(query, row -> row.series("series"), day));
    }

    /** By series. It reads every lot. */
    public List<OpenInterest> openInterestAtEndOf(LocalDate day) {
        String query = """
                select series, sum(longs) as longs, sum(shorts) as shorts from (
                    select series, %1$s from lot use index () where trading_day <= ? group by series
                    union all
                    select series, %1$s from lot_closing where closed_on > ? and trading_day <= ? group by series
                ) parts group by series having sum(longs) <> 0 or sum(shorts) <> 0""".formatted("sum(case when side = 'LONG' then quantity else 0 end) as longs,"
                + " sum(case when side = 'SHORT' then quantity else 0 end) as shorts");
        return sql
                .list(
                        query,
                        row -> new OpenInterest(row.series("series"), row.number("longs"), row.number("shorts")),
                        day,
                        day,
                        day)
                .stream()
                .sorted(Comparator.comparing(OpenInterest::series))
                .toList();
    }

    /** Puts the parts of each lot together again. */
    private static List<Lot> whole(List<Lot> parts) {
        List<Lot> sorted = new ArrayList<>(parts);
        sorted.sort(Comparator.comparing(Lot::account).thenComparingLong(Lot::id));
        List<Lot> lots = new ArrayList<>(sorted.size());
        for (Lot part : sorted) {
            int last = lots.size() - 1;
            if (last >= 0 && lots.get(last).id() == part.id()) {
                lots.set(last, lots.get(last).plus(part));
            } else {
                lots.add(part);
            }
        }
        lots.removeIf(lot -> lot.quantity() == 0);
        return lots;
    }
}
