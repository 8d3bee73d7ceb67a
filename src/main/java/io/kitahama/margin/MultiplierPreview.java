package io.kitahama.margin;

import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Cash;
import io.kitahama.margin.daily.BulkValuation;
import io.kitahama.margin.valuation.LiveBasis;
import io.kitahama.positions.Positions;
import java.time.LocalDate;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** What a change of multiplier would do, if today's lots and cash were marked at the last settlement prices. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class MultiplierPreview {

    private static final int ACCOUNTS_AT_ONCE = 10_000;
    private static final LocalDate EVERY_DAY = LocalDate.of(9999, 12, 31);

    /**
     * The accounts below maintenance margin, without the change and with it.
     *
     * @param accounts those with lots or margin cash
     * @param unpriced those left out, as a position cannot be priced
     */
    public record Impact(long accounts, long unpriced, Shortfall before, Shortfall after) {

        private static final Impact NONE = new Impact(0, 0, Shortfall.NONE, Shortfall.NONE);

        private Impact plus(Impact other) {
            return new Impact(
                    accounts + other.accounts,
                    unpriced + other.unpriced,
                    before.plus(other.before),
                    after.plus(other.after));
        }
    }

    /** So many calls, for so much in all. */
    public record Shortfall(long calls, Money amount) {

        private static final Shortfall NONE = new Shortfall(0, Money.ZERO);

        private static Shortfall of(RangeMargins margins) {
            return margins.figures().stream()
                    .filter(DailyMargin::isBelowMaintenance)
                    .map(figures -> new Shortfall(1, figures.shortfall()))
                    .reduce(NONE, Shortfall::plus);
        }

        private Shortfall plus(Shortfall other) {
            return new Shortfall(calls + other.calls, amount.plus(other.amount));
        }
    }

    private final Margins margins;
    private final HouseMultipliers multipliers;
    private final Balances balances;
    private final Positions positions;

    public Impact of(MultiplierChange change) {
        multipliers.check(change);
        LiveBasis now = margins.basis();
        MultipliersInForce changed = multipliers.with(change);
        List<AccountRange> ranges = change.account() == null
                ? balances.ranges(ACCOUNTS_AT_ONCE)
                : List.of(AccountRange.of(change.account()));
        return ranges.stream().map(range -> impact(range, now, changed)).reduce(Impact.NONE, Impact::plus);
    }

    private Impact impact(AccountRange range, LiveBasis now, MultipliersInForce changed) {
        var valuation = new BulkValuation(now.mark().snapshot(), now.rulebook());
        positions.streamAtEndOf(EVERY_DAY, range, valuation::add);
        List<Cash> cash = balances.of(range);
        RangeMargins before = valuation.margins(cash, now.multipliers());
        RangeMargins after = valuation.margins(cash, changed);
        return new Impact(before.figures().size(), before.unpriced().size(), Shortfall.of(before), Shortfall.of(after));
    }
}
