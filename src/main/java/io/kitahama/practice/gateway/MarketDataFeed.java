package io.kitahama.practice.gateway;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.fix.Fields;
import io.kitahama.fix.Instruments;
import io.kitahama.matching.Board;
import io.kitahama.matching.Level;
import io.kitahama.matching.ReferenceData;
import io.kitahama.orders.VenueStatus;
import io.kitahama.practice.exchange.Boards;
import io.kitahama.practice.exchange.PracticeMaker;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.field.HighPx;
import quickfix.field.LowPx;
import quickfix.field.MDEntryPx;
import quickfix.field.MDEntrySize;
import quickfix.field.MDEntryType;
import quickfix.field.MDReqID;
import quickfix.field.MDReqRejReason;
import quickfix.field.NoMDEntries;
import quickfix.field.NoRelatedSym;
import quickfix.field.SecurityTradingStatus;
import quickfix.field.SubscriptionRequestType;
import quickfix.field.Symbol;
import quickfix.fix44.MarketDataRequest;
import quickfix.fix44.MarketDataRequestReject;
import quickfix.fix44.MarketDataSnapshotFullRefresh;
import quickfix.fix44.SecurityStatus;

/** Sends the practice exchange's boards, halts and widened limits to those who have subscribed to a product. */
@Component
@RequiredArgsConstructor
public class MarketDataFeed {

    private static final Duration KEEP_ALIVE = Duration.ofSeconds(10);

    private record Subscription(SessionID session, String requestId, String product, int depth) {}

    private final Boards boards;
    private final PracticeMaker maker;
    private final ReferenceData data;
    private final List<Subscription> subscriptions = new ArrayList<>();

    /** The series last announced as halted or widened. */
    private final Map<Series, VenueStatus> unusual = new HashMap<>();

    private Instant keptAliveAt = Instant.EPOCH;

    public synchronized void serve(MarketDataRequest request, SessionID session) throws FieldNotFound {
        String id = request.getMDReqID().getValue();
        char type = request.getSubscriptionRequestType().getValue();
        int depth = request.getMarketDepth().getValue();
        subscriptions.removeIf(
                old -> old.session().equals(session) && old.requestId().equals(id));
        if (type == SubscriptionRequestType.DISABLE_PREVIOUS_SNAPSHOT_UPDATE_REQUEST) {
            return;
        }
        for (Group instrument : request.getGroups(NoRelatedSym.FIELD)) {
            var wanted =
                    new Subscription(session, id, instrument.getString(Symbol.FIELD), depth > 0 ? depth : Board.DEPTH);
            if (data.rulebook().findProduct(wanted.product()).isEmpty()) {
                var reject = new MarketDataRequestReject(new MDReqID(id));
                reject.set(new MDReqRejReason(MDReqRejReason.UNKNOWN_SYMBOL));
                send(wanted, reject);
                continue;
            }
            maker.series(wanted.product()).forEach(series -> introduce(series, wanted));
            if (type == SubscriptionRequestType.SNAPSHOT_UPDATES) {
                subscriptions.add(wanted);
            }
        }
    }

    public synchronized void drop(SessionID session) {
        subscriptions.removeIf(subscription -> subscription.session().equals(session));
    }

    public synchronized void show(Board board) {
        announce(board.series());
        subscribedTo(board.series()).forEach(subscription -> send(subscription, snapshot(board, subscription)));
    }

    public synchronized void announceEveryStatus() {
        subscriptions.stream()
                .map(Subscription::product)
                .distinct()
                .flatMap(product -> maker.series(product).stream())
                .toList()
                .forEach(this::announce);
    }

    /** A halt ends, and limits narrow again, by the clock alone. */
    public synchronized void announceResumptions() {
        List.copyOf(unusual.keySet()).forEach(this::announce);
    }

    /** Repeats one board to each session now and then, or the member would take a quiet market for a dead feed. */
    public synchronized void keepAlive(Instant now) {
        if (now.isBefore(keptAliveAt.plus(KEEP_ALIVE))) {
            return;
        }
        keptAliveAt = now;
        Set<SessionID> served = new HashSet<>();
        for (Subscription subscription : subscriptions) {
            if (!served.contains(subscription.session())) {
                maker.series(subscription.product()).stream()
                        .findFirst()
                        .flatMap(boards::of)
                        .ifPresent(board -> {
                            send(subscription, snapshot(board, subscription));
                            served.add(subscription.session());
                        });
            }
        }
    }

    private void introduce(Series series, Subscription subscription) {
        announce(series);
        VenueStatus status = unusual.get(series);
        if (status != null) {
            send(subscription, securityStatus(series, status));
        }
        boards.of(series).ifPresent(board -> send(subscription, snapshot(board, subscription)));
    }

    private void announce(Series series) {
        VenueStatus status = boards.status(series);
        VenueStatus before = status.equals(VenueStatus.NORMAL) ? unusual.remove(series) : unusual.put(series, status);
        if (!status.equals(Objects.requireNonNullElse(before, VenueStatus.NORMAL))) {
            subscribedTo(series).forEach(subscription -> send(subscription, securityStatus(series, status)));
        }
    }

    private List<Subscription> subscribedTo(Series series) {
        return subscriptions.stream()
                .filter(subscription -> subscription.product().equals(series.product()))
                .toList();
    }

    private static Message snapshot(Board board, Subscription subscription) {
        var snapshot = new MarketDataSnapshotFullRefresh();
        snapshot.set(new MDReqID(subscription.requestId()));
        Instruments.BY_PRODUCT_CODE.write(board.series(), snapshot);
        snapshot.setInt(NoMDEntries.FIELD, 0);
        board.bids().stream().limit(subscription.depth()).forEach(bid -> add(snapshot, MDEntryType.BID, bid));
        board.asks().stream().limit(subscription.depth()).forEach(ask -> add(snapshot, MDEntryType.OFFER, ask));
        if (board.last() != null) {
            snapshot.addGroup(entry(MDEntryType.TRADE, board.last()));
        }
        return snapshot;
    }

    private static void add(Message snapshot, char side, Level level) {
        Group entry = entry(side, level.price());
        Fields.setQuantity(entry, MDEntrySize.FIELD, level.quantity());
        snapshot.addGroup(entry);
    }

    private static Group entry(char type, Price price) {
        var entry = new MarketDataSnapshotFullRefresh.NoMDEntries();
        entry.setChar(MDEntryType.FIELD, type);
        Fields.setPrice(entry, MDEntryPx.FIELD, price);
        return entry;
    }

    private static Message securityStatus(Series series, VenueStatus status) {
        var message = new SecurityStatus();
        Instruments.BY_PRODUCT_CODE.write(series, message);
        message.setInt(
                SecurityTradingStatus.FIELD,
                status.halted() ? SecurityTradingStatus.TRADING_HALT : SecurityTradingStatus.RESUME);
        Fields.setPrice(message, LowPx.FIELD, status.lowest());
        Fields.setPrice(message, HighPx.FIELD, status.highest());
        return message;
    }

    private static void send(Subscription subscription, Message message) {
        Session session = Session.lookupSession(subscription.session());
        if (session != null) {
            session.send(message);
        }
    }
}
