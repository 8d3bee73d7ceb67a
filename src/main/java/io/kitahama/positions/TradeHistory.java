package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.positions.lots.AccountDays;
import io.kitahama.positions.lots.ClosingStore;
import io.kitahama.positions.trades.TradeStore;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Reads booked trades and what they closed. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class TradeHistory {

    private final TradeStore trades;
    private final ClosingStore closings;

    public Optional<BookedTrade> find(long id) {
        return trades.newestFirst(List.of(id)).stream().findFirst();
    }

    public Optional<BookedTrade> find(AccountId account, String reference) {
        return trades.find(account, reference);
    }

    /** 0 if there is none. */
    public long lastId() {
        return trades.lastId();
    }

    /** The accounts with a trade later than that one. */
    public List<AccountId> tradedAfter(long tradeId) {
        return trades.accountsAfter(tradeId);
    }

    public boolean isReversed(long id) {
        return trades.isReversed(id);
    }

    public Page<BookedTrade> of(AccountId account, Paging paging) {
        return trades.page(account, paging);
    }

    /** The trades of the trading days from {@code first} to {@code last}, by account and in the order of booking. */
    public List<BookedTrade> between(LocalDate first, LocalDate last, AccountRange range) {
        return trades.in(AccountDays.of(first, last, range));
    }

    /** What closed on the trading days from {@code first} to {@code last}, by account and trade. */
    public List<Closing> closingsBetween(LocalDate first, LocalDate last, AccountRange range) {
        return closings.in(AccountDays.of(first, last, range));
    }

    /** The whole firm's trades of one trading day, by series. */
    public List<Turnover> turnover(LocalDate day) {
        return trades.turnoverBySeries(day);
    }

    public List<Closing> closingsOf(Collection<Long> tradeIds) {
        return closings.by(tradeIds);
    }

    /** The trading day of each trade, by id, from that day on. */
    public Map<Long, LocalDate> daysSince(LocalDate first) {
        return trades.daysSince(first);
    }
}
