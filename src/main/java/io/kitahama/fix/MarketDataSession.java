package io.kitahama.fix;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.VenueStatus;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.rulebook.Product;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.IncorrectTagValue;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SocketInitiator;
import quickfix.field.HighPx;
import quickfix.field.LowPx;
import quickfix.field.MDEntryPx;
import quickfix.field.MDEntrySize;
import quickfix.field.MDEntryType;
import quickfix.field.MDReqID;
import quickfix.field.MDUpdateType;
import quickfix.field.MarketDepth;
import quickfix.field.NoMDEntries;
import quickfix.field.SecurityTradingStatus;
import quickfix.field.SubscriptionRequestType;
import quickfix.field.Symbol;
import quickfix.fix44.MarketDataRequest;
import quickfix.fix44.MarketDataRequestReject;
import quickfix.fix44.MarketDataSnapshotFullRefresh;
import quickfix.fix44.SecurityStatus;

/** Subscribes to the best prices of every offered product, and to their halts and limits. Each instance has one. */
final class MarketDataSession extends MemberApplication implements BackgroundWork, AutoCloseable {

    private static final Logger log = LoggerFactory.getLogger(MarketDataSession.class);
    private static final int TOP_OF_BOOK = 1;

    private record Entry(Price price, long size) {}

    /** Limits are widened for one trading day. */
    private record Heard(LocalDate tradingDay, VenueStatus status) {}

    private final FixSettings settings;
    private final Quotes quotes;
    private final RulesInForce rules;
    private final Clock clock;
    private final Map<Series, Heard> statuses = new ConcurrentHashMap<>();
    private @Nullable SocketInitiator initiator;
    private final FeedWatch feed;

    MarketDataSession(FixSettings settings, Quotes quotes, RulesInForce rules, Clock clock, FeedWatch feed) {
        super(settings);
        this.settings = settings;
        this.quotes = quotes;
        this.rules = rules;
        this.clock = clock;
        this.feed = feed;
    }

    VenueStatus status(Series series) {
        Heard heard = statuses.get(series);
        return heard != null && heard.tradingDay().equals(rules.tradingDay()) ? heard.status() : VenueStatus.NORMAL;
    }

    synchronized Optional<SocketInitiator> initiator() {
        return Optional.ofNullable(initiator);
    }

    @Override
    public synchronized void poll() {
        if (initiator == null) {
            initiator = dial(settings.forMarketData(), new MemoryStoreFactory());
        }
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @Override
    public synchronized void close() {
        if (initiator != null) {
            initiator.stop(true);
            initiator = null;
        }
    }

    /** One request a product, so that a member who lacks one still serves the others. */
    @Override
    public void onLogon(SessionID session) {
        statuses.clear();
        for (Product product : rules.current().products()) {
            if (!product.offeredOn(rules.tradingDay()).isEmpty()) {
                Session.lookupSession(session).send(subscription(product.code()));
            }
        }
    }

    private Message subscription(String product) {
        var request = new MarketDataRequest(
                new MDReqID(product),
                new SubscriptionRequestType(SubscriptionRequestType.SNAPSHOT_UPDATES),
                new MarketDepth(TOP_OF_BOOK));
        request.set(new MDUpdateType(MDUpdateType.FULL_REFRESH));
        for (char type : List.of(MDEntryType.BID, MDEntryType.OFFER, MDEntryType.TRADE)) {
            var wanted = new MarketDataRequest.NoMDEntryTypes();
            wanted.set(new MDEntryType(type));
            request.addGroup(wanted);
        }
        var instrument = new MarketDataRequest.NoRelatedSym();
        instrument.set(new Symbol(settings.instruments().symbol(product)));
        request.addGroup(instrument);
        return request;
    }

    @Override
    public void fromApp(Message message, SessionID session) throws FieldNotFound, IncorrectTagValue {
        if (message instanceof MarketDataSnapshotFullRefresh) {
            quotes.publish(quote(message));
            feed.heard();
        } else if (message instanceof SecurityStatus) {
            noteStatus(message);
        } else if (message instanceof MarketDataRequestReject) {
            log.warn("The venue sends no market data for {}: {}", message.getString(MDReqID.FIELD), message);
        }
    }

    private Quote quote(Message snapshot) throws FieldNotFound, IncorrectTagValue {
        Comparator<Entry> byPrice = Comparator.comparing(Entry::price);
        Optional<Entry> bid = entries(snapshot, MDEntryType.BID).stream().max(byPrice);
        Optional<Entry> ask = entries(snapshot, MDEntryType.OFFER).stream().min(byPrice);
        Optional<Entry> last = entries(snapshot, MDEntryType.TRADE).stream().reduce((earlier, later) -> later);
        return new Quote(
                settings.instruments().read(snapshot),
                bid.map(Entry::price).orElse(null),
                ask.map(Entry::price).orElse(null),
                last.map(Entry::price).orElse(null),
                bid.map(Entry::size).orElse(0L),
                ask.map(Entry::size).orElse(0L),
                clock.instant());
    }

    private static List<Entry> entries(Message snapshot, char type) throws FieldNotFound, IncorrectTagValue {
        List<Entry> entries = new ArrayList<>();
        for (Group entry : snapshot.getGroups(NoMDEntries.FIELD)) {
            if (entry.getChar(MDEntryType.FIELD) == type && entry.isSetField(MDEntryPx.FIELD)) {
                long size = entry.isSetField(MDEntrySize.FIELD) ? Fields.quantity(entry, MDEntrySize.FIELD) : 0;
                entries.add(new Entry(Fields.price(entry, MDEntryPx.FIELD), size));
            }
        }
        return entries;
    }

    private void noteStatus(Message message) throws FieldNotFound, IncorrectTagValue {
        var status = new VenueStatus(
                message.getInt(SecurityTradingStatus.FIELD) == SecurityTradingStatus.TRADING_HALT,
                Fields.optionalPrice(message, LowPx.FIELD),
                Fields.optionalPrice(message, HighPx.FIELD));
        statuses.put(settings.instruments().read(message), new Heard(rules.tradingDay(), status));
    }
}
