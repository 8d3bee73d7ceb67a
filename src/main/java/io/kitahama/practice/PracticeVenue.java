package io.kitahama.practice;

import io.kitahama.core.Series;
import io.kitahama.market.OutsideMarket;
import io.kitahama.market.OutsideQuote;
import io.kitahama.market.Quote;
import io.kitahama.market.QuoteSource;
import io.kitahama.market.Quotes;
import io.kitahama.matching.Board;
import io.kitahama.matching.Level;
import io.kitahama.orders.Venue;
import io.kitahama.orders.VenueListener;
import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueStatus;
import io.kitahama.platform.Installation;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Lazy;
import org.springframework.stereotype.Component;

/** Joins the broker to the practice exchange in its own process. It is the venue unless another is configured. */
@Component
@ConditionalOnProperty(name = "kitahama.venue", havingValue = "practice", matchIfMissing = true)
class PracticeVenue implements Venue, QuoteSource, OutsideMarket, Member {

    private static final Logger log = LoggerFactory.getLogger(PracticeVenue.class);

    private final PracticeExchange exchange;
    private final Boards boards;
    private final Quotes quotes;
    private final VenueListener listener;

    PracticeVenue(
            PracticeExchange exchange,
            Boards boards,
            Quotes quotes,
            @Lazy VenueListener listener,
            Installation installation) {
        if (installation.isLive()) {
            log.warn("Orders go to the practice exchange. Set kitahama.venue=fix to route them to a real one.");
        }
        this.exchange = exchange;
        this.boards = boards;
        this.quotes = quotes;
        this.listener = listener;
    }

    @Override
    public boolean isUp() {
        return true;
    }

    @Override
    public void send(VenueRequest request) {
        exchange.handle(request);
    }

    @Override
    public void sendAll(List<VenueRequest> requests) {
        exchange.handleAll(requests);
    }

    @Override
    public VenueStatus status(Series series) {
        return boards.status(series);
    }

    @Override
    public Optional<Quote> quote(Series series) {
        return boards.of(series).map(PracticeVenue::top);
    }

    @Override
    public Optional<OutsideQuote> outsideQuote(Series series) {
        return boards.outsideQuote(series);
    }

    @Override
    public long revision() {
        return boards.revision();
    }

    @Override
    public void receive(Report report) {
        listener.receive(report.forBroker());
    }

    @Override
    public void receiveAll(List<Report> reports) {
        listener.receiveAll(reports.stream().map(Report::forBroker).toList());
    }

    @Override
    public void show(Board board) {
        quotes.show(top(board));
    }

    private static Quote top(Board board) {
        Optional<Level> bid = board.bids().stream().findFirst();
        Optional<Level> ask = board.asks().stream().findFirst();
        return new Quote(
                board.series(),
                bid.map(Level::price).orElse(null),
                ask.map(Level::price).orElse(null),
                board.last(),
                bid.map(Level::quantity).orElse(0L),
                ask.map(Level::quantity).orElse(0L),
                board.pricedAt());
    }
}
