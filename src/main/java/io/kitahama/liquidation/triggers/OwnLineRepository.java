package io.kitahama.liquidation.triggers;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.repository.Repository;

public interface OwnLineRepository extends Repository<OwnLine, Long> {

    /** Each loss-cut check reads every line, so they come as views that no transaction has to watch. */
    record Line(long accountId, int linePercent) {}

    List<Line> findAllBy();

    List<Line> findByAccountIdIn(Collection<Long> accounts);

    Optional<Line> findByAccountId(long account);

    boolean existsBy();

    /** Replaces any line that the account has. */
    OwnLine save(OwnLine line);

    void deleteByAccountId(long account);
}
