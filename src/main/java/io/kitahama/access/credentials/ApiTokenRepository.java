package io.kitahama.access.credentials;

import io.kitahama.platform.EntityRepository;
import java.util.List;
import org.springframework.data.jpa.repository.Query;

public interface ApiTokenRepository extends EntityRepository<ApiToken> {

    @Query("from ApiToken where userId = :userId and revokedAt is null order by id")
    List<ApiToken> inForce(long userId);
}
