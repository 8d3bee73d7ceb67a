package io.kitahama.clearing.offbook;

import io.kitahama.clearing.OffBookEntry;
import io.kitahama.core.AccountId;
import io.kitahama.platform.EntityRepository;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.Query;

public interface RegisterRepository extends EntityRepository<RegisterEntry> {

    /** The entries with that outside number which have been neither declined nor reversed. */
    @Query("""
            select e.id from RegisterEntry e where e.reference = :reference and e.kind = :kind
            and e.accountId = :account and e.firm = :firm and e.status in (BOOKED, OFFERED)""")
    List<Long> standing(OffBookEntry.Kind kind, AccountId account, String firm, String reference);

    /** The give-up of that trade which awaits an answer. */
    @Query("select e from RegisterEntry e where e.accountId = :account and e.tradeId = :trade and e.status = OFFERED")
    Optional<RegisterEntry> offerOf(AccountId account, long trade);
}
