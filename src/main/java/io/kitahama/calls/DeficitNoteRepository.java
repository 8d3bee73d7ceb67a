package io.kitahama.calls;

import io.kitahama.platform.EntityRepository;
import java.util.List;

interface DeficitNoteRepository extends EntityRepository<DeficitNote> {

    List<DeficitNote> findByDeficitIdOrderById(long deficitId);
}
