package io.kitahama.market.feed;

import io.kitahama.market.Quote;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;

/** What instances share of the feed: each series' latest quote, when it was last heard, and its overrides. */
@Repository
@RequiredArgsConstructor
public class FeedStore {

    private static final String WRITE = """
            insert into quote (series, bid, ask, last_price, bid_size, ask_size, quoted_at, from_feed, revision)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?)
            on duplicate key update bid = values(bid), ask = values(ask), last_price = values(last_price),
                bid_size = values(bid_size), ask_size = values(ask_size), quoted_at = values(quoted_at),
                from_feed = values(from_feed),
                revision = values(revision)""";

    private final JdbcClient jdbc;
    private final Bulk bulk;

    /** Stores them under the next revision. Its row stays locked, so revisions commit in order. */
    @Transactional
    public void write(List<HeardQuote> changed) {
        jdbc.sql("insert into quote_revision values (1, 1) on duplicate key update revision = revision + 1")
                .update();
        long revision = revision();
        bulk.batch(WRITE, changed, heard -> {
            Quote quote = heard.quote();
            return Bulk.values(
                    quote.series(),
                    quote.bid(),
                    quote.ask(),
                    quote.last(),
                    quote.bidSize(),
                    quote.askSize(),
                    quote.at(),
                    heard.fromFeed(),
                    revision);
        });
    }

    public long revision() {
        return jdbc.sql("select revision from quote_revision")
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    public List<HeardQuote> after(long revision) {
        return jdbc.sql("select * from quote where revision > :revision")
                .param("revision", revision)
                .query(Rows.of(row -> new HeardQuote(quote(row), row.flag("from_feed"))))
                .list();
    }

    /** The epoch if no feed has been heard. */
    public Instant heardAt() {
        return jdbc.sql("select heard_at from feed_heard")
                .query(Rows.of(Instant.class))
                .optional()
                .orElse(Instant.EPOCH);
    }

    /** The time never goes back. */
    public void heard(Instant at) {
        jdbc.sql(
                        "insert into feed_heard values (1, :at) on duplicate key update heard_at = greatest(heard_at, values(heard_at))")
                .param("at", at)
                .update();
    }

    public Optional<FeedOverride> lastOverride() {
        return jdbc.sql("select * from feed_override order by id desc limit 1")
                .query(Rows.of(FeedOverride.class))
                .optional();
    }

    public void add(FeedOverride override) {
        jdbc.sql("insert into feed_override (heard_at, ends_at) values (:heardAt, :endsAt)")
                .paramSource(override)
                .update();
    }

    private static Quote quote(Row row) {
        return new Quote(
                row.series("series"),
                row.optional("bid", Row::price).orElse(null),
                row.optional("ask", Row::price).orElse(null),
                row.optional("last_price", Row::price).orElse(null),
                row.number("bid_size"),
                row.number("ask_size"),
                row.instant("quoted_at"));
    }
}
