package io.kitahama.faults;

import io.kitahama.orders.Inquiries;
import io.kitahama.orders.OutboxRelay;
import io.kitahama.orders.Resends;
import io.kitahama.orders.VenueListener;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueRequest;
import io.kitahama.testing.VenueLink;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.context.ApplicationContext;

/** The line to a {@link MemberBook}. It repeats and loses messages, goes down, and comes back with or without its past. */
final class MemberLine {

    private record Sent(VenueRequest request, Instant at) {}

    final MemberBook book;

    /** The orders of which a message was lost, held back or wrong. No other may have an alert. */
    final Set<Long> troubled = new HashSet<>();

    private final ApplicationContext context;
    private final VenueLink link;
    private final Inquiries inquiries;
    private final Mishaps mishaps;
    private final Deque<Runnable> outward = new ArrayDeque<>();
    private final List<Sent> underWay = new ArrayList<>();
    private final Deque<VenueReport> inward = new ArrayDeque<>();
    private final List<VenueReport> lostTrades = new ArrayList<>();

    MemberLine(ApplicationContext context, Mishaps mishaps) {
        this.context = context;
        this.link = context.getBean(VenueLink.class);
        this.inquiries = context.getBean(Inquiries.class);
        this.mishaps = mishaps;
        Clock clock = context.getBean(Clock.class);
        book = new MemberBook(clock, mishaps.dice, inward::add);
        link.set(VenueLink.State.SILENT);
        link.watch(request -> {
            underWay.add(new Sent(request, clock.instant()));
            outward.add(() -> book.take(request));
        });
        link.takeStatusRequests(order -> outward.add(() -> book.tellStatus(order)));
    }

    boolean isUp() {
        return link.isUp();
    }

    /** Carries messages both ways until nobody has more to say. */
    void carry() {
        while (isUp()) {
            context.getBean(OutboxRelay.class).poll();
            inquiries.poll();
            if (outward.isEmpty() && inward.isEmpty()) {
                return;
            }
            underWay.clear();
            while (!outward.isEmpty()) {
                outward.remove().run();
            }
            List<VenueReport> bunch = new ArrayList<>();
            while (!inward.isEmpty()) {
                VenueReport report = inward.remove();
                bunch.addAll(mishaps.chance(10) ? List.of(report, report) : List.of(report));
            }
            context.getBean(VenueListener.class).receiveAll(bunch);
        }
    }

    /** What is on its way to the member stays with the broker's session. */
    void goDown() {
        mishaps.count("outages");
        link.set(VenueLink.State.DOWN);
        outward.clear();
        underWay.forEach(sent -> trouble(sent.request().orderId()));
    }

    /** Both sides send again what the other missed, as far as it is still wanted. */
    void resume() {
        for (Sent sent : underWay) {
            if (sent.request() instanceof VenueRequest.Cancel
                    || context.getBean(Resends.class)
                            .isStillWanted(sent.request().orderId(), sent.at())) {
                outward.add(() -> book.take(sent.request()));
            } else {
                mishaps.count("requests too old");
            }
        }
        link.set(VenueLink.State.SILENT);
        inquiries.askAboutLiveOrders();
    }

    /** Neither side has what the other missed. */
    void reset() {
        mishaps.count("resets");
        underWay.clear();
        link.set(VenueLink.State.SILENT);
        skipReports();
    }

    /** The member fills the gap of the reports that wait. */
    void skipReports() {
        while (!inward.isEmpty()) {
            VenueReport report = inward.remove();
            mishaps.count("reports lost");
            trouble(report.orderId());
            if (report instanceof VenueReport.Filled
                    || report instanceof VenueReport.Busted
                    || report instanceof VenueReport.Corrected) {
                lostTrades.add(report);
            }
        }
        inquiries.askAboutTheDay();
    }

    /** The member finds the lost reports of trades after all. */
    void sendLostTrades() {
        mishaps.count("trades reported late", lostTrades.size());
        inward.addAll(lostTrades);
        lostTrades.clear();
    }

    void sendWrong(VenueReport report) {
        mishaps.count("wrong reports");
        trouble(report.orderId());
        inward.add(report);
    }

    void trouble(String clientId) {
        troubled.add(MemberBook.orderOf(clientId));
    }
}
