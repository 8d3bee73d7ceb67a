package io.kitahama.practice;

import io.kitahama.core.Refusal;
import io.kitahama.fix.FixSessions;
import io.kitahama.fix.Instruments;
import io.kitahama.fix.RequestMessages;
import io.kitahama.matching.Board;
import io.kitahama.orders.VenueRequest;
import io.kitahama.platform.TimedWork;
import io.kitahama.practice.exchange.ExchangeJournalStore;
import io.kitahama.practice.exchange.Member;
import io.kitahama.practice.exchange.Sequencer;
import io.kitahama.practice.gateway.ExecutionReports;
import io.kitahama.practice.gateway.MarketDataFeed;
import io.kitahama.practice.gateway.OrderStatuses;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.stereotype.Component;
import quickfix.Acceptor;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.RuntimeError;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionFactory;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketAcceptor;
import quickfix.UnsupportedMessageType;
import quickfix.field.ClOrdID;
import quickfix.field.OrigClOrdID;
import quickfix.fix44.BusinessMessageReject;
import quickfix.fix44.MarketDataRequest;
import quickfix.fix44.MessageFactory;
import quickfix.fix44.NewOrderSingle;
import quickfix.fix44.OrderCancelReplaceRequest;
import quickfix.fix44.OrderCancelRequest;
import quickfix.fix44.OrderStatusRequest;
import quickfix.mina.NetworkingOptions;

/** The practice exchange as a FIX 4.4 acceptor, for one member. */
@Component
@ConditionalOnBooleanProperty("kitahama.practice.gateway")
public class FixGateway implements Member, TimedWork, AutoCloseable {

    private static final int LONGEST_CLIENT_ID = 64;

    /**
     * The comp ids of the sessions.
     *
     * @param marketData one for each instance of the member
     */
    public record Names(String exchange, String member, List<String> marketData) {}

    private record Open(SocketAcceptor acceptor, Session orders) {}

    private final Sequencer sequencer;
    private final ExchangeJournalStore journal;
    private final FixSessions sessions;
    private final MarketDataFeed feed;
    private final OrderStatuses statuses;
    private volatile @Nullable Open open;

    FixGateway(
            Sequencer sequencer,
            ExchangeJournalStore journal,
            FixSessions sessions,
            MarketDataFeed feed,
            OrderStatuses statuses) {
        this.sequencer = sequencer;
        this.journal = journal;
        this.sessions = sessions;
        this.feed = feed;
        this.statuses = statuses;
    }

    /** Starts listening, and returns the port: any free one if it is given as 0. */
    public synchronized int open(String address, int port, Names names) {
        SessionID orders = FixSessions.id(names.exchange(), names.member());
        var settings = new SessionSettings();
        settings.setString(SessionFactory.SETTING_CONNECTION_TYPE, SessionFactory.ACCEPTOR_CONNECTION_TYPE);
        settings.setString(Acceptor.SETTING_SOCKET_ACCEPT_ADDRESS, address);
        settings.setLong(Acceptor.SETTING_SOCKET_ACCEPT_PORT, port);
        settings.setBool(NetworkingOptions.SETTING_SOCKET_REUSE_ADDRESS, true);
        FixSessions.addOrderSession(settings, orders);
        if (names.marketData().contains(names.member())) {
            throw new Refusal("BAD_SETTING", "practice.gateway.names", names.member());
        }
        names.marketData()
                .forEach(name -> FixSessions.addMarketDataSession(settings, FixSessions.id(names.exchange(), name)));
        try {
            var acceptor = new SocketAcceptor(
                    new Reception(orders),
                    sessions.storing(orders),
                    settings,
                    new SLF4JLogFactory(settings),
                    new MessageFactory());
            acceptor.start();
            open = new Open(acceptor, Session.lookupSession(orders));
            return ((InetSocketAddress)
                            acceptor.getEndpoints().iterator().next().getLocalAddress())
                    .getPort();
        } catch (ConfigError | RuntimeError failure) {
            String cause = String.valueOf(
                    NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
            throw new Refusal("BAD_SETTING", "practice.gateway.listen", address + ":" + port, cause);
        }
    }

    @Override
    public synchronized void close() {
        Open before = open;
        open = null;
        if (before != null) {
            before.acceptor().stop(true);
        }
    }

    @Override
    public boolean isReady() {
        return open != null;
    }

    @Override
    public void receive(Report report) {
        Open now = open;
        if (now == null) {
            throw new IllegalStateException("The FIX gateway has closed");
        }
        FixSessions.sendOrStore(now.orders(), ExecutionReports.of(report));
    }

    @Override
    public void show(Board board) {
        feed.show(board);
    }

    @Override
    public void breakersChanged() {
        feed.announceEveryStatus();
    }

    @Override
    public Optional<Instant> nextDue(Instant after) {
        return Optional.empty();
    }

    @Override
    public void runDue(Instant now) {
        feed.announceResumptions();
        feed.keepAlive(now);
    }

    /** Takes the member's messages. */
    private final class Reception extends ApplicationAdapter {

        private final SessionID orders;

        Reception(SessionID orders) {
            this.orders = orders;
        }

        @Override
        public void fromApp(Message message, SessionID session)
                throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
            try {
                if (message instanceof BusinessMessageReject) {
                    return;
                }
                if (session.equals(orders) && message instanceof OrderStatusRequest) {
                    FixSessions.sendOrStore(Session.lookupSession(orders), statuses.answer(message));
                } else if (session.equals(orders)) {
                    sequencer.handle(List.of(request(message)));
                } else if (message instanceof MarketDataRequest request) {
                    feed.serve(request, session);
                } else {
                    throw new UnsupportedMessageType();
                }
            } catch (RuntimeException failure) {
                FixSessions.retryAfterReconnecting(session, failure);
                throw failure;
            }
        }

        @Override
        public void onLogout(SessionID session) {
            feed.drop(session);
        }

        private VenueRequest request(Message message) throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
            if (message instanceof OrderCancelRequest) {
                return new VenueRequest.Cancel(id(message, ClOrdID.FIELD), orderOf(message));
            }
            if (!(message instanceof NewOrderSingle || message instanceof OrderCancelReplaceRequest)) {
                throw new UnsupportedMessageType();
            }
            String clientId = id(message, ClOrdID.FIELD);
            VenueRequest.New terms = RequestMessages.terms(message, Instruments.BY_PRODUCT_CODE);
            return message instanceof NewOrderSingle
                    ? terms
                    : new VenueRequest.Replace(clientId, orderOf(message), terms.quantity(), terms.limit());
        }

        private String orderOf(Message message) throws FieldNotFound, IncorrectTagValue {
            String previous = id(message, OrigClOrdID.FIELD);
            return journal.orderOf(previous).orElse(previous);
        }

        private String id(Message message, int tag) throws FieldNotFound, IncorrectTagValue {
            String id = message.getString(tag);
            if (id.length() > LONGEST_CLIENT_ID) {
                throw new IncorrectTagValue(tag);
            }
            return id;
        }
    }
}
