package io.kitahama.fix;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A relay on loopback between the broker and the exchange, which can lose what is sent and be cut. */
final class Cable {

    private static final int UNPLUGGED = 0;

    private final ServerSocket listener;
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final ByteArrayOutputStream toExchange = new ByteArrayOutputStream();
    private volatile int exchangePort;
    private volatile boolean losesRequests;
    private volatile boolean losesReports;

    Cable() {
        try {
            listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        inBackground(this::relayEveryCall);
    }

    int port() {
        return listener.getLocalPort();
    }

    void plugInto(int port) {
        exchangePort = port;
    }

    /** Cuts every link, and refuses new ones until it is plugged in again. */
    synchronized void unplug() {
        exchangePort = UNPLUGGED;
        cut();
    }

    void loseRequests() {
        losesRequests = true;
    }

    void loseReports() {
        losesReports = true;
    }

    /** All that has reached the exchange, with | between fields. */
    String received() {
        return toExchange.toString(StandardCharsets.ISO_8859_1).replace('\u0001', '|');
    }

    void forget() {
        toExchange.reset();
    }

    /** The next connection works again. */
    void cut() {
        sockets.forEach(this::close);
        losesRequests = false;
        losesReports = false;
    }

    private void relayEveryCall() {
        while (!listener.isClosed()) {
            try {
                connect(listener.accept());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }

    private synchronized void connect(Socket broker) {
        if (exchangePort == UNPLUGGED) {
            close(broker);
            return;
        }
        try {
            var exchange = new Socket(listener.getInetAddress(), exchangePort);
            sockets.addAll(List.of(broker, exchange));
            inBackground(() -> copy(broker, exchange, true));
            inBackground(() -> copy(exchange, broker, false));
        } catch (IOException exchangeIsDown) {
            close(broker);
        }
    }

    private void copy(Socket from, Socket to, boolean requests) {
        byte[] buffer = new byte[8192];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            for (int length; (length = from.getInputStream().read(buffer)) > 0; ) {
                if (requests ? losesRequests : losesReports) {
                    continue;
                }
                if (requests) {
                    toExchange.write(buffer, 0, length);
                }
                to.getOutputStream().write(buffer, 0, length);
            }
        } catch (IOException wasCut) {
            sockets.remove(from);
        }
    }

    private void close(Socket socket) {
        try {
            sockets.remove(socket);
            socket.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void inBackground(Runnable work) {
        var thread = new Thread(work, "cable");
        thread.setDaemon(true);
        thread.start();
    }
}
