package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.positions.lots.LotParts;
import io.kitahama.positions.lots.LotQueryStore;
import io.kitahama.positions.lots.LotStore;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Reads lots, as they are now or as a trading day left them. Customers may trade meanwhile. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Positions {

    private final LotQueryStore queries;
    private final LotStore store;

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
        return lots(List.of(account));
    }

    public List<Lot> lots(Collection<AccountId> accounts) {
        return queries.of(accounts);
    }

    /** The lots that are open now, by account. The consumer may not run SQL. */
    public void stream(AccountRange range, Consumer<Lot> consumer) {
        queries.stream(range, consumer);
    }

    /** The lots of those series that are open now, by account. */
    public List<Lot> lotsIn(Collection<Series> series, AccountRange range) {
        return queries.inSeries(series, range);
    }

    /** By account. */
    public List<Lot> lotsAtEndOf(LocalDate day, AccountRange range) {
        return LotParts.whole(queries.partsAtEndOf(day, range));
    }

    /** Those of the accounts that had any lot when that day ended. */
    public Set<AccountId> holdersAtEndOf(LocalDate day, Collection<AccountId> accounts) {
        return LotParts.whole(queries.partsAtEndOf(day, accounts)).stream()
                .map(Lot::account)
                .collect(Collectors.toSet());
    }

    /**
     * The nightly run's read: only what margin needs, in no order, and a lot perhaps in several parts. The consumer
     * may not run SQL.
     */
    public void streamAtEndOf(LocalDate day, AccountRange range, Consumer<Holding> consumer) {
        queries.streamAtEndOf(day, range, consumer);
    }

    /** One side of one series over the whole firm, by account: for the short side, an assignment's pool. */
    public List<Lot> lotsAtEndOf(LocalDate day, Series series, PositionSide side) {
        return LotParts.whole(queries.partsAtEndOf(day, series, side));
    }

    /**
     * The open lots of series that expire on that day, and those that the expiry has closed, summed by price. A reversal
     * gives its parts back, so they cancel out. A short option that lapsed is left out, as the draw passed it over.
     *
     * @param accounts none for all
     */
    public List<Holding> heldIntoExpiry(LocalDate day, Collection<Series> series, Collection<AccountId> accounts) {
        return series.isEmpty() ? List.of() : queries.heldIntoExpiry(day, series, accounts);
    }

    /** Every series that anybody holds now. It reads the index alone. */
    public List<Series> seriesHeld() {
        return queries.seriesHeld();
    }

    /** Those of the series in which anybody holds that side now. It reads the index alone. */
    public List<Series> heldOn(PositionSide side, Collection<Series> series) {
        return queries.seriesHeldOn(side, series);
    }

    /** Every series that anybody holds now, or has closed since that day. It reads the index alone. */
    public SortedSet<Series> seriesHeldSince(LocalDate day) {
        return new TreeSet<>(queries.seriesHeldSince(day));
    }

    /** By series. It reads every lot. */
    public List<OpenInterest> openInterestAtEndOf(LocalDate day) {
        return queries.openInterestAtEndOf(day).stream()
                .sorted(Comparator.comparing(OpenInterest::series))
                .toList();
    }
}
