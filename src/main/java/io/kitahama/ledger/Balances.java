package io.kitahama.ledger;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.ledger.books.BalanceStore;
import io.kitahama.ledger.books.BalanceStore.Locking;
import io.kitahama.ledger.books.EntryStore;
import io.kitahama.ledger.books.UnsettledCashStore;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Reads the ledger, without locks. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Balances {

    private final BalanceStore balances;
    private final EntryStore entries;
    private final UnsettledCashStore unsettled;

    public Cash of(AccountId account) {
        return balances.find(account, Locking.NONE).orElseThrow(NotFound::new);
    }

    public List<Cash> of(AccountRange range) {
        return balances.find(range, Locking.NONE);
    }

    /** The balances as that trading day left them, whatever has been posted for later days. */
    public SortedMap<AccountId, Cash> atEndOf(LocalDate tradingDay, AccountRange range) {
        SortedMap<AccountId, Cash> then = new TreeMap<>();
        balances.partsAtEndOf(tradingDay, range, part -> then.merge(part.account(), part, Cash::plus));
        return then;
    }

    /** By how much that value date's settlement will leave margin cash below zero, for each account where it will. */
    public SortedMap<AccountId, Money> overdrawnBySettlementOn(LocalDate valueDate, AccountRange range) {
        return unsettled.overdrawnOn(valueDate, range);
    }

    /** What the account's unsettled cash will pay on each value date. */
    public SortedMap<LocalDate, Money> unsettledByValueDate(AccountId account) {
        SortedMap<LocalDate, Money> coming = new TreeMap<>();
        unsettled
                .find(unsettled.valueDates(), List.of(account))
                .forEach(due -> coming.put(due.valueDate(), due.amount()));
        return coming;
    }

    /** For each account of the range that has any: what it will receive on each value date up to that day. */
    public Map<AccountId, Map<LocalDate, Money>> dueThrough(LocalDate day, AccountRange range) {
        return unsettled.dueThrough(day, range);
    }

    /** Every account, in ranges of at most that many ids. */
    public List<AccountRange> ranges(int size) {
        AccountRange all = balances.everyAccount();
        List<AccountRange> ranges = new ArrayList<>();
        for (long start = all.first(); start <= all.last(); start += size) {
            ranges.add(new AccountRange(start, Math.min(all.last(), start + size - 1)));
        }
        return ranges;
    }

    /** 0 if there is none. */
    public long lastEntryId() {
        return entries.lastId();
    }

    /** The accounts with an entry later than that one. */
    public List<AccountId> postedAfter(long entryId) {
        return entries.accountsAfter(entryId);
    }

    public Page<Entry> history(AccountId account, Paging paging) {
        return entries.page(account, paging);
    }

    /** The entries of the trading days from {@code first} to {@code last}, by account and in the order of posting. */
    public List<Entry> entries(AccountRange range, LocalDate first, LocalDate last) {
        return entries.between(first, last, range);
    }

    /** What each kind of movement added to each account's books on the trading days from {@code first} to {@code last}. */
    public Map<AccountId, Map<MovementKind, Cash>> changesByKind(AccountRange range, LocalDate first, LocalDate last) {
        return entries.changesByKind(first.datesUntil(last.plusDays(1)).toList(), range);
    }

    /** What a book received, net and over all accounts, on one trading day. */
    public Money receivedBy(Book book, LocalDate tradingDay) {
        return entries.receivedBy(book, tradingDay);
    }
}
