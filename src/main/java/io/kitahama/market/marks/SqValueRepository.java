package io.kitahama.market.marks;

import io.kitahama.platform.EntityRepository;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

public interface SqValueRepository extends EntityRepository<SqValue> {

    List<SqValue> findAllByOrderById();

    Optional<SqValue> findFirstByUnderlyingAndSqDayOrderByIdDesc(String underlying, LocalDate day);
}
