package io.kitahama.fix.journal;

import io.kitahama.core.Batches;
import io.kitahama.core.Message;
import io.kitahama.core.Sha256;
import io.kitahama.fix.LoggedMessage;
import io.kitahama.fix.MemberSessions.State;
import io.kitahama.fix.SessionEvent;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.orders.SessionAlerts;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quickfix.MessageUtils;
import quickfix.SessionID;
import quickfix.field.ClOrdID;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;

/**
 * Writes down what this instance's sessions do. They only add to queues in memory, so no order or fill waits for the
 * log, and what happens while the database is down is written when it is back.
 */
public final class SessionJournal implements BackgroundWork, AutoCloseable {

    private static final int MOST_WAITING = 100_000;
    private static final int ROWS_AT_ONCE = 1_000;
    private static final int LONGEST_DETAIL = 1_000;
    private static final int LONGEST_TYPE = 8;
    private static final int LONGEST_BODY = 100_000;
    private static final Pattern NUMBER = Pattern.compile("(\\d{1,18})(-\\d+)?");

    /** How often a session's state is written though it has not changed. */
    static final Duration SIGN_OF_LIFE = Duration.ofSeconds(10);

    /** A message as it travelled. It is taken apart only when it is written, off the session's thread. */
    private record WireMessage(
            String session, Instant at, LoggedMessage.Direction direction, String wire, WireText text) {

        JournalStore.Line line() {
            return new JournalStore.Line(
                    session,
                    at,
                    direction,
                    cut(field(MsgType.FIELD), LONGEST_TYPE),
                    number(field(MsgSeqNum.FIELD)).orElse(0L),
                    number(field(ClOrdID.FIELD)).orElse(null),
                    cut(text.readable(wire), LONGEST_BODY));
        }

        private String field(int tag) {
            return Objects.requireNonNullElse(MessageUtils.getStringField(wire, tag), "");
        }
    }

    private final FixSettings settings;

    private final JournalStore store;
    private final Transactions transactions;
    private final SessionAlerts alerts;
    private final Clock clock;
    private final BlockingQueue<WireMessage> messages = new LinkedBlockingQueue<>(MOST_WAITING);
    private final BlockingQueue<SessionEvent> events = new LinkedBlockingQueue<>(MOST_WAITING);
    private final AtomicLong unlogged = new AtomicLong();
    private final Map<String, State> states = new ConcurrentHashMap<>();
    private final Map<String, State> written = new HashMap<>();
    private Instant nextSignOfLife = Instant.EPOCH;

    public SessionJournal(
            FixSettings settings, JournalStore store, Transactions transactions, SessionAlerts alerts, Clock clock) {
        this.settings = settings;

        this.store = store;
        this.transactions = transactions;
        this.alerts = alerts;
        this.clock = clock;
    }

    /** The message must be masked already. */
    void message(SessionID session, LoggedMessage.Direction direction, String wire, WireText text) {
        if (!messages.offer(new WireMessage(session.toString(), clock.instant(), direction, wire, text))) {
            unlogged.incrementAndGet();
        }
    }

    public void event(SessionID session, SessionEvent.Kind kind, String detail) {
        if (!events.offer(
                new SessionEvent(0, session.toString(), clock.instant(), kind, cut(detail, LONGEST_DETAIL)))) {
            unlogged.incrementAndGet();
        }
    }

    void state(SessionID session, boolean loggedOn) {
        var state = new State(session.toString(), session.equals(settings.orderSession()), loggedOn, clock.instant());
        states.merge(session.toString(), state, (known, next) -> known.loggedOn() == loggedOn ? known : next);
    }

    @Override
    public synchronized void poll() {
        drain(events, some -> some.forEach(this::write));
        writeStates();
        drain(messages, some -> store.add(some.stream().map(WireMessage::line).toList()));
        // Last, so that an outage leaves one event and not one for each try.
        long lost = unlogged.getAndSet(0);
        if (lost > 0) {
            event(settings.orderSession(), SessionEvent.Kind.LOG_OVERFLOWED, Long.toString(lost));
        }
    }

    /** What fails to be written stays in its queue. */
    private <T> void drain(BlockingQueue<T> queue, Consumer<List<T>> writer) {
        for (List<T> some : Batches.of(List.copyOf(queue), ROWS_AT_ONCE)) {
            transactions.run(() -> writer.accept(some));
            queue.drainTo(new ArrayList<>(), some.size());
        }
    }

    private void write(SessionEvent event) {
        long id = store.add(event);
        if (event.kind().needsStaff()) {
            // A member that lacks a product says so at every logon.
            String subject =
                    event.kind() == SessionEvent.Kind.SUBSCRIPTION_REFUSED ? Sha256.hex(event.detail()) : "event " + id;
            alerts.raise(subject, Message.of("fix.alert." + event.kind(), event.session(), event.detail()));
        }
    }

    /** Only a session that is logged on repeats its state, so one that has moved to another instance is left alone. */
    private void writeStates() {
        Instant now = Instant.now();
        boolean due = now.isAfter(nextSignOfLife);
        states.forEach((session, state) -> {
            if (!state.equals(written.get(session)) || (due && state.loggedOn())) {
                store.put(state, now);
                written.put(session, state);
            }
        });
        if (due) {
            nextSignOfLife = now.plus(SIGN_OF_LIFE);
        }
    }

    /** A sequence number, or the order in a client id. */
    private static Optional<Long> number(String value) {
        return Optional.of(NUMBER.matcher(value)).filter(Matcher::matches).map(found -> Long.valueOf(found.group(1)));
    }

    private static String cut(String value, int longest) {
        return value.length() <= longest ? value : value.substring(0, longest - 1) + "…";
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    /** Writes the last Logout too. */
    @Override
    public synchronized void close() {
        poll();
        states.clear();
        written.clear();
    }
}
