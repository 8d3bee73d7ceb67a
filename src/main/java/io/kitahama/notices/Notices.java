package io.kitahama.notices;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.core.AccountId;
import io.kitahama.core.NotFound;
import io.kitahama.notices.delivery.NoticeRepository;
import io.kitahama.notices.delivery.NoticeStore;
import io.kitahama.notices.delivery.SentNotice;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Tells customers. A notice commits with the caller's transaction, shows in the portal at once, and is then mailed. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Notices {

    private final NoticeRepository repository;
    private final NoticeStore store;
    private final Clock clock;

    /** Does nothing if the account already has a notice with this reference. */
    public void send(NewNotice notice) {
        sendAll(List.of(notice));
    }

    /** The same for many, in one batch. */
    public void sendAll(Collection<NewNotice> notices) {
        store.insert(notices);
    }

    public Page<Notice> list(AccountId account, Paging paging) {
        return repository.page(paging, is("accountId", account)).map(SentNotice::view);
    }

    public Notice get(AccountId account, long id) {
        return own(account, id).view();
    }

    public long countUnread(AccountId account) {
        return repository.countByAccountIdAndReadAtIsNull(account);
    }

    /** Keeps the time of the first reading. */
    @Transactional
    public Notice markRead(AccountId account, long id) {
        SentNotice notice = repository.lock(own(account, id).id());
        notice.markRead(clock.instant());
        return notice.view();
    }

    public void markAllRead(AccountId account) {
        repository.markAllRead(account, clock.instant());
    }

    private SentNotice own(AccountId account, long id) {
        return repository.findByIdAndAccountId(id, account).orElseThrow(NotFound::new);
    }
}
