package io.kitahama.limits.positions;

import java.util.List;
import org.springframework.data.repository.Repository;

public interface OwnLimitRepository extends Repository<OwnLimit, OwnLimit.Key> {

    /** A view, so that the transaction that happens to fill the cache does not have to watch every limit. */
    record Limit(long accountId, String limitGroup, long contracts) {}

    List<Limit> findAllBy();

    /** Replaces any limit that the account has in that group. */
    OwnLimit save(OwnLimit limit);

    void deleteByAccountIdAndLimitGroup(long accountId, String limitGroup);
}
