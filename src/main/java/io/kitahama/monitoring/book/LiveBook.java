package io.kitahama.monitoring.book;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.ledger.Balances;
import io.kitahama.platform.Recovery;
import io.kitahama.positions.TradeHistory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Keeps the book in memory, so that a price move reads nothing from the database. It follows the ledger and the trades
 * by their ids, and so sees other instances' work, and adds nothing to the path of an order.
 */
@Component
@RequiredArgsConstructor
public class LiveBook {

    private static final int ACCOUNTS_IN_PART = 500;

    private record Seen(long entry, long trade) {}

    private final Balances balances;
    private final TradeHistory trades;
    private final BookReader reader;
    private Map<AccountRange, BookPart> parts = Map.of();
    private SeriesNumbers numbers = new SeriesNumbers();
    private Seen last = new Seen(0, 0);
    private Seen beforeLast = last;
    private int partToReread;

    /**
     * Reads again the parts that have changed. Ids are given out before their rows commit, so it looks back over two
     * rounds. Each round also rereads one other part, so that nothing missed stays wrong.
     */
    public synchronized CustomerBook current() {
        Seen now = new Seen(balances.lastEntryId(), trades.lastId());
        boolean first = parts.isEmpty();
        NavigableSet<AccountId> changed = new TreeSet<>();
        if (!first) {
            changed.addAll(balances.postedAfter(beforeLast.entry()));
            changed.addAll(trades.tradedAfter(beforeLast.trade()));
        }
        List<AccountRange> ranges = balances.ranges(ACCOUNTS_IN_PART);
        partToReread = ranges.isEmpty() ? 0 : (partToReread + 1) % ranges.size();
        Map<AccountRange, BookPart> next = new LinkedHashMap<>();
        for (AccountRange range : ranges) {
            BookPart known = parts.get(range);
            AccountId nextChanged = changed.ceiling(new AccountId(range.first()));
            boolean stale = next.size() == partToReread || (nextChanged != null && nextChanged.value() <= range.last());
            next.put(range, known == null || stale ? reader.read(range, numbers) : known);
        }
        parts = next;
        beforeLast = first ? now : last;
        last = now;
        return new CustomerBook(numbers.all(), List.copyOf(next.values()));
    }

    @EventListener(Recovery.class)
    synchronized void forget() {
        parts = Map.of();
        numbers = new SeriesNumbers();
    }
}
