package io.kitahama.accounts.opening;

import io.kitahama.platform.EntityRepository;
import java.util.List;

public interface ReviewNoteRepository extends EntityRepository<ReviewNote> {

    List<ReviewNote> findByApplicationIdOrderById(long applicationId);
}
