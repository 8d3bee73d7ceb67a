package io.kitahama.orders;

import io.kitahama.market.RulesInForce;
import io.kitahama.orders.alerts.Disagreements;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.lifecycle.Placement;
import io.kitahama.orders.outbox.InquiryStore;
import io.kitahama.orders.outbox.MessageRate;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.TimedWork;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;

/**
 * Asks the venue how orders stand whenever a report may be missing. A question is stored until it is answered, and a
 * live order whose question goes unanswered is put before staff.
 */
@Service
@Order(31)
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Inquiries implements TimedWork, BackgroundWork {

    private static final Logger LOG = LoggerFactory.getLogger(Inquiries.class);

    /** Of each priority, so many may await an answer. More would queue at a slow venue, with orders behind them. */
    private static final int MOST_UNANSWERED = 200;

    /** The share of the venue's message rate that is left to orders. */
    private static final int PERCENT_KEPT = 50;

    private final OrderStore store;
    private final OrderOutbox outbox;
    private final MessageRate rate;
    private final Disagreements disagreements;
    private final RulesInForce rules;
    private final Clock clock;
    private final InquiryStore questions;

    /** After a logon, as the venue may have lost orders or reports meanwhile. Every order with it is asked about. */
    public void askAboutLiveOrders() {
        questions.addForLiveOrders();
    }

    /** After messages were skipped. A bust or a correction may be among them, so the day's fills are checked too. */
    public void askAboutTheDay() {
        askAboutLiveOrders();
        questions.addForFillsSince(rules.tradingDay());
    }

    @Override
    public void poll() {
        runDue(clock.instant());
    }

    @Override
    public Optional<Instant> nextDue(Instant after) {
        if (!outbox.venueCanBeAsked()) {
            return Optional.empty();
        }
        return questions
                .firstAskedAfter(after.minus(Placement.ANSWER_AWAITED))
                .map(asked -> asked.plus(Placement.ANSWER_AWAITED));
    }

    @Override
    public synchronized void runDue(Instant now) {
        if (!outbox.venueCanBeAsked() || !outbox.venueIsUp()) {
            return;
        }
        for (InquiryStore.Priority priority : InquiryStore.Priority.values()) {
            questions.askedBy(priority, now.minus(Placement.ANSWER_AWAITED)).forEach(this::giveUp);
            long room = Math.min(MOST_UNANSWERED - questions.countAsked(priority), rate.available(PERCENT_KEPT));
            if (room > 0) {
                questions.toAsk(priority, room).forEach(placement -> send(placement, now));
            }
        }
    }

    @Override
    public Duration pause() {
        return Duration.ofMillis(250);
    }

    /** Only the instance that holds the venue's connection finds it up. */
    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    /** It is marked first, as the answer may come at once. If it fails to leave, the next logon asks again. */
    private void send(ClientId placement, Instant now) {
        int lastSent = store.find(placement.order())
                .filter(order -> !order.placement().isUnsent())
                .map(order -> order.placement().lastRequest().request())
                .orElse(0);
        try {
            outbox.askStatus(placement, () -> questions.markAsked(placement, now, lastSent));
        } catch (RuntimeException failure) {
            LOG.warn("The venue could not be asked about {}", placement, failure);
        }
    }

    /** A venue need not remember an order that has ended, so only silence about a live one is told. */
    private void giveUp(ClientId placement) {
        store.find(placement.order())
                .filter(order -> order.placement().isOpenAs(placement))
                .ifPresent(disagreements::unanswered);
        questions.forget(placement);
    }
}
