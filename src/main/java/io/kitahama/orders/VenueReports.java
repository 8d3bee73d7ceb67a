package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Sha256;
import io.kitahama.ledger.Ledger;
import io.kitahama.platform.Failures;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.Reservation;
import io.kitahama.positions.Reservations;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Applies what the venue says to orders, in one transaction for all that come together. Any report may be repeated or late. */
@Component
class VenueReports implements VenueListener {

    private static final Logger LOG = LoggerFactory.getLogger(VenueReports.class);

    /** A report about an order of ours. */
    private record Matched(OrderStore.Key key, ClientId placement, VenueReport report) {}

    private final OrderStore store;
    private final OrderKeeper keeper;
    private final OrderOutbox outbox;
    private final Router router;
    private final Fills fills;
    private final FillCorrections corrections;
    private final Reservations reservations;
    private final Surveillance surveillance;
    private final TradingAlerts alerts;
    private final ApplicationEventPublisher events;
    private final Transactions transactions;
    private final Clock clock;
    private final Departures departures;
    private final Ledger ledger;

    VenueReports(
            OrderStore store,
            OrderKeeper keeper,
            OrderOutbox outbox,
            Router router,
            Fills fills,
            FillCorrections corrections,
            Reservations reservations,
            Surveillance surveillance,
            TradingAlerts alerts,
            ApplicationEventPublisher events,
            Transactions transactions,
            Clock clock,
            Departures departures,
            Ledger ledger) {
        this.store = store;
        this.keeper = keeper;
        this.outbox = outbox;
        this.router = router;
        this.fills = fills;
        this.corrections = corrections;
        this.reservations = reservations;
        this.surveillance = surveillance;
        this.alerts = alerts;
        this.events = events;
        this.transactions = transactions;
        this.clock = clock;
        this.departures = departures;
        this.ledger = ledger;
    }

    @Override
    public void receive(VenueReport report) {
        take(List.of(report));
    }

    @Override
    public void receiveAll(List<VenueReport> reports) {
        try {
            take(reports);
        } catch (RuntimeException failure) {
            if (reports.size() == 1 || Failures.isTemporary(failure)) {
                throw failure;
            }
            LOG.warn("{} reports could not be booked together, and are taken one by one", reports.size(), failure);
            reports.forEach(this::receive);
        }
    }

    private void take(List<VenueReport> reports) {
        outbox.accepted(acceptedAlone(reports));
        List<Matched> matched = match(reports.stream()
                .filter(report -> !(report instanceof VenueReport.Accepted))
                .toList());
        if (matched.isEmpty()) {
            return;
        }
        for (Order order : transactions.get(() -> book(matched))) {
            if (!order.unsent) {
                outbox.answered(order.lastRequest());
            }
        }
    }

    /** A fill or an end says as much as the acceptance before it. */
    private static List<ClientId> acceptedAlone(List<VenueReport> reports) {
        Set<String> overtaken = reports.stream()
                .filter(report -> report instanceof VenueReport.Filled || report instanceof VenueReport.Cancelled)
                .map(VenueReport::orderId)
                .collect(Collectors.toSet());
        return reports.stream()
                .filter(report -> report instanceof VenueReport.Accepted && !overtaken.contains(report.orderId()))
                .flatMap(report -> ClientId.parse(report.orderId()).stream())
                .toList();
    }

    private List<Matched> match(List<VenueReport> reports) {
        Map<Long, AccountId> accounts = new HashMap<>();
        Set<Long> unknown = new HashSet<>();
        reports.stream()
                .flatMap(report -> ClientId.parse(report.orderId()).stream())
                .forEach(named -> outbox.accountOf(named)
                        .ifPresentOrElse(
                                account -> accounts.put(named.order(), account), () -> unknown.add(named.order())));
        store.keysOf(unknown).forEach(key -> accounts.put(key.id(), key.account()));
        List<Matched> matched = new ArrayList<>();
        for (VenueReport report : reports) {
            ClientId named = ClientId.parse(report.orderId()).orElse(null);
            AccountId account = named == null ? null : accounts.get(named.order());
            if (named == null || account == null) {
                unmatched(null, report);
            } else {
                matched.add(new Matched(new OrderStore.Key(named.order(), account), named, report));
            }
        }
        return matched;
    }

    private List<Order> book(List<Matched> reports) {
        ledger.lock(reports.stream().map(each -> each.key().account()).toList());
        List<List<Matched>> turns = inTurns(reports);
        if (turns.size() > 1) {
            store.reserveRows(reports.stream().map(each -> each.key().id()).toList());
        }
        List<Order> changed = new ArrayList<>();
        turns.forEach(turn -> changed.addAll(bookTurn(turn)));
        return changed;
    }

    /** Each account's first report, then each one's second, and so on. Those of one turn cannot affect each other. */
    private static List<List<Matched>> inTurns(List<Matched> reports) {
        List<List<Matched>> turns = new ArrayList<>();
        Map<AccountId, Integer> counts = new HashMap<>();
        for (Matched report : reports) {
            int count = counts.merge(report.key().account(), 1, Integer::sum);
            if (count > turns.size()) {
                turns.add(new ArrayList<>());
            }
            turns.get(count - 1).add(report);
        }
        return turns;
    }

    private List<Order> bookTurn(List<Matched> turn) {
        Map<Long, Execution> booked = new HashMap<>();
        List<Long> ids = turn.stream().map(each -> each.key().id()).toList();
        List<Order> orders = keeper.changeAllLocked(ids, stored -> booked.putAll(apply(stored, turn)));
        for (Order order : orders) {
            Execution fill = booked.get(order.id);
            if (fill != null) {
                surveillance.inspect(order, fill);
                events.publishEvent(new OrderFilled(OrderView.of(order), fill));
            }
        }
        return orders;
    }

    private Map<Long, Execution> apply(List<Order> orders, List<Matched> turn) {
        List<Fills.Reported> filled = new ArrayList<>();
        for (int place = 0; place < orders.size(); place++) {
            Matched matched = turn.get(place);
            apply(orders.get(place), matched.placement(), matched.report()).ifPresent(filled::add);
        }
        Map<Long, Execution> booked = fills.book(filled);
        Instant now = clock.instant();
        for (Order order : orders) {
            router.conclude(order, now);
            Optional.ofNullable(booked.get(order.id)).ifPresent(fill -> router.releaseChild(order, fill, now));
        }
        return booked;
    }

    /**
     * A trade counts whenever it comes, and a fill is returned to be booked. Any other report counts only for the
     * order's present placement.
     */
    private Optional<Fills.Reported> apply(Order order, ClientId placement, VenueReport report) {
        boolean present = order.isAtVenueAs(placement.request());
        if (present && !(report instanceof VenueReport.CancelRefused)) {
            order.acknowledged();
        }
        if (report instanceof VenueReport.Filled fill && fill.quantity() > 0) {
            return Optional.of(new Fills.Reported(order, fill));
        }
        if (isAboutATrade(report)) {
            correct(order, report);
        } else if (present) {
            follow(order, report);
        }
        return Optional.empty();
    }

    private void correct(Order order, VenueReport report) {
        boolean matched = false;
        if (report instanceof VenueReport.Busted bust) {
            matched = corrections.bust(order, bust);
        } else if (report instanceof VenueReport.Corrected correction && correction.quantity() > 0) {
            matched = corrections.correct(order, correction);
        }
        if (!matched) {
            unmatched(order, report);
        }
    }

    private void follow(Order order, VenueReport report) {
        if (report instanceof VenueReport.Rejected rejection && order.protects() && order.ending == null) {
            departures.targetRejected(order, Message.verbatim(rejection.reason()), clock.instant());
        } else if (report instanceof VenueReport.Rejected rejection) {
            order.note = Message.verbatim(rejection.reason());
            order.end(Ending.REJECTED_BY_VENUE, clock.instant());
        } else if (report instanceof VenueReport.Cancelled cancel) {
            order.cancelledAtVenue(cancel.filled(), cancel.at());
        } else if (report instanceof VenueReport.Expired expiry) {
            order.overAtVenue(expiry.filled());
        } else if (report instanceof VenueReport.Replaced replace) {
            ClientId.parse(replace.clientId())
                    .ifPresent(request -> order.replaced(request.request(), replace.quantity(), replace.limit()));
        } else if (report instanceof VenueReport.CancelRefused refusal
                && order.lastRequest().toString().equals(refusal.clientId())) {
            refused(order, refusal);
        }
    }

    /** A cancel stays wanted, so that a dated order is not sent again in the next session. */
    private void refused(Order order, VenueReport.CancelRefused refusal) {
        // Reports come in order, so a venue that has never mentioned a FAK order, and does not know it, never had it.
        if (refusal.unknownOrder() && order.liquidationId != null && order.stage == Stage.SENT) {
            order.end(Ending.TIME_UP, clock.instant());
            return;
        }
        order.changeRefused(Message.of("orders.changeRefused", refusal.reason()), clock.instant());
        if (order.holdsLots() && order.ending == null && reserved(order) < order.tally.remaining()) {
            order.cancel(Ending.LOTS_GONE, clock.instant());
        }
    }

    private long reserved(Order order) {
        return reservations.of(order.account).stream()
                .filter(reservation -> reservation.holder().equals(order.holder()))
                .mapToLong(Reservation::quantity)
                .sum();
    }

    /** A trade that cannot be booked is money that may be missing, so staff hear of it. */
    private void unmatched(@Nullable Order order, VenueReport report) {
        LOG.warn("Nothing matches the venue's report {}", report);
        if (isAboutATrade(report)) {
            Message what = Message.of("orders.alert.unmatched", report.toString());
            alerts.raise(Alert.Kind.UNMATCHED_REPORT, Sha256.hex(report.toString()), order, what);
        }
    }

    private static boolean isAboutATrade(VenueReport report) {
        return report instanceof VenueReport.Filled
                || report instanceof VenueReport.Busted
                || report instanceof VenueReport.Corrected;
    }
}
