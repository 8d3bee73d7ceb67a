package io.kitahama.market;

import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import java.time.Duration;
import java.util.List;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Passes quotes through the database to the other instances, and across a restart. Only a series' latest travels. */
@Component
class QuoteRelay implements BackgroundWork {

    private static final String WRITE = """
            insert into quote (series, bid, ask, last_price, bid_size, ask_size, quoted_at, from_feed, revision)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?)
            on duplicate key update bid = values(bid), ask = values(ask), last_price = values(last_price),
                bid_size = values(bid_size), ask_size = values(ask_size), quoted_at = values(quoted_at),
                from_feed = values(from_feed),
                revision = values(revision)""";

    private final Quotes quotes;
    private final Sql sql;
    private final Transactions transactions;
    private volatile long seen;

    QuoteRelay(Quotes quotes, Sql sql, Transactions transactions) {
        this.quotes = quotes;
        this.sql = sql;
        this.transactions = transactions;
    }

    @Override
    public void poll() {
        List<Quotes.Heard> changed = quotes.takeUnshared();
        if (!changed.isEmpty()) {
            try {
                transactions.run(() -> write(changed));
            } catch (RuntimeException failure) {
                quotes.keepUnshared(changed);
                throw failure;
            }
        }
        readAfter(seen).forEach(quotes::receive);
    }

    /** Early, so that a venue's own recovery can publish over it. */
    @EventListener(Recovery.class)
    @Order(0)
    void recover() {
        quotes.restore(readAfter(0));
    }

    private void write(List<Quotes.Heard> changed) {
        sql.update("insert into quote_revision values (1, 1) on duplicate key update revision = revision + 1");
        long revision = revision();
        sql.batch(WRITE, changed, heard -> {
            Quote quote = heard.quote();
            return Sql.values(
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

    private List<Quotes.Heard> readAfter(long revision) {
        long newest = revision();
        List<Quotes.Heard> found = newest == revision
                ? List.of()
                : sql.list(
                        "select * from quote where revision > ?",
                        row -> new Quotes.Heard(quote(row), row.flag("from_feed")),
                        revision);
        seen = newest;
        return found;
    }

    private long revision() {
        return sql.number("select revision from quote_revision");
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

    @Override
    public Duration pause() {
        return Duration.ofMillis(250);
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }
}
