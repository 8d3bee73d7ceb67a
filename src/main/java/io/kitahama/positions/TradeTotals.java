package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Batches;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.positions.lots.AccountDays;
import io.kitahama.positions.lots.ClosingStore;
import io.kitahama.positions.trades.TradeStore;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Sums over the trades of a period, which may be too many to read one by one. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class TradeTotals {

    private static final int IDS_AT_ONCE = 5_000;

    /** What an account realised, before fees, on that many closed contracts of a series. */
    public record Gain(AccountId account, Series series, long quantity, Money amount) {}

    /**
     * What an account bought, or sold, of a series.
     *
     * @param points the sum of price × quantity
     */
    public record Turnover(AccountId account, Series series, Side side, long quantity, Price points) {}

    private final TradeStore trades;
    private final ClosingStore closings;

    public List<Gain> gains(LocalDate first, LocalDate last, AccountRange range) {
        return closings.gains(AccountDays.of(first, last, range));
    }

    /** Trades on the exchange and block trades, leaving out those that were undone. */
    public List<Turnover> turnover(LocalDate first, LocalDate last, AccountRange range) {
        return trades.turnoverByAccount(AccountDays.of(first, last, range));
    }

    /** Which of these trades, or of the lots that they opened, have one of those origins. */
    public Set<Long> among(List<Long> ids, Set<Origin> origins) {
        return Batches.of(ids, IDS_AT_ONCE).stream()
                .flatMap(some -> trades.withOrigin(some, origins).stream())
                .collect(Collectors.toSet());
    }
}
