package io.kitahama.draw.records;

import io.kitahama.core.Refusal;
import io.kitahama.draw.AssignmentMethod;
import io.kitahama.draw.DrawRecord;
import io.kitahama.draw.DrawRecord.Line;
import io.kitahama.draw.methods.Allotment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * All that decides a draw besides its pool. Making a record and checking one both go through {@link #drawFrom}.
 *
 * @param notices the quantity first notified, then each correction
 */
public record DrawTerms(String series, LocalDate day, AssignmentMethod method, String secret, List<Long> notices) {

    /** Of the record format. */
    static final long VERSION = 1;

    public static String commitmentTo(String secret) {
        return new FieldHash().add("commitment").add(secret).finish();
    }

    /** Ignores what the lines say was assigned. */
    public DrawRecord drawFrom(List<Line> pool) {
        long[] shorts = new long[pool.size()];
        long size = 0;
        var hash = new FieldHash().add("pool");
        for (int index = 0; index < shorts.length; index++) {
            Line line = pool.get(index);
            shorts[index] = line.quantity();
            size = Pool.grown(size, line.quantity());
            hash.add(line.pseudonym()).add(line.opened()).add(line.quantity());
        }
        requireNoticesWithin(size);
        String poolHash = hash.finish();
        String seed = seed(poolHash);
        long[] assigned = Allotment.of(method, shorts, size, notices.get(notices.size() - 1), seed);

        List<Line> result = new ArrayList<>(shorts.length);
        for (int index = 0; index < shorts.length; index++) {
            Line line = pool.get(index);
            result.add(
                    line.assigned() == assigned[index]
                            ? line
                            : new Line(line.pseudonym(), line.opened(), line.quantity(), assigned[index]));
        }
        return new DrawRecord(
                series, day, method, commitmentTo(secret), secret, notices, size, poolHash, seed, digest(seed), result);
    }

    private void requireNoticesWithin(long size) {
        for (long notice : notices) {
            if (notice < 0) {
                throw new Refusal("INVALID_QUANTITY", "draw.notice.negative", series);
            }
            if (notice > size) {
                throw new Refusal("NOTICE_EXCEEDS_POOL", "draw.notice.exceedsPool", series, notice, size);
            }
        }
    }

    /** It hashes only the first notice, so that a correction cannot change it. */
    private String seed(String poolHash) {
        return new FieldHash()
                .add("seed")
                .add(secret)
                .add(series)
                .add(day.toString())
                .add(method.label())
                .add(poolHash)
                .add(notices.get(0))
                .finish();
    }

    /** The seed binds everything but the corrections. */
    private String digest(String seed) {
        var hash = new FieldHash().add("record").add(VERSION).add(seed);
        notices.forEach(hash::add);
        return hash.finish();
    }
}
