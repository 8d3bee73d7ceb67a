package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Cash;
import io.kitahama.margin.daily.BulkValuation;
import io.kitahama.margin.daily.DailyMarginStore;
import io.kitahama.market.Mark;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshots;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Holding;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Works out and keeps each night's figures, from the lots and cash of that trading day whenever it runs. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class DailyMargins {

    /** An account's figures of one night, with what they came from. */
    public record Night(MarginBasis basis, DailyMargin figures) {}

    private final DailyMarginStore store;
    private final Clock clock;
    private final Balances balances;
    private final Positions positions;
    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final HouseMultipliers multipliers;

    /** Fixes the multipliers for the night, before its partitions start. The same mark gives the same basis again. */
    public MarginBasis begin(Mark mark) {
        return basisOf(mark.tradingDay())
                .filter(latest -> latest.snapshotId() == mark.snapshot().id())
                .orElseGet(() -> revise(mark));
    }

    /** Starts another revision even of the same mark, for a day that is done over. The earlier figures stay. */
    public MarginBasis revise(Mark mark) {
        int revision = basisOf(mark.tradingDay()).map(MarginBasis::revision).orElse(0) + 1;
        store.addBasis(mark, revision, mark.rulebookVersion(), clock.instant(), multipliers.lastId());
        return basisOf(mark.tradingDay()).orElseThrow();
    }

    /** Stores the range's figures in the caller's transaction, in four statements, and takes no account's lock. */
    public RangeMargins record(MarginBasis basis, AccountRange range) {
        RangeMargins margins = workOut(basis, range);
        store.replace(basis, range, margins.figures());
        return margins;
    }

    /** The figures again, storing nothing. */
    public RangeMargins workOut(MarginBasis basis, AccountRange range) {
        var valuation = new BulkValuation(snapshots.byId(basis.snapshotId()), rules.version(basis.rulebookVersion()));
        positions.streamAtEndOf(basis.tradingDay(), range, valuation::add);
        return valuation.margins(balances.atEndOf(basis.tradingDay(), range).values(), multipliers.on(basis));
    }

    /** What that night's prices make of these accounts' present cash and lots. One that they cannot price is left out. */
    public List<DailyMargin> workOutAsTheyStand(MarginBasis basis, List<Cash> accounts) {
        var valuation = new BulkValuation(snapshots.byId(basis.snapshotId()), rules.version(basis.rulebookVersion()));
        for (Lot lot : positions.lots(accounts.stream().map(Cash::account).toList())) {
            valuation.add(new Holding(lot.account(), lot.series(), lot.signedQuantity(), lot.price()));
        }
        RangeMargins margins = valuation.margins(accounts, multipliers.on(basis));
        Map<AccountId, DailyMargin> figures = new TreeMap<>();
        accounts.forEach(cash -> figures.put(cash.account(), DailyMargin.ofNothing(cash.account())));
        margins.figures().forEach(each -> figures.put(each.account(), each));
        margins.unpriced().forEach(each -> figures.remove(each.account()));
        return List.copyOf(figures.values());
    }

    /** The day's latest revision. */
    public Optional<MarginBasis> basisOf(LocalDate tradingDay) {
        return store.latestBasis(tradingDay);
    }

    public List<DailyMargin> stored(MarginBasis basis, AccountRange range) {
        return store.figures(basis, range);
    }

    public Optional<Night> of(AccountId account, LocalDate tradingDay) {
        return basisOf(tradingDay)
                .flatMap(basis -> stored(basis, AccountRange.of(account)).stream()
                        .findFirst()
                        .map(figures -> new Night(basis, figures)));
    }

    /** Every night of one account, earlier revisions included. */
    public Page<Night> history(AccountId account, Paging paging) {
        return store.history(account, paging);
    }
}
