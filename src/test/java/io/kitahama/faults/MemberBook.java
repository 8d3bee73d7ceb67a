package io.kitahama.faults;

import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueReport.State;
import io.kitahama.orders.VenueRequest;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;

/** An executing member's own record of its orders, which is the truth. It hands each report that it writes to the line. */
final class MemberBook {

    /** A fill as it now stands. */
    record Fill(String id, long quantity, Price price) {}

    /** One order as the member has it. The broker's dated order is a new one in each session. */
    static final class Entry {
        final String name;
        final Instant sessionEnd;
        final Side side;
        final List<Fill> fills = new ArrayList<>();
        long quantity;
        long traded;
        Price limit;
        State state = State.WORKING;
        boolean revised;
        boolean forgotten;

        Entry(VenueRequest.New request, Instant sessionEnd) {
            this.name = request.clientId();
            this.sessionEnd = sessionEnd;
            this.side = request.side();
            this.quantity = request.quantity();
            this.limit = request.limit();
        }

        long order() {
            return orderOf(name);
        }

        long filled() {
            return fills.stream().mapToLong(Fill::quantity).sum();
        }

        boolean works() {
            return state == State.WORKING;
        }
    }

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Clock clock;
    private final Random dice;
    private final Consumer<VenueReport> line;
    private Instant sessionEnd = Instant.EPOCH;

    MemberBook(Clock clock, Random dice, Consumer<VenueReport> line) {
        this.clock = clock;
        this.dice = dice;
        this.line = line;
    }

    static long orderOf(String clientId) {
        return Long.parseLong(clientId.substring(0, clientId.indexOf('-')));
    }

    List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    List<Entry> of(long order) {
        return entries().stream().filter(entry -> entry.order() == order).toList();
    }

    List<Entry> working() {
        return entries().stream().filter(Entry::works).toList();
    }

    void open(Instant until) {
        sessionEnd = until;
    }

    void close() {
        for (Entry entry : working()) {
            entry.state = State.EXPIRED;
            line.accept(new VenueReport.Expired(entry.name, clock.instant(), entry.filled()));
        }
    }

    void take(VenueRequest request) {
        Entry entry = entries.get(request.orderId());
        if (request instanceof VenueRequest.New order) {
            if (entry == null) {
                place(order);
            }
        } else if (entry == null
                || !entry.works()
                || (request instanceof VenueRequest.Replace replace && replace.quantity() <= entry.traded)) {
            boolean unknown = entry == null || entry.forgotten;
            line.accept(new VenueReport.CancelRefused(
                    request.orderId(), clock.instant(), request.clientId(), "Too late", unknown));
        } else if (request instanceof VenueRequest.Replace replace) {
            entry.quantity = replace.quantity();
            entry.limit = replace.limit();
            line.accept(new VenueReport.Replaced(
                    entry.name, clock.instant(), replace.clientId(), entry.quantity, entry.limit));
        } else {
            cancel(entry);
        }
    }

    void tellStatus(String name) {
        Entry entry = entries.get(name);
        if (entry == null || entry.forgotten) {
            line.accept(VenueReport.Standing.of(name, clock.instant(), State.UNKNOWN, "Unknown order"));
            return;
        }
        BigDecimal average = entry.fills.stream()
                .map(fill -> fill.price().value().multiply(BigDecimal.valueOf(fill.quantity())))
                .reduce(BigDecimal::add)
                .map(points -> points.divide(BigDecimal.valueOf(entry.filled()), 2, RoundingMode.DOWN))
                .orElse(null);
        line.accept(new VenueReport.Standing(
                name,
                clock.instant(),
                entry.state,
                entry.filled(),
                average,
                entry.quantity,
                entry.quantity - entry.traded,
                entry.limit,
                ""));
    }

    /** Execution ids start again in each of an order's sessions. */
    void fill(Entry entry) {
        Price price = Objects.requireNonNullElse(entry.limit, Price.of(30_000));
        var fill = new Fill("E" + entry.traded, 1 + dice.nextLong(Math.min(2, entry.quantity - entry.traded)), price);
        entry.fills.add(fill);
        entry.traded += fill.quantity();
        entry.state = entry.traded == entry.quantity ? State.FILLED : entry.state;
        line.accept(
                new VenueReport.Filled(entry.name, clock.instant(), fill.id(), fill.quantity(), price, entry.filled()));
    }

    void bustOrCorrect(Entry entry) {
        Fill was = entry.fills.remove(dice.nextInt(entry.fills.size()));
        entry.revised = true;
        if (dice.nextBoolean()) {
            line.accept(new VenueReport.Busted(entry.name, clock.instant(), was.id() + "B", was.id()));
        } else {
            var fill = new Fill(was.id() + "C", was.quantity(), was.price().minus(Price.of(5)));
            entry.fills.add(fill);
            line.accept(new VenueReport.Corrected(
                    entry.name, clock.instant(), fill.id(), was.id(), fill.quantity(), fill.price()));
        }
    }

    void cutDown(Entry entry) {
        entry.quantity = entry.traded + 1;
        tellStatus(entry.name);
    }

    void cancel(Entry entry) {
        entry.state = State.CANCELLED;
        line.accept(new VenueReport.Cancelled(entry.name, clock.instant(), entry.filled()));
    }

    /** It drops its orders and its memory of them, but for those with a bust or correction, which it keeps on disk. */
    void restart() {
        for (Entry entry : entries()) {
            entry.state = entry.works() ? State.CANCELLED : entry.state;
            entry.forgotten = !entry.revised;
        }
    }

    private void place(VenueRequest.New order) {
        var entry = new Entry(order, sessionEnd);
        entries.put(entry.name, entry);
        line.accept(new VenueReport.Accepted(entry.name, clock.instant()));
        if (order.timeInForce() == VenueRequest.TimeInForce.FAK) {
            fill(entry);
            if (entry.works()) {
                cancel(entry);
            }
        }
    }
}
