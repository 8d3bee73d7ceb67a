package io.kitahama.testing;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.jspecify.annotations.Nullable;

/** One session of the {@link OutsideMember}. Its sequence numbers and what it has sent outlive each connection. */
public final class MemberSession {

    private static final Set<String> NEVER_RESENT = Set.of("0", "1", "2", "4", "5", "A");
    /** PossDupFlag, SenderSubID, TargetSubID, PossResend and MessageEncoding, which a script may give with a body. */
    private static final Set<Integer> HEADER = Set.of(43, 50, 57, 97, 122, 347);

    private record Sent(String type, WireMessage fields, Instant at) {}

    private final OutsideMember member;
    private final String broker;
    private final Map<Integer, Sent> sent = new HashMap<>();
    private final List<WireMessage> received = new ArrayList<>();
    private final List<WireMessage> untaken = new ArrayList<>();
    private final Map<String, Consumer<WireMessage>> scripts = new HashMap<>();
    private @Nullable Socket link;
    private @Nullable String refusal;
    private int nextIn = 1;
    private int nextOut = 1;
    private int logons;
    private boolean announcesReset;
    private boolean awaitsResend;
    private boolean reachable = true;
    private boolean deaf;

    MemberSession(OutsideMember member, String broker) {
        this.member = member;
        this.broker = broker;
    }

    /** Sends fields such as {@code 58=Hello|371=44}, and gives the number. With the link down they are only stored. */
    public int send(String type, String fields) {
        return send(type, WireMessage.of(fields));
    }

    public synchronized int send(String type, WireMessage fields) {
        int number = nextOut++;
        sent.put(number, new Sent(type, fields, Instant.now()));
        write(type, number, fields);
        return number;
    }

    /** A full refresh of an instrument such as {@code 55=NK225MF|200=202506|461=FXXXXX}; each entry starts with 269. */
    public int snapshot(String instrument, String... entries) {
        return send("W", instrument + "|268=" + entries.length + "|" + String.join("|", entries));
    }

    /** Sends an earlier message again as a possible duplicate, or fills its gap if it is the session layer's. */
    public synchronized void resend(int number) {
        Sent first = sent.get(number);
        String again = "43=Y|122=" + WireMessage.timestamp(first == null ? Instant.now() : first.at());
        if (first == null || NEVER_RESENT.contains(first.type())) {
            write("4", number, WireMessage.of(again + "|123=Y|36=" + (number + 1)));
        } else {
            write(first.type(), number, WireMessage.of(again).followedBy(first.fields()));
        }
    }

    /** From now on a resend fills the gap of that message. */
    public synchronized void forget(int number) {
        sent.remove(number);
    }

    /** Takes the oldest message of that type that came in sequence and is not yet taken, waiting for one. */
    public WireMessage next(String type) {
        return Awaitility.await("a message of type " + type)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(60))
                .until(() -> take(type), Optional::isPresent)
                .orElseThrow();
    }

    /** The same without waiting. */
    public synchronized Optional<WireMessage> take(String type) {
        Optional<WireMessage> oldest =
                untaken.stream().filter(message -> message.type().equals(type)).findFirst();
        oldest.ifPresent(untaken::remove);
        return oldest;
    }

    public MemberOrder nextOrder() {
        return order(next("D"));
    }

    public MemberOrder order(WireMessage newOrderSingle) {
        return new MemberOrder(member, this, newOrderSingle);
    }

    /** From now on messages of that type go to the script, on the member's thread, and not to {@link #next}. */
    public synchronized void answer(String type, Consumer<WireMessage> script) {
        scripts.put(type, script);
    }

    /** All that it has heard, in or out of sequence. */
    public synchronized List<WireMessage> received() {
        return List.copyOf(received);
    }

    public List<WireMessage> received(String type) {
        return received().stream()
                .filter(message -> message.type().equals(type))
                .toList();
    }

    /** How many Logons it has accepted. */
    public synchronized int logons() {
        return logons;
    }

    /** Starts both numbers again at 1 and forgets what it sent, without a word. */
    public synchronized void reset() {
        sent.clear();
        expect(1, 1);
    }

    /** The same, and its next Logon says so with ResetSeqNumFlag. */
    public synchronized void resetAndAnnounce() {
        reset();
        announcesReset = true;
    }

    /** Sets the number that it expects next, and the one that it sends next. */
    public synchronized void expect(int in, int out) {
        nextIn = in;
        nextOut = out;
    }

    public synchronized int nextIn() {
        return nextIn;
    }

    public synchronized int nextOut() {
        return nextOut;
    }

    /** Answers each Logon with a Logout of that text, until {@link #recover}. */
    public synchronized void refuseLogons(String text) {
        refusal = text;
    }

    /** What arrives is lost, as on a dying link, until the link is dropped. */
    public synchronized void turnDeaf() {
        deaf = true;
    }

    /** Cuts the link without a Logout. The broker may call again at once. */
    public synchronized void drop() {
        if (link != null) {
            OutsideMember.hangUp(link);
        }
        link = null;
        deaf = false;
    }

    /** Cuts the link, and hangs up on every call until {@link #recover}. */
    public synchronized void becomeUnreachable() {
        reachable = false;
        drop();
    }

    /** Takes calls and Logons again. */
    public synchronized void recover() {
        reachable = true;
        refusal = null;
    }

    synchronized void receive(WireMessage message, Socket call) {
        boolean logon = message.type().equals("A");
        if (!reachable || !(logon || call.equals(link))) {
            OutsideMember.hangUp(call);
            return;
        }
        if (deaf && !logon) {
            return;
        }
        received.add(message);
        if (logon) {
            logOn(message, call);
        } else {
            follow(message);
        }
    }

    private void logOn(WireMessage logon, Socket call) {
        // A Logon on the live link answers a reset that this side announced.
        if (call.equals(link)) {
            nextIn = logon.number(34) + 1;
            return;
        }
        drop();
        link = call;
        awaitsResend = false;
        if (refusal != null) {
            logOut(refusal);
            return;
        }
        boolean resets = logon.says(141) || announcesReset;
        if (resets) {
            reset();
        }
        if (logon.number(34) < nextIn) {
            logOut(tooLow(logon));
            return;
        }
        send("A", "98=0|108=" + logon.get(108) + (resets ? "|141=Y" : ""));
        announcesReset = false;
        logons++;
        // The broker's Logon still had the old day's number.
        if (!resets || logon.number(34) == 1) {
            follow(logon);
        }
    }

    private void follow(WireMessage message) {
        int number = message.number(34);
        if (message.type().equals("2")) {
            int last = message.number(16) == 0 ? nextOut - 1 : message.number(16);
            IntStream.rangeClosed(message.number(7), last).forEach(this::resend);
        }
        if (number == nextIn) {
            awaitsResend = false;
            nextIn = message.type().equals("4") ? message.number(36) : number + 1;
            deliver(message);
        } else if (number > nextIn && !awaitsResend) {
            awaitsResend = true;
            send("2", "7=" + nextIn + "|16=0");
        } else if (number < nextIn && !message.says(43)) {
            logOut(tooLow(message));
        }
    }

    private void deliver(WireMessage message) {
        switch (message.type()) {
            case "0" -> send("0", "");
            case "1" -> send("0", message.only(112));
            case "5" -> logOut("");
            default -> scripts.getOrDefault(message.type(), untaken::add).accept(message);
        }
    }

    /** Says Logout, with a text unless it is empty, and hangs up. */
    public synchronized void logOut(String text) {
        send("5", WireMessage.of("").with("58=" + text));
        drop();
    }

    private String tooLow(WireMessage message) {
        return "MsgSeqNum too low, expecting " + nextIn + " but received " + message.get(34);
    }

    private void write(String type, int number, WireMessage fields) {
        if (link == null) {
            return;
        }
        List<WireMessage.Field> headerFirst = fields.fields().stream()
                .sorted(Comparator.comparing(field -> !HEADER.contains(field.tag())))
                .toList();
        WireMessage header = WireMessage.of("35=" + type + "|34=" + number + "|49=" + OutsideMember.COMP_ID + "|52="
                + WireMessage.timestamp(Instant.now()) + "|56=" + broker);
        try {
            link.getOutputStream()
                    .write(header.followedBy(new WireMessage(headerFirst)).framed(member.charset()));
        } catch (IOException lost) {
            drop();
        }
    }
}
