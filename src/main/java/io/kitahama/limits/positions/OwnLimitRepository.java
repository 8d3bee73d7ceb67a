package io.kitahama.limits.positions;

import java.util.List;
import org.springframework.data.repository.Repository;

public interface OwnLimitRepository extends Repository<OwnLimit, OwnLimit.Key> {

    List<OwnLimit> findAll();

    /** Replaces any limit that the account has in that group. */
    OwnLimit save(OwnLimit limit);

    void deleteByAccountIdAndLimitGroup(long accountId, String limitGroup);
}
