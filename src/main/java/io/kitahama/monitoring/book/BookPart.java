package io.kitahama.monitoring.book;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.ledger.Cash;
import io.kitahama.positions.Holding;
import io.kitahama.rulebook.Rulebook;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The cash and net positions of a range of accounts, in flat arrays: about 12 bytes a position. Immutable. */
public final class BookPart {

    private final long[] accounts;
    private final long[] cash;
    private final int[] firstRow;
    private final int[] seriesAt;
    private final long[] quantityAt;

    /** An account with neither a lot nor money is left out. */
    public BookPart(List<Cash> balances, List<Holding> holdings, SeriesNumbers numbers, Rulebook rulebook) {
        Map<AccountId, List<Holding>> held = holdings.stream().collect(Collectors.groupingBy(Holding::account));
        List<Cash> active = balances.stream()
                .filter(each -> held.containsKey(each.account())
                        || !each.marginCash().plus(each.unsettled()).isZero())
                .toList();
        accounts = new long[active.size()];
        cash = new long[active.size()];
        firstRow = new int[active.size() + 1];
        int[] series = new int[holdings.size()];
        long[] quantities = new long[holdings.size()];
        int rows = 0;
        for (int place = 0; place < accounts.length; place++) {
            Cash balance = active.get(place);
            Money money = balance.marginCash().plus(balance.unsettled());
            Map<Series, Long> net = new LinkedHashMap<>();
            for (Holding lot : held.getOrDefault(balance.account(), List.of())) {
                net.merge(lot.series(), lot.quantity(), Math::addExact);
                if (lot.series().isFuture()) {
                    money = money.minus(rulebook.product(lot.series().product()).value(lot.price(), lot.quantity()));
                }
            }
            for (Map.Entry<Series, Long> position : net.entrySet()) {
                series[rows] = numbers.of(position.getKey());
                quantities[rows++] = position.getValue();
            }
            accounts[place] = balance.account().value();
            cash[place] = money.minor();
            firstRow[place + 1] = rows;
        }
        seriesAt = Arrays.copyOf(series, rows);
        quantityAt = Arrays.copyOf(quantities, rows);
    }

    public int size() {
        return accounts.length;
    }

    long accountNumber(int place) {
        return accounts[place];
    }

    public AccountId account(int place) {
        return new AccountId(accounts[place]);
    }

    /** Margin cash and unsettled cash, less the futures' value at their open prices. Adding their value gives equity. */
    public long cash(int place) {
        return cash[place];
    }

    /** An account's rows run from here to the next place's. */
    public int firstRow(int place) {
        return firstRow[place];
    }

    public int series(int row) {
        return seriesAt[row];
    }

    public long quantity(int row) {
        return quantityAt[row];
    }
}
