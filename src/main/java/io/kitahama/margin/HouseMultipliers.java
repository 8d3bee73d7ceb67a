package io.kitahama.margin;

import io.kitahama.ledger.Balances;
import io.kitahama.margin.multipliers.HouseMultiplier;
import io.kitahama.margin.multipliers.MultiplierRepository;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Keeps staff's changes to the house multipliers. A change arrives through a second person's approval. */
@Service
public class HouseMultipliers {

    /** A change that has been approved. */
    public record Approved(long id, MultiplierChange change) {}

    private final MultiplierRepository changes;
    private final Clock clock;
    private final RulesInForce rules;
    private final Balances balances;
    private final ReferenceCache<List<Approved>> everyChange;

    HouseMultipliers(
            MultiplierRepository changes, Clock clock, RulesInForce rules, Balances balances, ReferenceCaches caches) {
        this.balances = balances;
        this.changes = changes;
        this.clock = clock;
        this.rules = rules;
        this.everyChange = caches.create(
                "house-multipliers",
                () -> changes.findAllByOrderById().stream()
                        .map(HouseMultiplier::view)
                        .toList());
    }

    public MultipliersInForce now() {
        return new MultipliersInForce(
                rules.current(),
                rules.tradingDay(),
                inForce(clock.instant(), Long.MAX_VALUE).toList());
    }

    public Page<Approved> list(Paging paging) {
        return changes.page(paging).map(HouseMultiplier::view);
    }

    public Approved get(long id) {
        return changes.get(id).view();
    }

    /** As they were when a night's figures were worked out. */
    MultipliersInForce on(MarginBasis basis) {
        return new MultipliersInForce(
                rules.version(basis.rulebookVersion()),
                basis.tradingDay(),
                inForce(basis.workedOutAt(), basis.lastMultiplier()).toList());
    }

    /** As they would be when this change starts. */
    MultipliersInForce with(MultiplierChange proposal) {
        MultiplierChange change = proposal.notBefore(clock.instant());
        Stream<MultiplierChange> all = Stream.concat(inForce(change.startsAt(), Long.MAX_VALUE), Stream.of(change));
        return new MultipliersInForce(rules.current(), rules.tradingDay(), all.toList());
    }

    /** Refuses a change that makes no sense, or names a product or account that does not exist. */
    void check(MultiplierChange change) {
        change.validate();
        if (change.product() != null) {
            rules.current().product(change.product());
        }
        if (change.account() != null) {
            balances.of(change.account());
        }
    }

    long lastId() {
        return changes.lastId();
    }

    /** Carries out an approved change, and returns its id. */
    @Transactional
    public long add(MultiplierChange approved) {
        HouseMultiplier change = changes.save(new HouseMultiplier(approved.notBefore(clock.instant())));
        everyChange.changed();
        return change.id();
    }

    /** Carries out an approved request to end a change. */
    @Transactional
    public void end(long id) {
        changes.findLockedById(id).ifPresent(change -> change.end(clock.instant()));
        everyChange.changed();
    }

    private Stream<MultiplierChange> inForce(Instant instant, long lastId) {
        return everyChange.get().stream()
                .filter(approved -> approved.id() <= lastId)
                .map(Approved::change)
                .filter(change -> change.isInForceAt(instant));
    }
}
