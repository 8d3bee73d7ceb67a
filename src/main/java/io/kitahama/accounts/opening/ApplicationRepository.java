package io.kitahama.accounts.opening;

import io.kitahama.accounts.Application.Status;
import io.kitahama.core.AccountId;
import io.kitahama.platform.EntityRepository;
import java.util.List;

public interface ApplicationRepository extends EntityRepository<ApplicationFile> {

    List<ApplicationFile> findByAccountIdOrderByIdDesc(AccountId account);

    boolean existsByAccountIdAndStatus(AccountId account, Status status);

    long countByStatus(Status status);
}
