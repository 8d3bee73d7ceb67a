package io.kitahama.clearing;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.assignment.NoticeExcess;
import io.kitahama.clearing.breaks.BreakRepository;
import io.kitahama.clearing.breaks.BreakStore;
import io.kitahama.clearing.breaks.Difference;
import io.kitahama.clearing.breaks.StoredBreak;
import io.kitahama.core.Message;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The reconciliation's breaks. Resolving one explains it and moves nothing: money moves only by its own approval. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Breaks {

    private final BreakRepository breaks;
    private final BreakStore store;
    private final RulesInForce rules;
    private final AuditTrail trail;

    /** Null matches all. */
    public Page<ClearingBreak> list(ClearingBreak.@Nullable Status status, @Nullable LocalDate day, Paging paging) {
        return breaks.page(paging, Specification.allOf(is("status", status), is("tradingDay", day)))
                .map(this::view);
    }

    public ClearingBreak get(long id) {
        return view(breaks.get(id));
    }

    public long countOpen() {
        return breaks.countByStatus(ClearingBreak.Status.OPEN);
    }

    @Transactional
    public ClearingBreak resolve(Actor by, long id, String note) {
        by.require(Role.OPERATIONS);
        StoredBreak stored = breaks.lock(id);
        ClearingBreak before = view(stored);
        stored.resolve(by, Texts.reason(note));
        ClearingBreak after = view(stored);
        Message what = Message.of(
                "clearing.break.resolved",
                before.kind().label(),
                before.tradingDay().toString());
        trail.record(by, what, before, after);
        return after;
    }

    @EventListener
    void refused(NoticeExcess excess) {
        var difference = new Difference(
                BreakKind.NOTICE_EXCEEDS_POOL, excess.series().toString(), excess.poolSize(), excess.notice());
        store.open(excess.day(), List.of(difference));
    }

    /** Leaves the day with these differences, and clears its others. A refused notice stays for staff to explain. */
    void replace(LocalDate day, List<Difference> found) {
        Set<Difference> unknown = new LinkedHashSet<>(found);
        for (StoredBreak known : breaks.standing(day)) {
            if (!unknown.remove(known.difference())) {
                known.clear();
            }
        }
        store.open(day, List.copyOf(unknown));
    }

    private ClearingBreak view(StoredBreak stored) {
        return stored.view(rules.denomination());
    }
}
