package io.kitahama.nightly;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.nightly.LeftOutAccount.Status;
import io.kitahama.nightly.runs.LeftOutEntry;
import io.kitahama.nightly.runs.LeftOutRepository;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Staff's list of the accounts that a run left out. {@link NightlyRuns#retry} does the step again for one. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class AccountExceptions {

    private final AuditTrail trail;
    private final LeftOutRepository leftOut;

    public LeftOutAccount get(long id) {
        return leftOut.get(id).view();
    }

    /** A null day or status matches all. */
    public Page<LeftOutAccount> list(@Nullable LocalDate day, @Nullable Status status, Paging paging) {
        return leftOut.page(paging, Specification.allOf(is("tradingDay", day), is("status", status)))
                .map(LeftOutEntry::view);
    }

    public long countOpen() {
        return leftOut.countByStatus(Status.OPEN);
    }

    @Transactional
    public LeftOutAccount resolve(Actor staff, long id, String note) {
        staff.require(Role.OPERATIONS, Role.RISK);
        LeftOutEntry entry = leftOut.lock(id);
        LeftOutAccount before = entry.view();
        if (entry.resolve(Texts.reason(note))) {
            trail.record(
                    staff, before.account(), Message.of("nightly.exception.resolved", before.tradingDay()), null, note);
        }
        return entry.view();
    }
}
