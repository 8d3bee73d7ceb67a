package io.kitahama.nightly.runs;

import io.kitahama.nightly.LeftOutAccount.Status;
import io.kitahama.platform.EntityRepository;
import java.time.LocalDate;

public interface LeftOutRepository extends EntityRepository<LeftOutEntry> {

    long countByStatus(Status status);

    long countByTradingDayAndStatus(LocalDate day, Status status);
}
