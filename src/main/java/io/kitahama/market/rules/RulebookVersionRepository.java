package io.kitahama.market.rules;

import io.kitahama.platform.EntityRepository;
import java.util.Optional;

public interface RulebookVersionRepository extends EntityRepository<RulebookVersion> {

    Optional<RulebookVersion> findFirstByOrderByIdDesc();

    Optional<RulebookVersion> findFirstByVersion(String version);
}
