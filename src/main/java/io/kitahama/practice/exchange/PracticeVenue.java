package io.kitahama.practice.exchange;

import static java.util.Objects.requireNonNull;

import io.kitahama.core.Series;
import io.kitahama.market.OutsideMarket;
import io.kitahama.market.OutsideQuote;
import io.kitahama.market.Quote;
import io.kitahama.market.QuoteSource;
import io.kitahama.market.Quotes;
import io.kitahama.matching.Board;
import io.kitahama.matching.Level;
import io.kitahama.matching.Order;
import io.kitahama.orders.Venue;
import io.kitahama.orders.VenueListener;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueStatus;
import io.kitahama.platform.Installation;
import io.kitahama.practice.Report;
import io.kitahama.practice.Report.Kind;
import java.time.Instant;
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
public class PracticeVenue implements Venue, QuoteSource, OutsideMarket, Member {

    private static final Logger LOG = LoggerFactory.getLogger(PracticeVenue.class);

    private final Sequencer sequencer;
    private final Boards boards;
    private final Quotes quotes;
    private final VenueListener listener;

    PracticeVenue(
            Sequencer sequencer,
            Boards boards,
            Quotes quotes,
            @Lazy VenueListener listener,
            Installation installation) {
        if (installation.isLive()) {
            LOG.warn("Orders go to the practice exchange. Set kitahama.venue=fix to route them to a real one.");
        }
        this.sequencer = sequencer;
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
        sequencer.handle(List.of(request));
    }

    @Override
    public void sendAll(List<VenueRequest> requests) {
        sequencer.handle(requests);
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
        listener.receive(forBroker(report));
    }

    @Override
    public void receiveAll(List<Report> reports) {
        listener.receiveAll(reports.stream().map(PracticeVenue::forBroker).toList());
    }

    @Override
    public void show(Board board) {
        quotes.show(top(board));
    }

    public static VenueReport forBroker(Report report) {
        String id = report.orderId();
        Instant at = report.at();
        Order order = report.order();
        if (order == null || report.kind() == Kind.CANCEL_REFUSED || report.kind() == Kind.REPLACE_REFUSED) {
            return new VenueReport.CancelRefused(
                    id, at, report.clientId(), requireNonNull(report.reason()), order == null);
        }
        Report.Execution fill = report.execution();
        if (fill != null) {
            return forBroker(report, fill);
        }
        return switch (report.kind()) {
            case ACCEPTED -> new VenueReport.Accepted(id, at);
            case REJECTED -> new VenueReport.Rejected(id, at, requireNonNull(report.reason()));
            case AMENDED -> new VenueReport.Replaced(id, at, report.clientId(), order.quantity(), order.limit());
            case CANCELLED -> new VenueReport.Cancelled(id, at, order.filled());
            case EXPIRED -> new VenueReport.Expired(id, at, order.filled());
            default -> throw new IllegalStateException("A report of a trade lacks its execution: " + report);
        };
    }

    private static VenueReport forBroker(Report report, Report.Execution fill) {
        String undone = fill.originalId();
        if (undone == null) {
            return new VenueReport.Filled(report.orderId(), report.at(), fill.id(), fill.quantity(), fill.price());
        }
        return report.kind() == Kind.BUSTED
                ? new VenueReport.Busted(report.orderId(), report.at(), fill.id(), undone)
                : new VenueReport.Corrected(
                        report.orderId(), report.at(), fill.id(), undone, fill.quantity(), fill.price());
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
