package io.kitahama.calls;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.access.Actor;
import io.kitahama.access.Role;
import io.kitahama.calls.deficits.CashDeficit;
import io.kitahama.calls.deficits.DeficitKeeper;
import io.kitahama.calls.deficits.DeficitNote;
import io.kitahama.calls.deficits.DeficitNoteRepository;
import io.kitahama.calls.deficits.DeficitRepository;
import io.kitahama.calls.deficits.DeficitStore;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.CashSettled;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.stereotype.Service;

/** Deficits (不足金) and debts. An account's unpaid ones add up to what its margin cash is below zero. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Deficits {

    /** What staff did to collect a debt. */
    public record Note(Instant writtenAt, String author, String text) {}

    private final Clock clock;
    private final RulesInForce rules;
    private final DeficitRepository deficits;
    private final DeficitNoteRepository notes;
    private final DeficitStore store;
    private final DeficitKeeper keeper;

    public Deficit get(long id) {
        return deficits.get(id).view();
    }

    /** Null matches all. */
    public Page<Deficit> list(Deficit.@Nullable Status status, @Nullable AccountId account, Paging paging) {
        return deficits.page(paging, Specification.allOf(is("status", status), is("account", account)))
                .map(CashDeficit::view);
    }

    /** Open deficits and debts, oldest first. */
    public List<Deficit> unpaid(AccountId account) {
        return store.unpaid(List.of(account));
    }

    public long count(Deficit.Status status) {
        return deficits.countByStatus(status);
    }

    public Money outstanding(Deficit.Status status) {
        return status == Deficit.Status.WITHDRAWN ? Money.ZERO : store.outstanding(status);
    }

    public List<Note> notes(long id) {
        return notes.findByDeficitIdOrderById(id).stream()
                .map(DeficitNote::view)
                .toList();
    }

    public void addNote(Actor author, long id, String text) {
        author.require(Role.OPERATIONS, Role.RISK);
        notes.save(new DeficitNote(deficits.get(id), clock.instant(), author, text));
    }

    /** Margin cash of these locked accounts has changed: a fall below zero is a new deficit, and a rise pays old ones. */
    @EventListener
    public void review(CashSettled settled) {
        Instant usual = rules.current().transferCutOff(settled.valueDate());
        keeper.review(settled, usual.isAfter(clock.instant()) ? usual : keeper.nextCutOff(clock.instant()));
    }
}
