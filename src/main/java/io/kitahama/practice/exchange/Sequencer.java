package io.kitahama.practice.exchange;

import io.kitahama.market.MarkChanged;
import io.kitahama.matching.MatchingEngine;
import io.kitahama.matching.ReferenceData;
import io.kitahama.orders.VenueRequest;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.TimedWork;
import io.kitahama.platform.Transactions;
import io.kitahama.practice.exchange.Deliveries.Parcel;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/**
 * Runs the practice exchange one step at a time: match, store, then report. A step counts only once it is stored, and
 * its reports are offered until the member has taken them.
 */
@Component
@Order(20)
public class Sequencer implements TimedWork, BackgroundWork {

    /** One caller's requests. Two callers may bring the same, so it is compared by identity. */
    private static final class Arrival {
        private final List<VenueRequest> requests;

        Arrival(List<VenueRequest> requests) {
            this.requests = requests;
        }
    }

    private final ExchangeJournalStore store;
    private final PracticeTradeStore trades;
    private final Transactions transactions;
    private final Clock clock;
    private final ReferenceData data;
    private final PracticeMaker maker;
    private final Boards boards;
    private final Supplier<Optional<Member>> member;
    private final Deliveries deliveries = new Deliveries();
    private final Queue<Arrival> arrivals = new ConcurrentLinkedQueue<>();
    private @Nullable Journal journal;
    private long quotedBasis;

    public Sequencer(
            ExchangeJournalStore store,
            PracticeTradeStore trades,
            Transactions transactions,
            Clock clock,
            ReferenceData data,
            PracticeMaker maker,
            Boards boards,
            ObjectProvider<Member> members) {
        this.store = store;
        this.trades = trades;
        this.transactions = transactions;
        this.clock = clock;
        this.data = data;
        this.maker = maker;
        this.boards = boards;
        this.member = SingletonSupplier.of(() -> Optional.ofNullable(members.getIfAvailable()));
    }

    public void act(Consumer<ExchangeStep> action) {
        takeStep(action);
        deliver();
    }

    /**
     * Requests that arrive while a step is being stored share the next one. One that has been here before changes
     * nothing.
     */
    public void handle(List<VenueRequest> requests) {
        var own = new Arrival(requests);
        arrivals.add(own);
        try {
            takeStepFor(own);
        } finally {
            arrivals.remove(own);
        }
        deliver();
    }

    private synchronized void takeStepFor(Arrival own) {
        List<Arrival> waiting = List.copyOf(arrivals);
        if (waiting.contains(own)) {
            List<VenueRequest> requests = waiting.stream()
                    .flatMap(arrival -> arrival.requests.stream())
                    .toList();
            takeStep(step -> store.unseen(requests).forEach(step::handle));
            arrivals.removeAll(waiting);
        }
    }

    /** Asks the maker again for every series that anybody follows. */
    public void requote() {
        act(this::requote);
    }

    private void requote(ExchangeStep step) {
        step.engine().touched().forEach(step.engine()::requote);
        boards.takeAsked().forEach(step.engine()::requote);
    }

    /** If another instance took a step first, this one reads the database again and repeats its own. */
    private synchronized void takeStep(Consumer<ExchangeStep> action) {
        while (true) {
            Journal open = journal();
            // Until the step is stored the engine is ahead of the database, and a failure must not leave it so.
            journal = null;
            long basis = maker.basis();
            ExchangeStep step = open.begin(clock.instant());
            if (basis != quotedBasis) {
                requote(step);
                step.collect();
            }
            action.accept(step);
            step.collect();
            if (open.append(step, deliveries.deliveredThrough())) {
                journal = open;
                quotedBasis = basis;
                deliveries.add(new Parcel(
                        open.lastStep(),
                        step.reports(),
                        boards.updateBreakers(open.engine()),
                        boards.update(open.engine(), step.series())));
                return;
            }
        }
    }

    private Journal journal() {
        Journal open = journal;
        if (open == null) {
            open = new Journal(store, trades, transactions, new MatchingEngine(data, maker));
            deliveries.restart(store.undelivered(open.lastStep()), open.lastStep());
            deliveries.add(new Parcel(open.lastStep(), List.of(), false, boards.restart(open.engine())));
            quotedBasis = 0;
            journal = open;
        }
        return open;
    }

    private void deliver() {
        member.get().filter(Member::isReady).ifPresent(deliveries::deliverTo);
    }

    @Override
    public synchronized Optional<Instant> nextDue(Instant after) {
        return journal().engine().nextDue().filter(after::isBefore);
    }

    @Override
    public void runDue(Instant now) {
        if (member.get().isEmpty()) {
            return;
        }
        synchronized (this) {
            if (journal().isBehind()) {
                journal = null;
            }
        }
        act(step -> {});
    }

    /** Catches up with the other instances, and offers again a report that the member could not take. */
    @Override
    public void poll() {
        runDue(clock.instant());
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @EventListener(MarkChanged.class)
    void followSettlementPrices() {
        runDue(clock.instant());
    }

    /** Reports wait for the next step, by when every module has recovered. */
    @EventListener(Recovery.class)
    public synchronized void recover() {
        journal = null;
        maker.forgetMove();
        boards.forget();
        journal();
    }
}
