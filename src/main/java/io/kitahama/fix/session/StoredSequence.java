package io.kitahama.fix.session;

import io.kitahama.platform.Transactions;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.Date;
import java.util.function.BooleanSupplier;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;
import quickfix.Message;
import quickfix.MessageStore;
import quickfix.MessageUtils;
import quickfix.Session;
import quickfix.field.ClOrdID;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;

/**
 * One session's sequence numbers and sent messages, in the database.
 *
 * <p>QuickFIX/J's own JDBC store writes both numbers at once from two threads, so that one can put the other back,
 * and says that it stored a message when it got no connection. Here a message and its number commit together.
 */
public final class StoredSequence implements MessageStore {

    private final SequenceStore store;
    private final Transactions transactions;
    private final String session;
    private final BooleanSupplier allDealtWith;
    private volatile Instant createdAt = Instant.EPOCH;
    private volatile int nextIn;
    private volatile int nextOut;
    private volatile int storedNextOut;

    /** The number of the next message is stored only while all before it have been dealt with. */
    public StoredSequence(
            SequenceStore store, Transactions transactions, String session, BooleanSupplier allDealtWith) {
        this.allDealtWith = allDealtWith;
        this.store = store;
        this.transactions = transactions;
        this.session = session;
        store.open(session);
        load();
    }

    public static StoredSequence of(Session session) {
        return (StoredSequence) session.getStore();
    }

    /** Whether a message that was handed to the session has its place in the sequence. */
    public boolean holds(Message sent) {
        int sequence = sent.getHeader()
                .getOptionalString(MsgSeqNum.FIELD)
                .map(Integer::parseInt)
                .orElse(nextOut);
        return sequence < nextOut && store.messages(session, sequence, sequence).contains(sent.toString());
    }

    /** Whether a request has its place in the sequence, so that the other side has it or will ask for it. */
    public boolean holds(String clientId) {
        return store.hasRequestBefore(session, clientId, nextOut);
    }

    /** Expects next the first message that is not stored as read. */
    public void rereadFromStored() {
        nextIn = store.position(session).orElseThrow().nextIn();
    }

    /** Session messages are never sent again, and a logon may hold a password, so they only take a number. */
    @Override
    public boolean set(int sequence, String message) throws IOException {
        boolean business = !MessageUtils.isAdminMessage(MessageUtils.getStringField(message, MsgType.FIELD));
        inTransaction(() -> {
            store.setNextOut(session, sequence + 1);
            store.deleteMessage(session, sequence);
            if (business) {
                store.addMessage(session, sequence, MessageUtils.getStringField(message, ClOrdID.FIELD), message);
            }
        });
        storedNextOut = sequence + 1;
        return true;
    }

    @Override
    public void get(int first, int last, Collection<String> messages) throws IOException {
        inTransaction(() -> messages.addAll(store.messages(session, first, last)));
    }

    @Override
    public int getNextSenderMsgSeqNum() {
        return nextOut;
    }

    @Override
    public int getNextTargetMsgSeqNum() {
        return nextIn;
    }

    @Override
    public void setNextSenderMsgSeqNum(int next) throws IOException {
        if (next != storedNextOut) {
            inTransaction(() -> store.setNextOut(session, next));
            storedNextOut = next;
        }
        nextOut = next;
    }

    @Override
    public void setNextTargetMsgSeqNum(int next) throws IOException {
        if (allDealtWith.getAsBoolean()) {
            inTransaction(() -> store.setNextIn(session, next));
        }
        nextIn = next;
    }

    @Override
    public void incrNextSenderMsgSeqNum() throws IOException {
        setNextSenderMsgSeqNum(nextOut + 1);
    }

    @Override
    public void incrNextTargetMsgSeqNum() throws IOException {
        setNextTargetMsgSeqNum(nextIn + 1);
    }

    @Override
    public Date getCreationTime() {
        return Date.from(createdAt);
    }

    @Override
    public void reset() throws IOException {
        inTransaction(() -> {
            store.restart(session);
            store.deleteMessages(session);
        });
        refresh();
    }

    @Override
    public void refresh() throws IOException {
        inTransaction(this::load);
    }

    private void load() {
        SequenceStore.Position stored = store.position(session).orElseThrow();
        createdAt = stored.createdAt();
        nextIn = stored.nextIn();
        nextOut = stored.nextOut();
        storedNextOut = stored.nextOut();
    }

    private void inTransaction(Runnable work) throws IOException {
        try {
            transactions.run(work);
        } catch (DataAccessException | TransactionException failure) {
            throw new IOException("The store of FIX session " + session + " failed", failure);
        }
    }
}
