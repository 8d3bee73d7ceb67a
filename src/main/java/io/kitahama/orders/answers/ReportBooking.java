package io.kitahama.orders.answers;

import io.kitahama.core.AccountId;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.orders.Execution;
import io.kitahama.orders.OrderFilled;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.fills.FillChecks;
import io.kitahama.orders.fills.FillCorrections;
import io.kitahama.orders.fills.Fills;
import io.kitahama.orders.fills.Surveillance;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.lifecycle.OrderViews;
import io.kitahama.orders.outbox.InquiryStore;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.orders.routing.OrderKeeper;
import io.kitahama.orders.routing.Router;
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
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/**
 * Applies what the venue says to orders, in one transaction for all that come together. Any report may be repeated or
 * late.
 */
@Component
@RequiredArgsConstructor
public class ReportBooking {

    private static final Logger LOG = LoggerFactory.getLogger(ReportBooking.class);

    /** A report about an order of ours. */
    private record Matched(AccountId account, ClientId placement, VenueReport report, boolean byHand) {

        long orderId() {
            return placement.order();
        }
    }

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
    private final InquiryStore inquiries;

    /** Books a fill that staff have entered, as if the venue had reported it. */
    public void bookByHand(Order order, VenueReport.Filled fill) {
        book(List.of(new Matched(order.account(), order.placement().name(), fill, true)));
    }

    /** Refuses them all if one cannot be booked. */
    public void take(List<VenueReport> reports) {
        accept(acceptedAlone(reports));
        List<Matched> matched = match(reports.stream()
                .filter(report -> !(report instanceof VenueReport.Accepted))
                .toList());
        if (matched.isEmpty()) {
            return;
        }
        for (Order order : transactions.get(() -> book(matched))) {
            if (!order.placement().isUnsent()) {
                outbox.answered(order.placement().lastRequest());
            }
        }
    }

    /** The venue may have taken an order that the books have given up for lost. */
    private void accept(List<ClientId> requests) {
        if (outbox.accepted(requests) < requests.size() && outbox.venueCanBeAsked()) {
            requests.stream()
                    .filter(request -> store.find(request.order())
                            .filter(order -> !order.isLive() && order.ending() != null)
                            .isPresent())
                    .forEach(outbox::inquire);
        }
    }

    /** The acceptances that no fill or cancel comes with. Either of those shows the acceptance too. */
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
                matched.add(new Matched(account, named, report, false));
            }
        }
        return matched;
    }

    private List<Order> book(List<Matched> reports) {
        ledger.lock(reports.stream().map(Matched::account).toList());
        List<List<Matched>> rounds = inRounds(reports);
        if (rounds.size() > 1) {
            store.lockRows(reports.stream().map(Matched::orderId).toList());
        }
        List<Order> changed = new ArrayList<>();
        rounds.forEach(round -> changed.addAll(bookRound(round)));
        return changed;
    }

    /** Each account's first report, then each one's second, and so on. Those of one round cannot affect each other. */
    private static List<List<Matched>> inRounds(List<Matched> reports) {
        List<List<Matched>> rounds = new ArrayList<>();
        Map<AccountId, Integer> counts = new HashMap<>();
        for (Matched report : reports) {
            int count = counts.merge(report.account(), 1, Integer::sum);
            if (count > rounds.size()) {
                rounds.add(new ArrayList<>());
            }
            rounds.get(count - 1).add(report);
        }
        return rounds;
    }

    private List<Order> bookRound(List<Matched> round) {
        Map<Long, Execution> booked = new HashMap<>();
        List<Long> ids = round.stream().map(Matched::orderId).toList();
        List<Order> orders = keeper.changeAllLocked(ids, stored -> booked.putAll(apply(stored, round)));
        for (Order order : orders) {
            Execution fill = booked.get(order.id());
            if (fill != null) {
                surveillance.inspect(order, fill);
                events.publishEvent(new OrderFilled(OrderViews.of(order), fill));
            }
        }
        return orders;
    }

    private Map<Long, Execution> apply(List<Order> orders, List<Matched> round) {
        List<Fills.Reported> filled = new ArrayList<>();
        for (int place = 0; place < orders.size(); place++) {
            apply(orders.get(place), round.get(place)).ifPresent(filled::add);
        }
        Map<Long, Execution> booked = fills.book(filled);
        Instant now = clock.instant();
        for (Order order : orders) {
            router.conclude(order, now);
            Optional.ofNullable(booked.get(order.id())).ifPresent(fill -> router.releaseChild(order, fill, now));
        }
        return booked;
    }

    /**
     * A report of a trade applies even to a placement that is over. A fill is returned, to be booked with the round's
     * others.
     */
    private Optional<Fills.Reported> apply(Order order, Matched matched) {
        ClientId placement = matched.placement();
        VenueReport report = matched.report();
        boolean present = order.placement().isOpenAs(placement);
        if (placement.request() == 0 || placement.request() > order.placement().number()) {
            unmatched(report);
            return Optional.empty();
        }
        if (present && isAboutATrade(report)) {
            order.placement().acknowledged();
        }
        if (report instanceof VenueReport.Filled fill) {
            return Optional.of(new Fills.Reported(order, placement, fill, matched.byHand()));
        } else if (report instanceof VenueReport.Busted bust) {
            // Some venues put the quantity back in the book, and the order here does not.
            corrections.bust(order, placement, bust);
            outbox.inquire(placement);
        } else if (report instanceof VenueReport.Corrected correction) {
            corrections.correct(order, placement, correction);
            outbox.inquire(placement);
        } else if (report instanceof VenueReport.Standing standing) {
            comparisons.compare(order, placement, standing);
        } else if (report instanceof VenueReport.Doubted) {
            inquiries.forget(placement);
            outbox.inquire(placement);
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
            throw new Refusal(FillChecks.UNMATCHED, "orders.report.noSuchOrder");
        }
        LOG.warn("Nothing matches the venue's report {}", report);
    }

    private static boolean isAboutATrade(VenueReport report) {
        return report instanceof VenueReport.Filled
                || report instanceof VenueReport.Busted
                || report instanceof VenueReport.Corrected;
    }
}
