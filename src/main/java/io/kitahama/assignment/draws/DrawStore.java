package io.kitahama.assignment.draws;

import io.kitahama.assignment.Assignments;
import io.kitahama.assignment.DrawSummary;
import io.kitahama.assignment.PoolPlace;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Series;
import io.kitahama.draw.AssignmentMethod;
import io.kitahama.draw.Draw;
import io.kitahama.draw.DrawKey;
import io.kitahama.draw.DrawRecord;
import io.kitahama.draw.ShortLot;
import io.kitahama.draw.Standing;
import io.kitahama.expiry.AssignedLots;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Inserts;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import io.kitahama.positions.Lot;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The clearing house's notices, the draws, and their pools. */
@Repository
@RequiredArgsConstructor
public class DrawStore implements AssignedLots {

    /** An upsert, because Connector/J sends a batch of those as one statement. A pool's quantities never change. */
    private static final String WRITE_LINE = "insert into draw_line (draw_id, account_id, quantity, assigned)"
            + " values (?, ?, ?, ?) on duplicate key update assigned = values(assigned)";

    private static final String PLACES = """
            select draw.*, line.account_id, line.quantity as held, line.assigned,
                   draw_day.draw_key, draw_day.commitment, draw_day.published_at
            from draw_line line join draw on draw.id = line.draw_id
            join draw_day on draw_day.exercise_day = draw.exercise_day
            where line.account_id = :account""";

    private final Clock clock;
    private final JdbcClient jdbc;
    private final Bulk bulk;

    public void addNotice(long noticeId, Map<Series, Long> quantities) {
        bulk.batch(
                "insert into assignment_notice_line (notice_id, series, quantity) values (?, ?, ?)",
                quantities.entrySet(),
                line -> Bulk.values(noticeId, line.getKey(), line.getValue()));
    }

    /** Without the series that have 0. */
    public SortedMap<Series, Long> notice(long noticeId) {
        SortedMap<Series, Long> quantities = new TreeMap<>();
        jdbc.sql("select * from assignment_notice_line where notice_id = :id")
                .param("id", noticeId)
                .query(Rows.each(row -> quantities.put(row.series("series"), row.number("quantity"))));
        return quantities;
    }

    public Optional<DrawSummary> find(long id) {
        return jdbc.sql("select * from draw where id = :id")
                .param("id", id)
                .query(Rows.of(DrawStore::summary))
                .optional();
    }

    List<DrawSummary> all() {
        return jdbc.sql("select * from draw order by id")
                .query(Rows.of(DrawStore::summary))
                .list();
    }

    public Page<DrawSummary> page(@Nullable LocalDate day, Paging paging) {
        String query = "select * from draw where " + (day == null ? "true" : "exercise_day = :day") + paging.sql("id");
        return paging.page(
                jdbc.sql(query)
                        .param("day", day)
                        .query(Rows.of(DrawStore::summary))
                        .list(),
                DrawSummary::id);
    }

    public Page<Assignments.Line> lines(long id, Paging paging) {
        String query = "select account_id, quantity as held, assigned from draw_line where draw_id = :id"
                + paging.sql("account_id");
        List<Assignments.Line> lines = jdbc.sql(query)
                .param("id", id)
                .query(Rows.of(Assignments.Line.class))
                .list();
        return paging.page(lines, line -> line.account().value());
    }

    public Optional<PoolPlace> place(AccountId account, long id) {
        return jdbc.sql(PLACES + " and line.draw_id = :id")
                .param("account", account)
                .param("id", id)
                .query(Rows.of(DrawStore::poolPlace))
                .optional();
    }

    /** The account's places in the draws that assigned it at least so many contracts. */
    public Page<PoolPlace> places(AccountId account, long leastAssigned, Paging paging) {
        List<PoolPlace> places = jdbc.sql(PLACES + " and line.assigned >= :least" + paging.sql("line.draw_id"))
                .param("account", account)
                .param("least", leastAssigned)
                .query(Rows.of(DrawStore::poolPlace))
                .list();
        return paging.page(places, PoolPlace::drawId);
    }

    public SortedMap<Series, DrawSummary> of(LocalDate day) {
        SortedMap<Series, DrawSummary> draws = new TreeMap<>();
        jdbc.sql("select * from draw where exercise_day = :day")
                .param("day", day)
                .query(Rows.each(row -> draws.put(row.series("series"), summary(row))));
        return draws;
    }

    /** Fixes the pool, with the result. */
    void add(Draw draw, List<Lot> pool) {
        DrawRecord record = draw.record();
        Map<AccountId, Long> shorts =
                pool.stream().collect(Collectors.toMap(Lot::account, Lot::quantity, Long::sum, TreeMap::new));
        long id = Inserts.id(jdbc.sql("""
                insert into draw (exercise_day, series, method, pool_size, accounts, notices, quantity, digest, drawn_at)
                values (:day, :series, :method, :poolSize, :accounts, :notices, :quantity, :digest, :now)""")
                .param("day", record.day())
                .param("series", record.series())
                .param("method", record.method())
                .param("poolSize", record.poolSize())
                .param("accounts", shorts.size())
                .params(result(record))
                .param("now", clock.instant()));
        Map<String, Long> assigned = new HashMap<>(draw.assigned());
        bulk.batch(
                WRITE_LINE,
                shorts.entrySet(),
                line -> Bulk.values(
                        id,
                        line.getKey(),
                        line.getValue(),
                        assigned.getOrDefault(line.getKey().toString(), 0L)));
        if (record.method() == AssignmentMethod.FIFO) {
            bulk.batch(
                    "insert into draw_lot (draw_id, lot_id, account_id, quantity, opened_at) values (?, ?, ?, ?, ?)",
                    pool,
                    lot -> Bulk.values(id, lot.id(), lot.account(), lot.quantity(), lot.openedAt()));
        }
    }

    /** Replaces the result, in the pool that was fixed. */
    void correct(long id, Draw draw) {
        jdbc.sql("update draw set notices = :notices, quantity = :quantity, digest = :digest where id = :id")
                .params(result(draw.record()))
                .param("id", id)
                .update();
        jdbc.sql("update draw_line set assigned = 0 where draw_id = :id and assigned > 0")
                .param("id", id)
                .update();
        bulk.batch(
                WRITE_LINE,
                draw.assigned().entrySet(),
                line -> Bulk.values(id, Long.valueOf(line.getKey()), 0, line.getValue()));
    }

    /** Repeats a draw from its stored pool, for those notices. */
    public Draw repeat(DrawSummary draw, DrawKey key, List<Long> notices) {
        List<ShortLot> pool = new ArrayList<>();
        boolean dated = draw.method() == AssignmentMethod.FIFO;
        bulk.streaming("select * from " + (dated ? "draw_lot" : "draw_line") + " where draw_id = :id")
                .param("id", draw.id())
                .query(Rows.each(row -> pool.add(new ShortLot(
                        row.account("account_id").toString(),
                        row.number("quantity"),
                        dated ? row.instant("opened_at") : null))));
        return Draw.of(key, draw.series().toString(), draw.day(), draw.method(), pool, notices);
    }

    /** By account number, without those that got none. */
    Map<String, Long> assigned(long id) {
        Map<String, Long> assigned = new HashMap<>();
        bulk.streaming("select account_id, assigned from draw_line where draw_id = :id and assigned > 0")
                .param("id", id)
                .query(Rows.each(row -> assigned.put(row.account("account_id").toString(), row.number("assigned"))));
        return assigned;
    }

    private static Map<String, Object> result(DrawRecord record) {
        String notices = record.notices().stream().map(String::valueOf).collect(Collectors.joining(","));
        return Map.of("notices", notices, "quantity", record.notice(), "digest", record.digest());
    }

    @Override
    public boolean drawnOn(LocalDate day) {
        return jdbc.sql("select id from draw where exercise_day = :day limit 1")
                .param("day", day)
                .query(Long.class)
                .optional()
                .isPresent();
    }

    /** The draws are named one by one: given a join, MariaDB reads the day's whole pools for every range. */
    @Override
    public List<Assigned> on(LocalDate day, AccountRange range) {
        Map<Long, Series> draws = new HashMap<>();
        jdbc.sql("select id, series from draw where exercise_day = :day and quantity > 0")
                .param("day", day)
                .query(Rows.each(row -> draws.put(row.number("id"), row.series("series"))));
        if (draws.isEmpty()) {
            return List.of();
        }
        return jdbc.sql(
                        "select * from draw_line where draw_id in (:ids) and account_id between :first and :last and assigned > 0")
                .param("ids", draws.keySet())
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.of(row -> {
                    long id = row.number("draw_id");
                    Series series = Objects.requireNonNull(draws.get(id));
                    return new Assigned(row.account("account_id"), series, row.number("assigned"), id);
                }))
                .list();
    }

    private static DrawSummary summary(Row row) {
        return new DrawSummary(
                row.number("id"),
                row.date("exercise_day"),
                row.series("series"),
                row.constant("method", AssignmentMethod.class),
                row.number("pool_size"),
                row.number("accounts"),
                Arrays.stream(row.text("notices").split(",", -1))
                        .map(Long::valueOf)
                        .toList(),
                row.text("digest"),
                row.instant("drawn_at"));
    }

    private static PoolPlace poolPlace(Row row) {
        DrawSummary draw = summary(row);
        var key = new DrawKey(row.text("draw_key"));
        AccountId account = row.account("account_id");
        var standing =
                new Standing(draw.method(), draw.poolSize(), draw.notice(), row.number("held"), row.number("assigned"));
        String salt = key.salt(draw.series().toString(), draw.day(), account.toString());
        return new PoolPlace(
                draw.id(),
                draw.series(),
                draw.day(),
                standing.assigned(),
                standing.quantity(),
                draw.poolSize(),
                draw.notice(),
                draw.method(),
                standing.chance(),
                standing.expected(),
                draw.notices().size() > 1,
                row.text("commitment"),
                row.instant("published_at"),
                draw.digest(),
                account,
                salt,
                DrawRecord.pseudonym(salt, account.toString()));
    }
}
