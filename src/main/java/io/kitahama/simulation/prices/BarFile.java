package io.kitahama.simulation.prices;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.tabular.Column;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Row;
import io.kitahama.tabular.Table;
import io.kitahama.tabular.Typed;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code time,open,high,low,close}, oldest first. A time is a bar's start, in Unix seconds or written out. */
public final class BarFile {

    private static final Column TIME = Column.required("time", "timestamp", "unix time", "date time", "日時", "時刻", "時間");
    private static final Column OPEN = Column.required("open", "始値");
    private static final Column HIGH = Column.required("high", "高値");
    private static final Column LOW = Column.required("low", "安値");
    private static final Column CLOSE = Column.required("close", "終値");

    /** The zone in which {@link Typed#dateTime} answers. */
    private static final ZoneId TOKYO = ZoneId.of("Asia/Tokyo");

    private static final long EARLIEST = Instant.parse("1980-01-01T00:00:00Z").getEpochSecond();
    private static final long LATEST = Instant.parse("2200-01-01T00:00:00Z").getEpochSecond();
    private static final long MILLISECONDS = 1_000;

    private BarFile() {}

    public static List<Bar> read(InputFile file) {
        List<Bar> bars = new ArrayList<>();
        Table.of(TIME, OPEN, HIGH, LOW, CLOSE).read(file, row -> {
            Bar bar = bar(row);
            if (!bars.isEmpty()) {
                requireLater(bar, bars.get(bars.size() - 1), row);
            }
            bars.add(bar);
        });
        if (bars.isEmpty()) {
            throw new BadFile(file.name(), Message.of("simulation.bars.none"));
        }
        return bars;
    }

    private static Bar bar(Row row) {
        Instant start = row.parse(TIME, BarFile::time);
        Price open = row.price(OPEN);
        Price high = row.price(HIGH);
        Price low = row.price(LOW);
        Price close = row.price(CLOSE);
        if (high.isBelow(low)) {
            throw row.bad(Message.of("simulation.bars.highBelowLow", high.toString(), low.toString()));
        }
        for (Price end : List.of(open, close)) {
            if (end.isBelow(low) || end.isAbove(high)) {
                throw row.bad(Message.of("simulation.bars.outside", end.toString(), low.toString(), high.toString()));
            }
        }
        return new Bar(row.line(), start, open, high, low, close);
    }

    private static Instant time(String typed) {
        if (Typed.code(typed).contains(":")) {
            return Typed.dateTime(typed).atZone(TOKYO).toInstant();
        }
        long seconds = Typed.whole(typed);
        if (seconds >= EARLIEST * MILLISECONDS) {
            throw new Refusal("INVALID_TIME", "simulation.bars.milliseconds", typed);
        }
        if (seconds < EARLIEST || seconds >= LATEST) {
            throw new Refusal("INVALID_TIME", "simulation.bars.time", typed);
        }
        return Instant.ofEpochSecond(seconds);
    }

    private static void requireLater(Bar bar, Bar before, Row row) {
        if (!bar.start().isAfter(before.start())) {
            String key = bar.start().equals(before.start()) ? "simulation.bars.repeated" : "simulation.bars.unsorted";
            throw row.bad(Message.of(key, Long.toString(before.line())));
        }
    }
}
