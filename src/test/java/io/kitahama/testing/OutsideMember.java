package io.kitahama.testing;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ServerSocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * An executing member that shares no code with the broker or its FIX engine: a FIX 4.4 acceptor on a free loopback
 * port. It keeps the session layer by itself, and says about orders and prices what the test tells it to.
 *
 * <pre>{@code
 * MemberOrder order = member.session("KITAHAMA").nextOrder();
 * order.accept();
 * order.fill(1, "35600", "851=4");
 * }</pre>
 */
public final class OutsideMember implements AutoCloseable {

    public static final String COMP_ID = "PRACTICE";

    private final Clock clock;
    private final ServerSocket listener;
    private final Map<String, MemberSession> sessions = new ConcurrentHashMap<>();
    private final List<Socket> calls = new CopyOnWriteArrayList<>();
    private final AtomicInteger endedCalls = new AtomicInteger();
    private final AtomicLong lastId = new AtomicLong();
    private volatile Charset charset = StandardCharsets.UTF_8;
    private volatile @Nullable String demandedProtocol;

    /** The clock gives TransactTime. SendingTime is real. */
    public OutsideMember(Clock clock) {
        this(clock, ServerSocketFactory.getDefault());
    }

    public OutsideMember(Clock clock, SSLContext tls) {
        this(clock, tls.getServerSocketFactory());
    }

    private OutsideMember(Clock clock, ServerSocketFactory sockets) {
        this.clock = clock;
        try {
            listener = sockets.createServerSocket(0, 10, InetAddress.getLoopbackAddress());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        inBackground(this::answerCalls);
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** The session with the broker of that SenderCompID, whether or not it has called yet. */
    public MemberSession session(String broker) {
        return sessions.computeIfAbsent(broker, name -> new MemberSession(this, name));
    }

    /** UTF-8 until this is called. */
    public void speak(Charset other) {
        charset = other;
    }

    /** Under TLS, from the next call on: speaks that protocol alone, and to a caller with a certificate. */
    public void demandCertificate(String protocol) {
        demandedProtocol = protocol;
    }

    /** How many connections have ended, failed handshakes among them. */
    public int endedCalls() {
        return endedCalls.get();
    }

    Charset charset() {
        return charset;
    }

    Clock clock() {
        return clock;
    }

    long nextId() {
        return lastId.incrementAndGet();
    }

    @Override
    public void close() {
        hangUp(listener);
        calls.forEach(OutsideMember::hangUp);
    }

    private void answerCalls() {
        try {
            while (true) {
                Socket call = listener.accept();
                calls.add(call);
                inBackground(() -> serve(call));
            }
        } catch (IOException closed) {
            calls.forEach(OutsideMember::hangUp);
        }
    }

    private void serve(Socket call) {
        try {
            call.setTcpNoDelay(true);
            String protocol = demandedProtocol;
            if (protocol != null && call instanceof SSLSocket secure) {
                secure.setEnabledProtocols(new String[] {protocol});
                secure.setNeedClientAuth(true);
            }
            var input = new BufferedInputStream(call.getInputStream());
            while (!call.isClosed()) {
                WireMessage message = WireMessage.read(input, this::charset);
                session(message.get(49)).receive(message, call);
            }
        } catch (IOException ended) {
            hangUp(call);
        } finally {
            calls.remove(call);
            endedCalls.incrementAndGet();
        }
    }

    static void hangUp(Closeable socket) {
        try {
            socket.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void inBackground(Runnable work) {
        var thread = new Thread(work, "outside-member");
        thread.setDaemon(true);
        thread.start();
    }
}
