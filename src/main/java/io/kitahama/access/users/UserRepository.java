package io.kitahama.access.users;

import io.kitahama.platform.EntityRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

public interface UserRepository extends EntityRepository<AppUser> {

    /** Returns 0 if a code of this time step or a later one has been used. One statement, so only one of two racers wins. */
    @Transactional
    @Modifying
    @Query("update AppUser set totpLastStep = :step where id = :id and totpLastStep < :step")
    int spendCode(long id, long step);
}
