package io.kitahama.fix.marketdata;

import io.kitahama.core.Series;
import io.kitahama.fix.SessionEvent;
import io.kitahama.fix.session.Dialler;
import io.kitahama.fix.session.MemberApplication;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.ExchangeLimits;
import io.kitahama.orders.VenueStatus;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.rulebook.Product;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;
import quickfix.FieldException;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SocketInitiator;
import quickfix.field.MDEntryType;
import quickfix.field.MDReqID;
import quickfix.field.MDReqRejReason;
import quickfix.field.MDUpdateType;
import quickfix.field.MarketDepth;
import quickfix.field.SubscriptionRequestType;
import quickfix.field.Symbol;
import quickfix.field.Text;
import quickfix.fix44.BusinessMessageReject;
import quickfix.fix44.Logon;
import quickfix.fix44.MarketDataIncrementalRefresh;
import quickfix.fix44.MarketDataRequest;
import quickfix.fix44.MarketDataRequestReject;
import quickfix.fix44.MarketDataSnapshotFullRefresh;
import quickfix.fix44.Reject;
import quickfix.fix44.SecurityStatus;
import quickfix.fix44.SequenceReset;

/** Subscribes to the best prices of every offered product, and to their halts and limits. Each instance has one. */
public final class MarketDataSession extends MemberApplication implements BackgroundWork, AutoCloseable {

    private static final Logger log = LoggerFactory.getLogger(MarketDataSession.class);
    private static final int TOP_OF_BOOK = 1;

    /** Ends the MDReqID of a product's second request. */
    private static final String INCREMENTAL = "/incremental";

    private final FixSettings settings;
    private final Quotes quotes;
    private final RulesInForce rules;
    private final Clock clock;
    private final FeedWatch feed;
    private final MemberBooks books;
    private final TradingStatuses statuses;
    private final Set<String> subscribed = ConcurrentHashMap.newKeySet();
    private @Nullable SocketInitiator initiator;

    MarketDataSession(
            FixSettings settings,
            Dialler dialler,
            Quotes quotes,
            SeriesNames names,
            ExchangeLimits limits,
            Clock clock,
            FeedWatch feed) {
        super(settings, dialler);
        this.settings = settings;
        this.quotes = quotes;
        this.rules = names.rules();
        this.clock = clock;
        this.feed = feed;
        this.books = new MemberBooks(names, this::passOver);
        this.statuses = new TradingStatuses(names, limits);
    }

    public VenueStatus status(Series series) {
        return statuses.of(series);
    }

    public synchronized Optional<SocketInitiator> initiator() {
        return Optional.ofNullable(initiator);
    }

    /** Dials, and later subscribes to a product that has come to be offered since the logon. */
    @Override
    public synchronized void poll() {
        feed.expect();
        if (initiator == null) {
            initiator = dial(settings.forMarketData(), new MemoryStoreFactory());
        }
        initiator.getManagedSessions().stream().filter(Session::isLoggedOn).forEach(this::subscribe);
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
            statuses.forget();
        }
    }

    @Override
    public void fromAdmin(Message message, SessionID session) {
        if (message instanceof Logon) {
            subscribed.clear();
            books.forget();
            statuses.forgetHalts();
        } else if (message instanceof SequenceReset && books.isIncremental()) {
            startAfresh(session);
        } else if (message instanceof Reject) {
            note(
                    SessionEvent.Kind.SUBSCRIPTION_REFUSED,
                    message.getOptionalString(Text.FIELD).orElse(""));
        }
    }

    @Override
    public void onLogon(SessionID session) {
        subscribe(Session.lookupSession(session));
    }

    /** The books cannot do without the changes that the member has skipped. A new logon subscribes again. */
    private static void startAfresh(SessionID session) {
        try {
            Session.lookupSession(session).disconnect("Market data was skipped", false);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** One request a product, so that a member who lacks one still serves the others. */
    private void subscribe(Session session) {
        for (Product product : rules.current().products()) {
            if (!product.offeredOn(rules.tradingDay()).isEmpty() && subscribed.add(product.code())) {
                session.send(subscription(product.code(), MDUpdateType.FULL_REFRESH));
            }
        }
    }

    private Message subscription(String product, int updates) {
        var request = new MarketDataRequest(
                new MDReqID(updates == MDUpdateType.FULL_REFRESH ? product : product + INCREMENTAL),
                new SubscriptionRequestType(SubscriptionRequestType.SNAPSHOT_UPDATES),
                new MarketDepth(TOP_OF_BOOK));
        request.set(new MDUpdateType(updates));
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

    /** Nothing is rejected: a member would not send an old price again, and may drop a session that complains. */
    @Override
    public void fromApp(Message message, SessionID session) {
        try {
            if (message instanceof MarketDataSnapshotFullRefresh) {
                publish(books.replace(message, clock.instant()));
            } else if (message instanceof MarketDataIncrementalRefresh) {
                books.change(message, clock.instant()).forEach(this::publish);
            } else if (message instanceof SecurityStatus) {
                statuses.note(MarketDataMessage.of(message, MDEntryType.FIELD).whole());
            } else if (message instanceof MarketDataRequestReject || message instanceof BusinessMessageReject) {
                refused(message, session);
            }
        } catch (FieldNotFound | IncorrectTagValue | FieldException failure) {
            passOver(failure);
        }
    }

    /** Stops look at the quote again later, so their failure must not lose the rest of the message. */
    private void publish(Quote quote) {
        feed.heard();
        try {
            quotes.publish(quote);
        } catch (DataAccessException | TransactionException failure) {
            log.warn("Could not act on a price of {}: {}", quote.series(), failure.toString());
        }
    }

    private void refused(Message reject, SessionID session) {
        String request = reject.getOptionalString(MDReqID.FIELD).orElse("");
        String reason = reject.getOptionalString(MDReqRejReason.FIELD).orElse("");
        if (reason.equals(String.valueOf(MDReqRejReason.UNSUPPORTED_MDUPDATETYPE)) && subscribed.contains(request)) {
            Session.lookupSession(session).send(subscription(request, MDUpdateType.INCREMENTAL_REFRESH));
        } else {
            String text =
                    reject.getOptionalString(Text.FIELD).orElse(reason.isEmpty() ? "" : "MDReqRejReason " + reason);
            note(SessionEvent.Kind.SUBSCRIPTION_REFUSED, (request + " " + text).strip());
        }
    }

    private void passOver(Exception unreadable) {
        note(SessionEvent.Kind.UNREADABLE_DATA, String.valueOf(unreadable.getMessage()));
    }
}
