package io.kitahama.orders.answers;

import io.kitahama.orders.ParkedReport;
import io.kitahama.platform.EntityRepository;

public interface ParkedReportRepository extends EntityRepository<UnbookedReport> {

    long countByStatus(ParkedReport.Status status);
}
