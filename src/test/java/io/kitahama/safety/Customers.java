package io.kitahama.safety;

import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderPreviews;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;

/** Gives the customers' orders, and checks each answer: accepted if the rules allow it, and else refused. */
final class Customers {

    private static final int MOST_REPEATS = 8;
    private static final long LARGEST_ORDER = 64;

    /** The model tries every subset of them. */
    private static final int MOST_WORKING_ORDERS = 5;

    /** Refusals that have nothing to do with money. */
    private static final Set<String> BY_THE_WAY =
            Set.of("MARKET_CLOSED", "POSITION_LIMIT", "INVALID_ORDER", "NO_POSITION", "CHANGE_PENDING");

    private final Broker broker;
    private final Model model;
    private final Checks checks;
    private final Events events;
    private final Tickets tickets;

    Customers(Broker broker, Model model, Checks checks, Events events) {
        this.broker = broker;
        this.model = model;
        this.checks = checks;
        this.events = events;
        this.tickets = new Tickets(broker, model);
    }

    void open(Step.Open step) {
        Books books = model.customers.get(step.who());
        LongPredicate accepted = quantity -> place(books, step.listing(), quantity, Effect.OPEN, step.style());
        switch (step.appetite()) {
            case AS_STATED -> place(books, step.listing(), step.quantity(), Effect.OPEN, step.style());
            case AGAIN_AND_AGAIN -> {
                int times = 0;
                while (times < MOST_REPEATS && accepted.test(step.quantity())) {
                    times++;
                }
            }
            case THE_MOST -> {
                long quantity = Long.signum(step.quantity()) * LARGEST_ORDER;
                while (quantity != 0 && !accepted.test(quantity)) {
                    quantity = quantity * 2 / 3;
                }
            }
        }
    }

    void close(Step.Close step) {
        Books books = model.customers.get(step.who());
        for (int sign : List.of(1, -1)) {
            long held = books.held(step.listing(), sign);
            if (held > 0) {
                place(books, step.listing(), -sign * held, Effect.CLOSE, step.style());
            }
        }
    }

    /** The quantity is the loser's. */
    void cross(Step.Cross step) {
        var bait = new Step.Style(Step.Kind.LIMIT, -step.style().collars());
        var take = new Step.Style(
                step.style().kind(),
                step.style().kind() == Step.Kind.STOP ? -1 : step.style().collars());
        if (closeOrOpen(step.gainer(), step.listing(), -step.quantity(), bait)) {
            closeOrOpen(step.loser(), step.listing(), step.quantity(), take);
        }
    }

    void amendAll(Step.Who who, double collars) {
        Books books = model.customers.get(who);
        for (OrderView order : ownOrders(books)) {
            Listing listing = model.listing(order.series());
            OrderView now = broker.get(OrderLists.class).get(order.id());
            if (order.type() == OrderType.LIMIT && now.status().isLive()) {
                Intent before = model.intent(now);
                Price price = tickets.limit(listing, before.sign() * collars);
                Intent after = before.at(Broker.points(price));
                Runnable amend =
                        () -> broker.get(Orders.class).amend(books.account, order.id(), Amendment.ofPrice(price));
                if (after.lossAgainst(Broker.points(now.price())) > 0) {
                    ask(books, after, amend);
                    events.count("orders amended for the worse");
                } else {
                    checks.after(() -> Broker.refusalOf(amend));
                }
            }
        }
    }

    void cancelAll(Step.Who who) {
        Books books = model.customers.get(who);
        for (OrderView order : ownOrders(books)) {
            checks.after(() -> Broker.refusalOf(() -> broker.get(Orders.class).cancel(books.account, order.id())));
        }
    }

    private List<OrderView> ownOrders(Books books) {
        return broker.liveOrders(books).stream()
                .filter(order -> order.origin() == OrderOrigin.CUSTOMER && order.parentId() == null)
                .toList();
    }

    private boolean closeOrOpen(Step.Who who, Listing listing, long quantity, Step.Style style) {
        Books books = model.customers.get(who);
        boolean closes = books.held(listing, -Long.signum(quantity)) >= Math.abs(quantity);
        boolean allowed = closes || who != Step.Who.C || (listing.isOption() && quantity > 0);
        return allowed && place(books, listing, quantity, closes ? Effect.CLOSE : Effect.OPEN, style);
    }

    private boolean place(Books books, Listing listing, long quantity, Effect effect, Step.Style style) {
        boolean trades = !listing.lastTradingDay().isBefore(broker.valueDate());
        if (!trades || (effect == Effect.OPEN && ownOrders(books).size() >= MOST_WORKING_ORDERS)) {
            return false;
        }
        OrderTicket ticket = tickets.of(listing, quantity, effect, style);
        OrderTerms terms = ticket.terms();
        Intent intent = Intent.of(Intent.NEW, listing, quantity, effect, terms);
        if (terms.type() == OrderType.LIMIT && ticket.child() == null) {
            Broker.refusalOf(() -> preview(books, ticket, intent));
        }
        return ask(books, intent, () -> broker.get(Orders.class).accept(books.account, ticket));
    }

    private void preview(Books books, OrderTicket ticket, Intent intent) {
        List<Message> warnings =
                broker.get(OrderPreviews.class).of(books.account, ticket).warnings();
        boolean warns = warnings.stream().anyMatch(warning -> warning.key().equals("orders.warning.farLimit"));
        boolean absurd = intent.isPastTheCollar(model.prices.current(intent.listing()));
        Breach.require(
                warns == absurd, "5: a preview warns of a price past the collar", intent, warnings, model.prices);
        events.countIf(warns, "previews that warn");
    }

    private boolean ask(Books books, Intent order, Runnable request) {
        Appraisal account = model.appraise(books).with(order);
        boolean barred = broker.isLiquidating(books) || (order.opens() && model.isBarred(books));
        double room = order.opens() ? account.room() : model.roomToClose(account, order);
        Optional<Refusal> refusal = Broker.refusalOf(request);
        if (refusal.isEmpty()) {
            Breach.require(!barred, "A barred account opens nothing", order, room, account);
            Breach.require(
                    room >= -Checks.TOLERANCE,
                    order.opens() ? "2, 4: an opening order is paid for" : "5: a closing order's loss can be borne",
                    order,
                    room,
                    account);
        } else if (!BY_THE_WAY.contains(refusal.get().code())) {
            Breach.require(
                    barred || room <= Checks.TOLERANCE,
                    "An order that the rules allow is accepted",
                    refusal.get().code(),
                    refusal.get(),
                    order,
                    room,
                    account);
            events.count(order.opens() ? "openings refused" : "closings refused");
            events.countIf(barred && model.feed.isSilent(), "openings refused without a feed");
        }
        checks.after(() -> events.countIf(refusal.isEmpty(), "orders accepted"));
        return refusal.isEmpty();
    }
}
