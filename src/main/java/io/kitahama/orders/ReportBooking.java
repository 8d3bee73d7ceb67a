package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.platform.Transactions;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Applies what the venue says to orders, in one transaction for all that come together. Any report may be repeated or late. */
@Component
class ReportBooking {

    private static final Logger LOG = LoggerFactory.getLogger(ReportBooking.class);

    /** A report about an order of ours. */
    private record Matched(OrderStore.Key key, ClientId placement, VenueReport report, boolean byHand) {}

    private final OrderStore store;
    private final OrderKeeper keeper;
    private final OrderOutbox outbox;
    private final Router router;
    private final Fills fills;
    private final FillCorrections corrections;
    private final Surveillance surveillance;
    private final ApplicationEventPublisher events;
    private final Transactions transactions;
    private final Clock clock;
    private final Ledger ledger;
    private final VenueAnswers answers;
    private final Comparisons comparisons;
    private final Inquiries inquiries;

    ReportBooking(
            OrderStore store,
            OrderKeeper keeper,
            OrderOutbox outbox,
            Router router,
            Fills fills,
            FillCorrections corrections,
            Surveillance surveillance,
            ApplicationEventPublisher events,
            Transactions transactions,
            Clock clock,
            Ledger ledger,
            VenueAnswers answers,
            Comparisons comparisons,
            Inquiries inquiries) {
        this.store = store;
        this.keeper = keeper;
        this.outbox = outbox;
        this.router = router;
        this.fills = fills;
        this.corrections = corrections;
        this.surveillance = surveillance;
        this.events = events;
        this.transactions = transactions;
        this.clock = clock;
        this.ledger = ledger;
        this.answers = answers;
        this.comparisons = comparisons;
        this.inquiries = inquiries;
    }

    /** Books a fill that staff have entered, as if the venue had reported it. */
    void bookByHand(Order order, VenueReport.Filled fill) {
        book(List.of(new Matched(new OrderStore.Key(order.id, order.account), order.firstRequest(), fill, true)));
    }

    /** Refuses them all if one cannot be booked. */
    void take(List<VenueReport> reports) {
        accept(acceptedAlone(reports));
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

    /** The venue may have taken an order that the books have given up for lost. */
    private void accept(List<ClientId> requests) {
        if (outbox.accepted(requests) < requests.size() && outbox.venueCanBeAsked()) {
            requests.stream()
                    .filter(request -> store.find(request.order())
                            .filter(order -> !order.isLive() && order.ending != null)
                            .isPresent())
                    .forEach(inquiries::ask);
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
            if (report instanceof VenueReport.Unusable message) {
                throw new Refusal("UNUSABLE_REPORT", message.fault());
            } else if (named == null || account == null) {
                unmatched(report);
            } else {
                matched.add(new Matched(new OrderStore.Key(named.order(), account), named, report, false));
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
            apply(orders.get(place), turn.get(place)).ifPresent(filled::add);
        }
        Map<Long, Execution> booked = fills.book(filled);
        Instant now = clock.instant();
        for (Order order : orders) {
            router.conclude(order, now);
            Optional.ofNullable(booked.get(order.id)).ifPresent(fill -> router.releaseChild(order, fill, now));
        }
        return booked;
    }

    /** A trade counts whenever it comes, and a fill is returned to be booked. */
    private Optional<Fills.Reported> apply(Order order, Matched matched) {
        ClientId placement = matched.placement();
        VenueReport report = matched.report();
        boolean present = order.isAtVenueAs(placement.request());
        if (placement.request() == 0 || placement.request() > order.placement.firstRequest()) {
            unmatched(report);
            return Optional.empty();
        }
        if (present && isAboutATrade(report)) {
            order.acknowledged();
        }
        if (report instanceof VenueReport.Filled fill) {
            return Optional.of(new Fills.Reported(order, placement, fill, matched.byHand()));
        } else if (report instanceof VenueReport.Busted bust) {
            // Some venues put the quantity back in the book, and the order here does not.
            corrections.bust(order, placement, bust);
            inquiries.ask(placement);
        } else if (report instanceof VenueReport.Corrected correction) {
            corrections.correct(order, placement, correction);
            inquiries.ask(placement);
        } else if (report instanceof VenueReport.Standing standing) {
            comparisons.compare(order, placement, standing);
        } else if (report instanceof VenueReport.Doubted) {
            inquiries.answered(placement);
            inquiries.ask(placement);
        } else if (present) {
            answers.follow(order, report);
        } else {
            answers.checkLate(order, placement, report);
        }
        return Optional.empty();
    }

    /** A trade that cannot be booked is money that may be missing. Any other word on no order of ours is only logged. */
    private static void unmatched(VenueReport report) {
        if (isAboutATrade(report)) {
            throw new Refusal(ParkedReports.UNMATCHED, "orders.report.noSuchOrder");
        }
        LOG.warn("Nothing matches the venue's report {}", report);
    }

    private static boolean isAboutATrade(VenueReport report) {
        return report instanceof VenueReport.Filled
                || report instanceof VenueReport.Busted
                || report instanceof VenueReport.Corrected;
    }
}
