package io.kitahama.safety;

import io.kitahama.core.Series;
import java.time.LocalDate;
import java.util.List;

/** A week with an SQ day in it, and the few series that trade in it. Together they cover every product on offer. */
enum Scene {
    NIKKEI("2025-04-07", 8_000_000, """
            NK225F:2025-06              2025-06-12 2025-06-13 QUOTED
            NK225MF:2025-04             2025-04-10 2025-04-11 QUOTED
            NK225MCF:2025-05            2025-05-08 2025-05-09 QUOTED
            NK225OP:2025-04:P:33000     2025-04-10 2025-04-11 QUOTED
            NK225OP:2025-04:C:33000     2025-04-10 2025-04-11 QUOTED
            NK225OP:2025-05:P:32000     2025-05-08 2025-05-09 QUOTED
            NK225OP:2025-05:C:28000     2025-05-08 2025-05-09 QUOTED
            NK225OP:2025-05:P:38000     2025-05-08 2025-05-09 STALE
            NK225OP:2025-05:P:27000     2025-05-08 2025-05-09 EMPTY"""),
    SMALL_CONTRACTS("2025-06-09", 1_000_000, """
            NK225MF:2025-09             2025-09-11 2025-09-12 QUOTED
            NK225MCF:2025-06            2025-06-12 2025-06-13 QUOTED
            NK225MF:2025-07             2025-07-10 2025-07-11 EMPTY
            JN400F:2025-06              2025-06-12 2025-06-13 QUOTED
            JN400F:2025-09              2025-09-11 2025-09-12 STALE
            NK225MOP:2025-06-13:P:33000 2025-06-12 2025-06-13 QUOTED
            NK225MOP:2025-06-13:C:33000 2025-06-12 2025-06-13 QUOTED
            NK225MOP:2025-06-20:P:33000 2025-06-19 2025-06-20 QUOTED
            NK225MOP:2025-06-20:C:33000 2025-06-19 2025-06-20 QUOTED
            NK225MOP:2025-06-20:C:36000 2025-06-19 2025-06-20 EMPTY"""),
    GOLD("2025-06-19", 400_000, """
            GOLDF:2025-08               2025-08-26 2025-08-26 QUOTED
            GOLDOP:2025-06:P:15000      2025-06-24 2025-06-25 QUOTED
            GOLDOP:2025-06:C:15000      2025-06-24 2025-06-25 QUOTED
            GOLDOP:2025-08:C:14000      2025-08-25 2025-08-26 QUOTED
            GOLDOP:2025-08:P:16000      2025-08-25 2025-08-26 QUOTED
            GOLDOP:2025-08:P:13000      2025-08-25 2025-08-26 EMPTY"""),
    TONA("2025-06-12", 400_000, """
            TONAF:2025-03               2025-06-18 2025-06-18 QUOTED
            TONAF:2025-06               2025-09-17 2025-09-17 QUOTED
            TONAOP:2025-03:P:99.5       2025-06-18 2025-06-18 QUOTED
            TONAOP:2025-03:C:99.5       2025-06-18 2025-06-18 QUOTED
            TONAOP:2025-06:C:99.25      2025-09-17 2025-09-17 QUOTED
            TONAOP:2025-06:P:98.75      2025-09-17 2025-09-17 EMPTY""");

    /** The SQ day is the fourth, so that its cash settles on the last. */
    static final int DAYS = 5;

    /** The day whose prices the week starts from. */
    final LocalDate eve;

    /** About what a customer needs for a few contracts. */
    final long stake;

    private final String table;

    Scene(String eve, long stake, String table) {
        this.eve = LocalDate.parse(eve);
        this.stake = stake;
        this.table = table;
    }

    /** No scene has a holiday in it. */
    static LocalDate dayAfter(LocalDate day) {
        return day.plusDays(
                switch (day.getDayOfWeek()) {
                    case FRIDAY -> 3;
                    case SATURDAY -> 2;
                    default -> 1;
                });
    }

    /** Futures first. */
    List<Listing> listings() {
        return table.lines().map(line -> listing(line.split(" +"))).toList();
    }

    private static Listing listing(String[] cells) {
        Series series = Series.parse(cells[0]);
        return new Listing(
                series,
                Contract.valueOf(series.product()),
                LocalDate.parse(cells[1]),
                LocalDate.parse(cells[2]),
                Listing.Depth.valueOf(cells[3]));
    }
}
