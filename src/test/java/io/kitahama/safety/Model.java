package io.kitahama.safety;

import io.kitahama.accounts.AccountKind;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Stage;
import io.kitahama.orders.Trigger;
import io.kitahama.platform.Row;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Follows the exchange's trades, and keeps from them the prices and books that the rules give. */
final class Model {

    /** A fill past the collar, and what the account gained by it against the current price. */
    record OffMarket(AccountId account, Books.Fill fill, double gain) {}

    private record Print(long number, Listing listing, double price, Instant at, boolean withTheMaker) {}

    private record Execution(long id, AccountId account, boolean opens, Books.Fill fill) {}

    private record Sweep(long id, AccountId account, long amount, LocalDate valueDate) {}

    final Map<Step.Who, Books> customers = new EnumMap<>(Step.Who.class);
    final List<OffMarket> unreviewed = new ArrayList<>();
    final FeedModel feed;
    Prices prices;

    private final Broker broker;
    private final Map<Series, Listing> listings = new HashMap<>();
    private final Map<Listing, Prices.Shown> standing = new HashMap<>();
    private final Map<Long, Double> marketOrders = new HashMap<>();
    private @Nullable Listing justQuoted;
    private long lastPrint;
    private long lastExecution;
    private long lastSweep;

    Model(Broker broker, Scene scene, Prices prices) {
        this.broker = broker;
        this.prices = prices;
        this.feed = new FeedModel(broker);
        scene.listings().forEach(listing -> listings.put(listing.series(), listing));
        for (Step.Who who : Step.Who.values()) {
            boolean longOnly = who == Step.Who.C;
            AccountId account = broker.people.customer(longOnly ? AccountKind.LONG_OPTIONS_ONLY : AccountKind.FULL, 0);
            customers.put(who, new Books(account));
        }
    }

    Listing listing(Series series) {
        return listings.get(series);
    }

    Books books(AccountId account) {
        return customers.values().stream()
                .filter(books -> books.account.equals(account))
                .findFirst()
                .orElseThrow();
    }

    boolean isQuoted(Listing listing) {
        return standing.containsKey(listing);
    }

    void quote(Listing listing, Prices.Shown quote) {
        standing.put(listing, quote);
        prices = prices.showing(listing, quote);
        justQuoted = listing;
    }

    void withdrawQuote(Listing listing) {
        standing.remove(listing);
        prices = prices.withoutQuote(listing);
    }

    Appraisal appraise(Books books) {
        return appraise(books, broker.liveOrders(books));
    }

    Appraisal appraise(Books books, List<OrderView> live) {
        List<Intent> orders = live.stream()
                .filter(order -> order.stage() != Stage.AWAITING_PARENT)
                .map(this::intent)
                .toList();
        return new Appraisal(
                prices, books, orders, broker.now().toLocalDate(), broker.tradingDay(), underReview(books));
    }

    Intent intent(OrderView order) {
        Trigger unmet = order.triggeredAt() == null ? order.trigger() : null;
        var terms = new OrderTerms(order.type(), order.price(), null, null, false, unmet, order.twinPrice());
        long quantity = order.side() == Side.BUY ? order.remaining() : -order.remaining();
        Intent intent = Intent.of(order.id(), listing(order.series()), quantity, order.effect(), terms);
        return marketOrders.containsKey(order.id()) ? intent.at(marketOrders.get(order.id())) : intent;
    }

    /** From now on a market order is held at its cap, or else at the further of the price limit and the collar. */
    void marketOrderLeft(Intent order, boolean capped) {
        double current = prices.current(order.listing());
        double collar = current + order.sign() * order.listing().collar(current);
        double tick = order.sign() * order.listing().contract().tickAt(collar);
        double onTick = Math.max(Math.abs(tick), Math.floor(collar / tick + 1e-9) * tick);
        double limit = order.worstLimit().orElseThrow();
        marketOrders.put(order.id(), capped || order.sign() * (limit - onTick) > 0 ? limit : onTick);
    }

    /** A call or a deficit bars openings and withdrawals. So does a silent feed, for an account with positions. */
    boolean isBarred(Books books) {
        return broker.isCalled(books)
                || books.cashOn(broker.now().toLocalDate()) < 0
                || (feed.isSilent() && !books.lots().isEmpty());
    }

    /** With a silent feed a future's market may be anywhere within its price limits, where it has any. */
    double roomToClose(Appraisal account, Intent order) {
        boolean unknown = order.listing().isFuture()
                && feed.isSilent()
                && broker.limits(order.listing()).isPresent();
        return unknown ? Double.POSITIVE_INFINITY : account.roomToClose(order);
    }

    private double underReview(Books books) {
        return unreviewed.stream()
                .filter(fill -> fill.account().equals(books.account))
                .mapToDouble(OffMarket::gain)
                .sum();
    }

    /** Takes in what has happened since the last call. */
    void follow() {
        followPrints();
        followExecutions();
        followSweeps();
    }

    /** A trade with a two-sided outside quote is its new last price, unless the quote that caused it has said otherwise. */
    private void followPrints() {
        List<Print> prints = broker.sql.list(
                "select * from practice_trade where trade_number > ? order by trade_number",
                row -> new Print(
                        row.number("trade_number"),
                        listing(row.series("series")),
                        Broker.points(row.price("price")),
                        row.instant("traded_at"),
                        row.optional("buy_order", Row::text).isEmpty()
                                || row.optional("sell_order", Row::text).isEmpty()),
                lastPrint);
        for (Print print : prints) {
            lastPrint = print.number();
            Prices.Shown quote = standing.get(print.listing());
            if (quote != null
                    && quote.isTwoSided()
                    && print.withTheMaker()
                    && !print.listing().equals(justQuoted)) {
                prices = prices.showing(
                        print.listing(), new Prices.Shown(quote.bid(), quote.ask(), print.price(), print.at()));
            }
        }
        justQuoted = null;
    }

    private void followExecutions() {
        String query = """
                select e.*, t.effect from execution e join trade t on t.id = e.trade_id
                where e.id > ? order by e.id""";
        for (Execution execution : broker.sql.list(query, this::execution, lastExecution)) {
            lastExecution = execution.id();
            Books books = books(execution.account());
            Books.Fill fill = execution.fill();
            if (execution.opens()) {
                books.open(fill);
            } else {
                books.close(fill, lotsClosedBy(fill.trade()));
            }
            Listing listing = fill.listing();
            double current = prices.current(listing);
            if (Math.abs(fill.price() - current) > listing.collar(current) + 1e-9) {
                double gain = (current - fill.price()) * fill.quantity() * listing.contract().multiplier;
                unreviewed.add(new OffMarket(books.account, fill, Math.max(0, gain)));
            }
        }
    }

    private Execution execution(Row row) {
        int sign = row.constant("side", Side.class) == Side.BUY ? 1 : -1;
        var fill = new Books.Fill(
                row.number("trade_id"),
                row.number("family_id"),
                listing(row.series("series")),
                sign * row.number("quantity"),
                Broker.points(row.price("price")),
                row.date("trading_day"));
        boolean opens = row.constant("effect", Effect.class) == Effect.OPEN;
        return new Execution(row.number("id"), row.account("account_id"), opens, fill);
    }

    private Map<Long, Long> lotsClosedBy(long trade) {
        Map<Long, Long> taken = new TreeMap<>();
        broker.sql.stream(
                "select id, quantity from lot_closing where trade_id = ?",
                row -> taken.put(row.number("id"), row.number("quantity")),
                trade);
        return taken;
    }

    private void followSweeps() {
        List<Sweep> sweeps = broker.sql.list(
                "select * from ledger_entry where id > ? and kind = 'DEFICIT_SWEEP' order by id",
                row -> new Sweep(
                        row.number("id"), row.account("account_id"), row.number("amount"), row.date("value_date")),
                lastSweep);
        for (Sweep sweep : sweeps) {
            lastSweep = sweep.id();
            books(sweep.account()).transfer(sweep.amount(), sweep.valueDate());
        }
    }
}
