package io.kitahama.access.records;

import io.kitahama.access.Approval.Status;
import io.kitahama.platform.EntityRepository;
import java.util.List;

public interface ApprovalRepository extends EntityRepository<ApprovalRequest> {

    List<ApprovalRequest> findByStatusAndKindOrderById(Status status, String kind);

    long countByStatus(Status status);
}
