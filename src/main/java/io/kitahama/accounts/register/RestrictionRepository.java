package io.kitahama.accounts.register;

import io.kitahama.core.AccountId;
import io.kitahama.platform.EntityRepository;
import java.util.List;
import java.util.Optional;

public interface RestrictionRepository extends EntityRepository<AccountRestriction> {

    Optional<AccountRestriction> findByIdAndAccountId(long id, AccountId account);

    List<AccountRestriction> findByAccountIdOrderByIdDesc(AccountId account);
}
