package io.kitahama.notices;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.notices.delivery.NoticeRepository;
import io.kitahama.notices.delivery.NoticeStore;
import io.kitahama.notices.delivery.SentNotice;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The calls that customers may not know of. One stays here until it is mailed, read in the portal or told by staff, or
 * no longer matters. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class UndeliveredCalls {

    private final NoticeRepository notices;
    private final NoticeStore store;
    private final Users users;
    private final Clock clock;
    private final AuditTrail trail;

    public Page<UndeliveredCall> list(@Nullable AccountId account, Paging paging) {
        Page<Long> ids = store.undelivered(account, paging);
        return new Page<>(views(notices.findByIdIn(ids.items(), paging.rows().getSort())), ids.next());
    }

    public long count() {
        return store.countUndelivered();
    }

    public UndeliveredCall get(long id) {
        if (!store.isUndelivered(id)) {
            throw new NotFound();
        }
        return views(List.of(notices.get(id))).get(0);
    }

    /** To the address that the customer has now. The call stays listed until that mail has left. */
    @Transactional
    public UndeliveredCall sendAgain(Actor who, long id) {
        who.require(Role.OPERATIONS, Role.RISK);
        UndeliveredCall call = get(id);
        if (call.email() == null) {
            throw new Refusal("NO_ADDRESS", "notices.undelivered.needsAddress");
        }
        notices.lock(id).mailAgain(Instant.now());
        trail.record(who, call.account(), Message.of("notices.trail.sentAgain", call.subject()), null, call.email());
        return call;
    }

    /** Staff have reached the customer in another way, such as by telephone. */
    @Transactional
    public UndeliveredCall recordContact(Actor who, long id, String note) {
        who.require(Role.OPERATIONS, Role.RISK);
        String how = Texts.reason(note);
        UndeliveredCall call = get(id);
        notices.lock(id).markToldByStaff(clock.instant());
        trail.record(who, call.account(), Message.of("notices.trail.contacted", call.subject(), how), null, null);
        return call;
    }

    private List<UndeliveredCall> views(List<SentNotice> found) {
        Map<AccountId, User> readers =
                users.ofCustomers(found.stream().map(SentNotice::account).toList());
        return found.stream()
                .map(notice -> notice.asUndelivered(Objects.requireNonNull(readers.get(notice.account()))))
                .toList();
    }
}
