package io.kitahama.notices.delivery;

import io.kitahama.core.AccountId;
import io.kitahama.platform.EntityRepository;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

public interface NoticeRepository extends EntityRepository<SentNotice> {

    Optional<SentNotice> findByIdAndAccountId(long id, AccountId account);

    List<SentNotice> findByIdIn(Collection<Long> ids, Sort order);

    long countByAccountIdAndReadAtIsNull(AccountId account);

    long countByMailDueAtIsNotNull();

    @Query("from SentNotice where mailDueAt <= :now order by mailDueAt, id")
    List<SentNotice> dueForMail(Instant now, Limit most);

    @Transactional
    @Modifying
    @Query("update SentNotice set readAt = :now where accountId = :account and readAt is null")
    void markAllRead(AccountId account, Instant now);

    @Transactional
    @Modifying
    @Query("update SentNotice set mailDueAt = null, mailFailure = null, mailedAt = :now where id in :ids")
    void markMailed(Collection<Long> ids, Instant now);
}
