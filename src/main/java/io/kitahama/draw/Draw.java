package io.kitahama.draw;

import io.kitahama.draw.records.DrawTerms;
import io.kitahama.draw.records.FieldHash;
import io.kitahama.draw.records.Pool;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The assignment of one series on one exercise day, as the firm sees it: with the accounts' real names.
 *
 * <p>It is a function of its arguments alone, and not of the order of the lots. Its {@link #record} is for everyone.
 */
public final class Draw {

    private final List<ShortLot> pool;
    private final DrawRecord record;

    private Draw(List<ShortLot> pool, DrawRecord record) {
        this.pool = pool;
        this.record = record;
    }

    /** Refuses a notice larger than the pool as {@code NOTICE_EXCEEDS_POOL}. */
    public static Draw of(
            DrawKey key,
            String series,
            LocalDate day,
            AssignmentMethod method,
            Collection<ShortLot> lots,
            long notice) {
        return of(key, series, day, method, lots, List.of(notice));
    }

    /**
     * A draw whose notice may have been corrected. The seed stays that of the first notice, so a correction is no new
     * draw: a quantity gives one result however it is reached, and a random draw only gains or loses its last contracts.
     *
     * @param notices the quantity first notified, which may be 0, then each correction
     */
    public static Draw of(
            DrawKey key,
            String series,
            LocalDate day,
            AssignmentMethod method,
            Collection<ShortLot> lots,
            List<Long> notices) {
        List<ShortLot> pool = Pool.lines(lots, method);
        String salting = key.salting(series, day);
        var hash = new FieldHash();
        List<DrawRecord.Line> lines = new ArrayList<>(pool.size());
        for (ShortLot lot : pool) {
            String salt = hash.salted(salting, lot.account());
            String pseudonym = hash.salted(salt, lot.account());
            String opened = method == AssignmentMethod.FIFO ? Pool.openedText(lot) : "";
            lines.add(new DrawRecord.Line(pseudonym, opened, lot.quantity(), 0));
        }
        return new Draw(pool, new DrawTerms(series, day, method, key.secret(), notices).drawFrom(lines));
    }

    /** The contracts assigned to each account that got any, in the order of the pool. */
    public Map<String, Long> assigned() {
        Map<String, Long> assigned = new LinkedHashMap<>(pool.size());
        for (int index = 0; index < pool.size(); index++) {
            long quantity = record.pool().get(index).assigned();
            if (quantity > 0) {
                assigned.merge(pool.get(index).account(), quantity, Long::sum);
            }
        }
        return assigned;
    }

    public DrawRecord record() {
        return record;
    }
}
