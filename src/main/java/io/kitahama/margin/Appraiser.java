package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.ledger.Cash;
import io.kitahama.margin.valuation.LiveBasis;
import io.kitahama.margin.valuation.Valuation;
import io.kitahama.market.CurrentMarket;
import io.kitahama.positions.Lot;
import io.kitahama.risk.Portfolio;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Values many accounts at one moment's current prices, with one risk model for all. For one thread; it runs no query. */
public final class Appraiser {
    private final LiveBasis basis;
    private final Valuation atMark;
    private final Valuation now;

    Appraiser(LiveBasis basis, Collection<Series> held) {
        this.basis = basis;
        this.atMark = basis.atTheMark();
        this.now = basis.atCurrentPrices(
                held.stream().filter(series -> !basis.hasExpired(series)).collect(Collectors.toSet()));
    }

    public CurrentMarket market() {
        return basis.market();
    }

    /** Empty if a position cannot be priced. */
    public Optional<Appraisal> appraise(Cash cash, List<Lot> lots) {
        try {
            return Optional.of(
                    new AccountValuation(basis, new Exposure(cash, lots, List.of()), atMark, now).appraisal());
        } catch (Refusal unpriced) {
            return Optional.empty();
        }
    }

    /** Of series that have not expired. Refuses one that cannot be priced. */
    public Money maintenance(AccountId account, Portfolio portfolio) {
        return now.margin(account, portfolio, MarginLevel.MAINTENANCE);
    }
}
