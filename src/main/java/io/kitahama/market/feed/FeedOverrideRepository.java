package io.kitahama.market.feed;

import io.kitahama.platform.EntityRepository;
import java.util.Optional;

public interface FeedOverrideRepository extends EntityRepository<FeedOverride> {

    Optional<FeedOverride> findFirstByOrderByIdDesc();
}
