package io.kitahama.notices.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;

/** An SMTP server on loopback that offers STARTTLS and refuses as it is told to, which GreenMail cannot. */
final class ScriptedRelay implements AutoCloseable {

    private static final char[] PASSWORD = "changeit".toCharArray();

    /** Each command's first word, with {@code tls:} before it once the line is encrypted. */
    final List<String> heard = new CopyOnWriteArrayList<>();

    /** Replies by command, in place of the willing ones. */
    final Map<String, String> replies = new ConcurrentHashMap<>();

    private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());

    ScriptedRelay() throws IOException {
        new Thread(this::listen, "relay").start();
    }

    /** Presents and trusts GreenMail's self-signed certificate, which names no host. */
    static SSLContext tls() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        try (InputStream file = ScriptedRelay.class.getResourceAsStream("/greenmail.p12")) {
            store.load(file, PASSWORD);
        }
        var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, PASSWORD);
        var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    int port() {
        return listener.getLocalPort();
    }

    private void listen() {
        while (!listener.isClosed()) {
            try (Socket client = listener.accept()) {
                say(client, "220 relay");
                converse(client, "");
            } catch (IOException | GeneralSecurityException hungUp) {
                heard.add("hung up");
            }
        }
    }

    private void converse(Socket client, String prefix) throws IOException, GeneralSecurityException {
        var lines = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            String command = line.split(" ", -1)[0];
            heard.add(prefix + command);
            say(client, replies.getOrDefault(command, willingReply(command)));
            if (command.equals("DATA")) {
                lines.lines().takeWhile(text -> !text.equals(".")).forEach(text -> {});
                say(client, "250 queued");
            } else if (command.equals("STARTTLS")) {
                var secured = (SSLSocket) tls().getSocketFactory().createSocket(client, null, true);
                converse(secured, "tls:");
                return;
            }
        }
    }

    private static String willingReply(String command) {
        return switch (command) {
            case "EHLO" -> "250-relay\r\n250-STARTTLS\r\n250 AUTH PLAIN";
            case "STARTTLS" -> "220 go on";
            case "AUTH" -> "235 welcome";
            case "DATA" -> "354 go on";
            case "QUIT" -> "221 bye";
            default -> "250 ok";
        };
    }

    private static void say(Socket client, String reply) throws IOException {
        client.getOutputStream().write((reply + "\r\n").getBytes(ISO_8859_1));
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
