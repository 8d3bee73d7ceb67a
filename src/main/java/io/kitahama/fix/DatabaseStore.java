package io.kitahama.fix;

import io.kitahama.platform.Sql;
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
final class DatabaseStore implements MessageStore {

    private record Position(Instant createdAt, int nextIn, int nextOut) {}

    private final Sql sql;
    private final Transactions transactions;
    private final String session;
    private final BooleanSupplier allDealtWith;
    private volatile Instant createdAt = Instant.EPOCH;
    private volatile int nextIn;
    private volatile int nextOut;
    private volatile int storedNextOut;

    /** The number of the next message is stored only while all before it have been dealt with. */
    DatabaseStore(Sql sql, Transactions transactions, String session, BooleanSupplier allDealtWith) {
        this.allDealtWith = allDealtWith;
        this.sql = sql;
        this.transactions = transactions;
        this.session = session;
        sql.insertOnce(
                "insert into fix_session (name, created_at, next_in, next_out) values (?, ?, 1, 1)",
                session,
                Instant.now());
        load();
    }

    static DatabaseStore of(Session session) {
        return (DatabaseStore) session.getStore();
    }

    /** Whether a message that was handed to the session has its place in the sequence. */
    boolean holds(Message sent) {
        int sequence = sent.getHeader()
                .getOptionalString(MsgSeqNum.FIELD)
                .map(Integer::parseInt)
                .orElse(nextOut);
        return sequence < nextOut
                && sql.exists(
                        "select 1 from fix_message where session_name = ? and sequence_number = ? and body = ?",
                        session,
                        sequence,
                        sent.toString());
    }

    /** Whether a request has its place in the sequence, so that the other side has it or will ask for it. */
    boolean holds(String clientId) {
        return sql.exists(
                "select 1 from fix_message where client_id = ? and session_name = ? and sequence_number < ?",
                clientId,
                session,
                nextOut);
    }

    /** Expects next the first message that is not stored as read. */
    void rereadFromStored() {
        nextIn = Math.toIntExact(sql.number("select next_in from fix_session where name = ?", session));
    }

    /** Session messages are never sent again, and a logon may hold a password, so they only take a number. */
    @Override
    public boolean set(int sequence, String message) throws IOException {
        boolean business = !MessageUtils.isAdminMessage(MessageUtils.getStringField(message, MsgType.FIELD));
        inTransaction(() -> {
            sql.update("update fix_session set next_out = ? where name = ?", sequence + 1, session);
            sql.update("delete from fix_message where session_name = ? and sequence_number = ?", session, sequence);
            if (business) {
                sql.update(
                        "insert into fix_message (session_name, sequence_number, client_id, body) values (?, ?, ?, ?)",
                        session,
                        sequence,
                        MessageUtils.getStringField(message, ClOrdID.FIELD),
                        message);
            }
        });
        storedNextOut = sequence + 1;
        return true;
    }

    @Override
    public void get(int first, int last, Collection<String> messages) throws IOException {
        inTransaction(() -> messages.addAll(sql.list("""
                select body from fix_message
                where session_name = ? and sequence_number between ? and ? order by sequence_number
                """, row -> row.text("body"), session, first, last)));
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
            inTransaction(() -> sql.update("update fix_session set next_out = ? where name = ?", next, session));
            storedNextOut = next;
        }
        nextOut = next;
    }

    @Override
    public void setNextTargetMsgSeqNum(int next) throws IOException {
        if (allDealtWith.getAsBoolean()) {
            inTransaction(() -> sql.update("update fix_session set next_in = ? where name = ?", next, session));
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
            sql.update(
                    "update fix_session set created_at = ?, next_in = 1, next_out = 1 where name = ?",
                    Instant.now(),
                    session);
            sql.update("delete from fix_message where session_name = ?", session);
        });
        refresh();
    }

    @Override
    public void refresh() throws IOException {
        inTransaction(this::load);
    }

    private void load() {
        Position stored = sql.first(
                        "select created_at, next_in, next_out from fix_session where name = ?",
                        row -> new Position(row.instant("created_at"), row.integer("next_in"), row.integer("next_out")),
                        session)
                .orElseThrow();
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
