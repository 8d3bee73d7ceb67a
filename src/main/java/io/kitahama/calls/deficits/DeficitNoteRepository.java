package io.kitahama.calls.deficits;

import io.kitahama.platform.EntityRepository;
import java.util.List;

public interface DeficitNoteRepository extends EntityRepository<DeficitNote> {

    List<DeficitNote> findByDeficitIdOrderById(long deficitId);
}
