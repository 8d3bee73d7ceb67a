package io.kitahama.orders.byhand;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.orders.Ending;
import io.kitahama.orders.Execution;
import io.kitahama.orders.fills.ExecutionStore;
import io.kitahama.orders.fills.FillChecks;
import io.kitahama.orders.fills.FillCorrections;
import io.kitahama.orders.fills.FillHistory;
import io.kitahama.orders.fills.StoredFill;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.orders.routing.OrderKeeper;
import io.kitahama.orders.routing.Router;
import java.time.Clock;
import java.util.Objects;
import org.springframework.stereotype.Component;

/** Busts or corrects a fill on the word that the member has given to staff. */
@Component
class HandRevisions extends HandApproval<HandEntry.Revision> {

    private final OrderKeeper keeper;
    private final Router router;
    private final FillCorrections corrections;
    private final FillChecks checks;
    private final ExecutionStore executions;
    private final OrderOutbox outbox;
    private final Clock clock;

    HandRevisions(
            OrderStore store,
            Ledger ledger,
            OrderKeeper keeper,
            Router router,
            FillCorrections corrections,
            FillChecks checks,
            ExecutionStore executions,
            OrderOutbox outbox,
            Clock clock) {
        super("FILL_REVISED_BY_HAND", HandEntry.Revision.class, store, ledger);
        this.keeper = keeper;
        this.router = router;
        this.corrections = corrections;
        this.checks = checks;
        this.executions = executions;
        this.outbox = outbox;
        this.clock = clock;
    }

    @Override
    void check(HandEntry.Revision revision, Order order) {
        Execution fill = named(revision, executions.history(order)).fill();
        if (revision.quantity() == 0) {
            checks.requireUnsettled(order);
        } else {
            checks.requireBookable(order, revision.quantity(), price(revision, fill), fill.quantity());
        }
    }

    @Override
    Message describe(HandEntry.Revision revision, Order order) {
        Execution fill = named(revision, executions.history(order)).fill();
        return revision.quantity() == 0
                ? Message.of("orders.hand.bust", fill.quantity(), fill.price().toString())
                : Message.of(
                        "orders.hand.correction",
                        fill.quantity(),
                        fill.price().toString(),
                        revision.quantity(),
                        price(revision, fill).toString());
    }

    @Override
    void carryOut(HandEntry.Revision revision, Order order) {
        keeper.changeLocked(order.id(), stored -> revise(revision, stored));
    }

    private void revise(HandEntry.Revision revision, Order order) {
        FillHistory fills = executions.history(order);
        StoredFill named = named(revision, fills);
        if (revision.quantity() == 0) {
            corrections.bust(order, fills, named.fill(), UNNAMED);
        } else {
            corrections.correct(
                    order, fills, named.fill(), revision.quantity(), price(revision, named.fill()), named.source());
        }
        // What is taken back does not return to the order, so the venue must not go on working it.
        if (named.source().byHandAt() != null
                && revision.quantity() < named.fill().quantity()
                && order.isLive()) {
            order.cancel(Ending.CANCELLED_BY_STAFF, clock.instant());
        }
        router.conclude(order, clock.instant());
        if (named.source().placement() > 0) {
            outbox.inquire(new ClientId(order.id(), named.source().placement()));
        }
    }

    private static Price price(HandEntry.Revision revision, Execution fill) {
        return Objects.requireNonNullElse(revision.price(), fill.price());
    }

    private static StoredFill named(HandEntry.Revision revision, FillHistory fills) {
        return fills.find(revision.executionId())
                .filter(member -> member.fill().stands())
                .orElseThrow(() -> new Refusal("NO_SUCH_FILL", "orders.report.noSuchFill", revision.executionId()));
    }
}
